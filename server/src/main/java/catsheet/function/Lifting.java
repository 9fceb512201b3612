package catsheet.function;

import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Turns ranges given for single values into a grid of calls, as Excel does for its own functions: a
 * column is repeated across and a row down. Each cell of each argument is read only once.
 */
final class Lifting {
  private final WorksheetFunction function;
  private final List<Spread> spreads = new ArrayList<>();
  private int rows = 1;
  private int columns = 1;

  /** One argument, read cell by cell. */
  private record Spread(int rows, int columns, List<Object> cells) {
    Object at(int row, int column) {
      return cells.get((rows == 1 ? 0 : row) * columns + (columns == 1 ? 0 : column));
    }
  }

  Lifting(WorksheetFunction function, List<Value> given, Limits limits, DataFiles files) {
    this.function = function;
    Coercion coercion = new Coercion(limits.modelDepth(), files);
    List<Value> inputs = new ArrayList<>(given);
    Coercion.requireCount(function, inputs);
    for (int i = 0; i < function.parameters().size(); i++) {
      Parameter parameter = function.parameters().get(i);
      boolean lifts = i < inputs.size() && parameter.type().lifts() && !parameter.isRepeating();
      if (lifts && parameter.type() == Parameter.Type.MODEL) {
        inputs.set(i, rejoined(inputs.get(i)));
      }
      if (lifts
          && inputs.get(i) instanceof Value.Grid range
          && range.cells().size() > 1
          && !isCurve(parameter, range)) {
        widenTo(parameter, range, limits.resultCells());
        spreads.add(readEach(parameter, range, coercion));
      } else {
        spreads.add(new Spread(1, 1, List.of(coercion.readAt(function, inputs, i))));
      }
    }
  }

  /** The result of the one call, or the grid of the results of them all. */
  Value evaluate(Function<Arguments, Value> call) {
    if (rows * columns == 1) {
      return call.apply(argumentsAt(0, 0));
    }
    List<Value> cells = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        Deadline.check();
        try {
          cells.add(requireOneCell(call.apply(argumentsAt(row, column))));
        } catch (Refusal refusal) {
          throw located(refusal, row, column, "the result");
        }
      }
    }
    return new Value.Grid(rows, columns, cells);
  }

  private Arguments argumentsAt(int row, int column) {
    Object[] values = new Object[spreads.size()];
    Arrays.setAll(values, i -> spreads.get(i).at(row, column));
    return new Arguments(function.parameters(), List.of(values));
  }

  /** A column may be one long model, and not a list of them. */
  private static Value rejoined(Value input) {
    List<Value> cells = ModelText.rejoin(Value.Grid.around(input));
    if (cells.size() == Value.Grid.around(input).cells().size()) {
      return input;
    }
    List<Value> models = cells.stream().filter(cell -> !Coercion.isBlank(cell)).toList();
    return models.size() == 1 ? models.get(0) : Value.Grid.column(cells);
  }

  private void widenTo(Parameter parameter, Value.Grid range, int mostCells) {
    if (function.returnsTable()) {
      throw Refusal.of(
          "%s must be a single value here, since the result is already a table, but is %s.",
          parameter.name(), range.describe());
    }

    if (clash(rows, range.rows()) || clash(columns, range.columns())) {
      throw Refusal.of(
          "%s is %s, but an earlier argument makes the result %s by %s. Ranges must be the same"
              + " size, or a single row or column.",
          parameter.name(), range.describe(), rows, columns);
    }
    rows = Math.max(rows, range.rows());
    columns = Math.max(columns, range.columns());
    Results.requireFits(rows, columns, mostCells);
  }

  private static boolean isCurve(Parameter parameter, Value.Grid range) {
    return parameter.type() == Parameter.Type.RATE && range.columns() == 2;
  }

  private static boolean clash(int size, int otherSize) {
    return size > 1 && otherSize > 1 && size != otherSize;
  }

  private static Spread readEach(Parameter parameter, Value.Grid range, Coercion coercion) {
    List<Object> cells = new ArrayList<>();
    for (Value cell : range.cells()) {
      try {
        cells.add(coercion.read(parameter, cell));
      } catch (Refusal refusal) {
        int index = cells.size();
        throw located(refusal, index / range.columns(), index % range.columns(), parameter.name());
      }
    }
    return new Spread(range.rows(), range.columns(), cells);
  }

  private static Value requireOneCell(Value result) {
    if (result instanceof Value.Grid) {
      throw new Refusal(
          "The model is too long for one cell of a grid. Build each in its own column.");
    }
    return result;
  }

  private static Refusal located(Refusal refusal, int row, int column, String range) {
    return Refusal.of(
        "%s (At row %s, column %s of %s.)", refusal.getMessage(), row + 1, column + 1, range);
  }
}
