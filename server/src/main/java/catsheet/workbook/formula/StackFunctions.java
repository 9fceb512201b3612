package catsheet.workbook.formula;

import static catsheet.workbook.formula.ArrayFunctions.builtin;
import static catsheet.workbook.formula.ArrayFunctions.number;
import static catsheet.workbook.formula.ArrayFunctions.transposed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Excel's functions that join arrays and cut them, which POI lacks. */
final class StackFunctions {
  private static final Map<String, Builtin> ALL =
      Map.of(
          "VSTACK", builtin("A", 1, arguments -> stacked(List.of(arguments))),
          "HSTACK",
              builtin(
                  "A",
                  1,
                  arguments ->
                      transposed(
                          stacked(
                              Arrays.stream(arguments)
                                  .map(array -> transposed(array, true))
                                  .toList()),
                          true)),
          "TAKE", builtin("AV", 2, arguments -> cut(arguments, true)),
          "DROP", builtin("AV", 2, arguments -> cut(arguments, false)));

  private StackFunctions() {}

  /** The rows or columns that are kept. */
  private record Stretch(int first, int size) {
    /** A negative count is from the end. */
    static Stretch of(int all, double count, boolean takes) {
      int named = (int) Math.min(all, Math.abs(count));
      return takes
          ? new Stretch(count < 0 ? all - named : 0, named)
          : new Stretch(count < 0 ? 0 : named, all - named);
    }
  }

  static Optional<Builtin> find(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  /** A narrower array is filled out with #N/A. */
  private static ValueEval stacked(List<ValueEval> arrays) {
    NavigableMap<Integer, ValueEval> byFirstRow = new TreeMap<>();
    int rows = 0;
    for (ValueEval array : arrays) {
      byFirstRow.put(rows, array);
      rows += Grids.height(array);
    }
    return Grids.of(
        rows,
        arrays.stream().mapToInt(Grids::width).max().orElseThrow(),
        (row, column) -> {
          Map.Entry<Integer, ValueEval> part = byFirstRow.floorEntry(row);
          return column < Grids.width(part.getValue())
              ? Grids.at(part.getValue(), row - part.getKey(), column)
              : ErrorEval.NA;
        });
  }

  private static ValueEval cut(ValueEval[] arguments, boolean takes) throws EvaluationException {
    ValueEval array = arguments[0];
    double whole = takes ? Integer.MAX_VALUE : 0;
    Stretch rows = Stretch.of(Grids.height(array), number(arguments, 1, whole), takes);
    Stretch columns = Stretch.of(Grids.width(array), number(arguments, 2, whole), takes);
    return rows.size == 0 || columns.size == 0
        ? ErrorEval.VALUE_INVALID
        : Grids.of(
            rows.size,
            columns.size,
            (row, column) -> Grids.at(array, rows.first + row, columns.first + column));
  }
}
