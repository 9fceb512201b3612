package catsheet.workbook.formula;

import catsheet.numerics.Deadline;
import java.util.List;
import java.util.function.Function;
import org.apache.poi.ss.formula.CacheAreaEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Arrays of values, and Excel's rules for applying a function to each element. */
public final class Grids {
  /** Two whole columns, or less in a small heap. */
  private static final long MOST_CELLS =
      Math.min(2L * (Area.LAST_ROW + 1), Runtime.getRuntime().maxMemory() / 500);

  /** The element at a row and column. */
  public interface Element {
    /** Counting from 0. */
    ValueEval at(int row, int column);
  }

  private Grids() {}

  /** An array of this size. */
  public static AreaEval of(int rows, int columns, Element element) {
    if ((long) rows * columns > MOST_CELLS) {
      throw new Unsupported(
          "makes an array of " + rows + " by " + columns + " cells, which is too large");
    }
    ValueEval[] values = new ValueEval[rows * columns];
    for (int i = 0; i < values.length; i++) {
      if (i % 1024 == 0) {
        Deadline.check();
      }
      values[i] = element.at(i / columns, i % columns);
    }
    return new CacheAreaEval(0, 0, rows - 1, columns - 1, values);
  }

  /** How many rows; 1 for a single value. */
  public static int height(ValueEval value) {
    return value instanceof AreaEval area ? area.getHeight() : 1;
  }

  /** How many columns. */
  public static int width(ValueEval value) {
    return value instanceof AreaEval area ? area.getWidth() : 1;
  }

  static boolean isMany(ValueEval value) {
    return height(value) > 1 || width(value) > 1;
  }

  /** The element, a single row or column being repeated; past the edge it is #N/A. */
  public static ValueEval at(ValueEval value, int row, int column) {
    if (!(value instanceof AreaEval area)) {
      return value;
    }
    int ownRow = area.getHeight() == 1 ? 0 : row;
    int ownColumn = area.getWidth() == 1 ? 0 : column;
    return ownRow < area.getHeight() && ownColumn < area.getWidth()
        ? area.getRelativeValue(ownRow, ownColumn)
        : ErrorEval.NA;
  }

  /** The first element. */
  static ValueEval single(ValueEval value) {
    return at(value, 0, 0);
  }

  /** The function of the arguments' elements, for each place that any of them reaches. */
  static ValueEval lift(List<ValueEval> arguments, Function<ValueEval[], ValueEval> function) {
    int rows = arguments.stream().mapToInt(Grids::height).max().orElse(1);
    int columns = arguments.stream().mapToInt(Grids::width).max().orElse(1);
    Element call =
        (row, column) ->
            function.apply(
                arguments.stream()
                    .map(argument -> at(argument, row, column))
                    .toArray(ValueEval[]::new));
    return rows == 1 && columns == 1
        ? call.at(0, 0)
        : of(rows, columns, (row, column) -> single(call.at(row, column)));
  }

  /** The values as cells show them: a blank is 0, and a number that is not finite #NUM!. */
  static AreaEval settled(ValueEval value) {
    return of(
        height(value),
        width(value),
        (row, column) -> {
          ValueEval element = at(value, row, column);
          if (element instanceof BlankEval || element instanceof MissingArgEval) {
            return NumberEval.ZERO;
          }
          return element instanceof NumberEval number ? number(number.getNumberValue()) : element;
        });
  }

  /** Excel has no NaN, infinity or −0. */
  static ValueEval number(double number) {
    return Double.isFinite(number) ? new NumberEval(number + 0.0) : ErrorEval.NUM_ERROR;
  }
}
