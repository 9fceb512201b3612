package catsheet.function.cells;

import catsheet.function.Value;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of numbers, without the header and the blank rows. All rows are equally long.
 *
 * @param isGross whether the second column is headed Gross, Gross loss or the like
 */
public record DataTable(List<double[]> rows, boolean isGross) {

  /** Columns at the right that are blank throughout are left off. */
  public static DataTable of(String name, Value.Grid range) {
    List<Integer> filled = new ArrayList<>();
    boolean isFirst = true;
    boolean isGross = false;
    for (int row = 0; row < range.rows(); row++) {
      List<Value> cells =
          rowOf(range, row).stream().filter(cell -> !DataCells.isBlank(cell)).toList();
      // Excel may send a blank row as zeros.
      if (!cells.stream().allMatch(cell -> DataCells.numberOf(cell) == 0)) {
        if (!(isFirst && range.rows() > 1 && cells.stream().allMatch(DataCells::isHeader))) {
          filled.add(row);
        } else if (range.columns() > 1 && range.at(row, 1) instanceof Value.Text header) {
          isGross = header.text().matches("(?is)[^a-z]*gross.*");
        }
        isFirst = false;
      }
    }
    int width = range.columns();
    while (width > 0 && isBlankColumn(range, filled, width - 1)) {
      width--;
    }
    List<double[]> rows = new ArrayList<>();
    for (int row : filled) {
      rows.add(numbersOf(name, row, rowOf(range, row).subList(0, width)));
    }
    return new DataTable(List.copyOf(rows), isGross);
  }

  /** The first column holds dates, and those that are text become serial numbers. */
  public static DataTable ofDated(String name, Value.Grid range) {
    List<Value> cells = new ArrayList<>(range.cells());
    for (int row = 0; row < range.rows(); row++) {
      Value first = range.at(row, 0);
      boolean isHeader =
          DataCells.isHeader(first)
              && rowOf(range, row).stream().noneMatch(cell -> cell instanceof Value.Numeric);
      if (first instanceof Value.Text && !DataCells.isBlank(first) && !isHeader) {
        String place = "The first cell of row %s of %s".formatted(row + 1, name);
        cells.set(
            row * range.columns(), Value.of(CellDates.serialOfDay(CellDates.day(place, first))));
      }
    }
    return of(name, new Value.Grid(range.rows(), range.columns(), cells));
  }

  private static List<Value> rowOf(Value.Grid range, int row) {
    return range.cells().subList(row * range.columns(), (row + 1) * range.columns());
  }

  private static boolean isBlankColumn(Value.Grid range, List<Integer> rows, int column) {
    return rows.stream().allMatch(row -> DataCells.isBlank(range.at(row, column)));
  }

  private static double[] numbersOf(String name, int row, List<Value> cells) {
    double[] numbers = cells.stream().mapToDouble(DataCells::numberOf).toArray();
    for (int column = 0; column < numbers.length; column++) {
      if (Double.isNaN(numbers[column])) {
        throw Refusal.of(
            "%s must hold numbers, but row %s, column %s of the range is %s.",
            name, row + 1, column + 1, cells.get(column).describe());
      }
    }
    return numbers;
  }
}
