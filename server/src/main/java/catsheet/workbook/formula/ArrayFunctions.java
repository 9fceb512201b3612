package catsheet.workbook.formula;

import java.text.Collator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Excel's functions that return arrays, which POI lacks or gets wrong for more than numbers. */
final class ArrayFunctions {
  /** A function that may end in a cell error. */
  interface Body {
    ValueEval apply(ValueEval[] arguments) throws EvaluationException;
  }

  private static final Map<String, Builtin> ALL =
      Map.of(
          "SEQUENCE", builtin("V", 1, ArrayFunctions::sequence),
          "FILTER", builtin("A", 2, ArrayFunctions::filter),
          "SORT", builtin("A", 1, ArrayFunctions::sort),
          "UNIQUE", builtin("AV", 1, ArrayFunctions::unique),
          "TRANSPOSE", builtin("A", 1, arguments -> transposed(arguments[0], true)),
          "INDEX", builtin("AV", 2, ArrayFunctions::index),
          "ROWS", builtin("R", 1, arguments -> size(arguments[0], Grids.height(arguments[0]))),
          "COLUMNS", builtin("R", 1, arguments -> size(arguments[0], Grids.width(arguments[0]))));

  private ArrayFunctions() {}

  static Optional<Builtin> find(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  static Builtin builtin(String kinds, int leastArguments, Body body) {
    return new Builtin(
        kinds,
        1,
        (arguments, context) -> {
          try {
            return arguments.length < leastArguments
                ? ErrorEval.VALUE_INVALID
                : body.apply(arguments);
          } catch (EvaluationException failure) {
            return failure.getErrorEval();
          }
        });
  }

  /** The argument as a number, or the default if it was left out. */
  static double number(ValueEval[] arguments, int position, double standard)
      throws EvaluationException {
    return position >= arguments.length || arguments[position] instanceof MissingArgEval
        ? standard
        : Operators.numberOf(arguments[position]);
  }

  private static ValueEval size(ValueEval array, int size) {
    return array instanceof ErrorEval ? array : new NumberEval(size);
  }

  private static ValueEval sequence(ValueEval[] arguments) throws EvaluationException {
    int rows = (int) number(arguments, 0, 1);
    int columns = (int) number(arguments, 1, 1);
    double start = number(arguments, 2, 1);
    double step = number(arguments, 3, 1);
    return rows < 1 || columns < 1
        ? ErrorEval.VALUE_INVALID
        : Grids.of(
            rows, columns, (row, column) -> Grids.number(start + step * (row * columns + column)));
  }

  /** A 0 takes the whole row or column, and one position alone runs along a single row. */
  private static ValueEval index(ValueEval[] arguments) throws EvaluationException {
    ValueEval array = arguments[0];
    boolean isAlongRow = arguments.length == 2 && Grids.height(array) == 1;
    int row = isAlongRow ? 0 : (int) number(arguments, 1, 0);
    int column = (int) number(arguments, isAlongRow ? 1 : 2, 0);
    if (array instanceof ErrorEval || row < 0 || column < 0) {
      return array instanceof ErrorEval ? array : ErrorEval.VALUE_INVALID;
    }
    if (row > Grids.height(array) || column > Grids.width(array) || number(arguments, 3, 1) != 1) {
      return ErrorEval.REF_INVALID;
    }
    int top = Math.max(0, row - 1);
    int left = Math.max(0, column - 1);
    int rows = row == 0 ? Grids.height(array) : 1;
    int columns = column == 0 ? Grids.width(array) : 1;
    return array instanceof Area area
        ? area.offset(top, top + rows - 1, left, left + columns - 1)
        : Grids.of(rows, columns, (down, across) -> Grids.at(array, top + down, left + across));
  }

  static ValueEval transposed(ValueEval array, boolean shouldTurn) {
    return shouldTurn
        ? Grids.of(
            Grids.width(array), Grids.height(array), (row, column) -> Grids.at(array, column, row))
        : array;
  }

  /** No rows at all is #CALC! in Excel, which POI has no code for. */
  private static ValueEval rowsOf(ValueEval array, List<Integer> rows) {
    return rows.isEmpty()
        ? ErrorEval.VALUE_INVALID
        : Grids.of(
            rows.size(),
            Grids.width(array),
            (row, column) -> Grids.at(array, rows.get(row), column));
  }

  private static ValueEval filter(ValueEval[] arguments) throws EvaluationException {
    boolean byColumn = Grids.width(arguments[1]) > 1;
    ValueEval array = transposed(arguments[0], byColumn);
    ValueEval include = transposed(arguments[1], byColumn);
    if (Grids.width(include) > 1 || Grids.height(include) != Grids.height(array)) {
      return ErrorEval.VALUE_INVALID;
    }
    List<Integer> kept = new ArrayList<>();
    for (int row = 0; row < Grids.height(array); row++) {
      if (Operators.numberOf(Grids.at(include, row, 0)) != 0) {
        kept.add(row);
      }
    }
    return kept.isEmpty() && arguments.length > 2
        ? arguments[2]
        : transposed(rowsOf(array, kept), byColumn);
  }

  private static ValueEval sort(ValueEval[] arguments) throws EvaluationException {
    if (IntStream.range(1, arguments.length).anyMatch(i -> Grids.isMany(arguments[i]))) {
      throw new Unsupported("sorts by several keys at once");
    }
    boolean byColumn = number(arguments, 3, 0) != 0;
    ValueEval array = transposed(arguments[0], byColumn);
    int key = (int) number(arguments, 1, 1) - 1;
    double order = number(arguments, 2, 1);
    if (key < 0 || key >= Grids.width(array) || Math.abs(order) != 1) {
      return ErrorEval.VALUE_INVALID;
    }
    Comparator<Integer> byKey =
        Comparator.<Integer, Boolean>comparing(
                row -> Grids.at(array, row, key) instanceof BlankEval)
            .thenComparing(
                (first, second) ->
                    ((int) order)
                        * compare(Grids.at(array, first, key), Grids.at(array, second, key)));
    return transposed(
        rowsOf(array, IntStream.range(0, Grids.height(array)).boxed().sorted(byKey).toList()),
        byColumn);
  }

  /** Numbers, then text without regard to case, then truth values, then errors. */
  private static int compare(ValueEval first, ValueEval second) {
    if (first instanceof NumberEval left && second instanceof NumberEval right) {
      return Double.compare(left.getNumberValue(), right.getNumberValue());
    } else if (first instanceof StringEval left && second instanceof StringEval right) {
      return Collator.getInstance(Locale.ENGLISH).compare(keyOf(left), keyOf(right));
    }
    return Integer.compare(rankOf(first), rankOf(second));
  }

  private static int rankOf(ValueEval value) {
    if (value instanceof BoolEval truth) {
      return truth.getBooleanValue() ? 3 : 2;
    }
    return value instanceof NumberEval ? 0 : value instanceof StringEval ? 1 : 4;
  }

  private static String keyOf(StringEval text) {
    return text.getStringValue().toLowerCase(Locale.ROOT);
  }

  private static ValueEval unique(ValueEval[] arguments) throws EvaluationException {
    boolean byColumn = number(arguments, 1, 0) != 0;
    boolean onlyOnce = number(arguments, 2, 0) != 0;
    ValueEval array = transposed(arguments[0], byColumn);
    Map<List<Object>, List<Integer>> places = new LinkedHashMap<>();
    for (int row = 0; row < Grids.height(array); row++) {
      List<Object> key = new ArrayList<>();
      for (int column = 0; column < Grids.width(array); column++) {
        ValueEval value = Grids.at(array, row, column);
        key.add(value instanceof StringEval text ? keyOf(text) : Values.of(value));
      }
      places.computeIfAbsent(key, unseen -> new ArrayList<>()).add(row);
    }
    List<Integer> kept =
        places.values().stream()
            .filter(rows -> !onlyOnce || rows.size() == 1)
            .map(rows -> rows.get(0))
            .toList();
    return transposed(rowsOf(array, kept), byColumn);
  }
}
