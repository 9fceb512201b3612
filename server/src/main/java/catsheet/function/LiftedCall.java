package catsheet.function;

import catsheet.function.cells.DataCells;
import catsheet.function.cells.Lifting;
import catsheet.function.text.ModelText;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One formula's call, or its grid of calls where ranges are given for single values. */
final class LiftedCall {
  /** A column of so many indices, as from FIT.DRAWS, is worth sharing among the cores. */
  private static final int LEAST_SAMPLE = 100;

  private final WorksheetFunction function;
  private final Lifting lifting;
  private boolean isOnASample;

  LiftedCall(WorksheetFunction function, List<Value> given, Limits limits, DataFiles files) {
    this.function = function;
    lifting = new Lifting(limits.resultCells());
    Coercion coercion = new Coercion(limits.modelDepth(), files);
    List<Value> inputs = new ArrayList<>(given);
    Coercion.requireCount(function, inputs);
    for (int i = 0; i < function.parameters().size(); i++) {
      Parameter parameter = function.parameters().get(i);
      if (i + 1 < inputs.size() && isDatesOfLosses(function.parameters(), i)) {
        inputs.set(i + 1, DataCells.withoutUndatedZeros(inputs.get(i + 1), inputs.get(i)));
      }
      boolean lifts = i < inputs.size() && parameter.type().lifts() && !parameter.isRepeating();
      if (lifts && parameter.type() == Parameter.Type.MODEL) {
        inputs.set(i, rejoined(inputs.get(i)));
      }
      if (lifts
          && inputs.get(i) instanceof Value.Grid range
          && range.cells().size() > 1
          && !isCurve(parameter, range)) {
        requireLiftable(parameter, range);
        isOnASample |= parameter.takesIndex() && range.rows() >= LEAST_SAMPLE;
        lifting.addEach(parameter.name(), range, cell -> coercion.read(parameter, cell));
      } else if (parameter.type() == Parameter.Type.PASSED_ON) {
        lifting.add(
            new TrialCall(
                inputs.subList(Math.min(i, inputs.size()), inputs.size()), limits, files));
      } else {
        lifting.add(coercion.readAt(function, inputs, i));
      }
    }
  }

  /** The result of the one call, or the grid of the results of them all. */
  Value evaluate(Function<Arguments, Value> call) {
    Function<List<Object>, Value> each = values -> call.apply(new Arguments(function, values));
    return isOnASample ? lifting.evaluateSideBySide(each) : lifting.evaluate(each);
  }

  private static boolean isDatesOfLosses(List<Parameter> parameters, int position) {
    return parameters.get(position).type() == Parameter.Type.DATES
        && position + 1 < parameters.size()
        && parameters.get(position + 1).name().equals("losses");
  }

  /** A column may be one long model, and not a list of them. */
  private static Value rejoined(Value input) {
    List<Value> cells = ModelText.rejoin(Value.Grid.around(input));
    if (cells.size() == Value.Grid.around(input).cells().size()) {
      return input;
    }
    List<Value> models = cells.stream().filter(cell -> !DataCells.isBlank(cell)).toList();
    return models.size() == 1 ? models.get(0) : Value.Grid.column(cells);
  }

  private void requireLiftable(Parameter parameter, Value.Grid range) {
    if (function.returnsTable()) {
      throw Refusal.of(
          "%s must be a single value here, since the result is already a table, but is %s.%s",
          parameter.name(),
          range.describe(),
          parameter.takesIndex() ? " CAT.BLEND makes one model of a column of them." : "");
    }
  }

  private static boolean isCurve(Parameter parameter, Value.Grid range) {
    return parameter.type() == Parameter.Type.RATE && range.columns() == 2;
  }
}
