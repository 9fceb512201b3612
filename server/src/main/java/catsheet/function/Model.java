package catsheet.function;

import catsheet.index.LossIndex;
import catsheet.index.SingleLoss;
import catsheet.loss.Distribution;
import catsheet.loss.SharedExponential;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.BuiltIndex;
import catsheet.treaty.model.Source;
import catsheet.treaty.model.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A checked model together with the call that made it.
 *
 * @param meaning the distribution, frequency, index or contract
 * @param text the canonical model text
 * @param depth 1 for a model that holds no other
 */
@Internal
public record Model(
    WorksheetFunction function, Arguments arguments, Object meaning, String text, int depth) {

  /** Builds the model that this call spells out. */
  static Model of(WorksheetFunction function, Arguments arguments) {
    Object meaning = function.apply(arguments);
    int deepest = arguments.models().stream().mapToInt(Model::depth).max().orElse(0);
    return new Model(
        function,
        arguments,
        meaning instanceof Subject subject ? BuiltIndex.of(subject) : meaning,
        arguments.text(),
        deepest + 1);
  }

  /**
   * The model that a user would get from this function, for a fit to return. Each argument is a
   * Double, a double[], a word or a Model.
   */
  public static Model call(String functionName, Object... given) {
    WorksheetFunction function = Catalogue.find(functionName).orElseThrow();
    List<Object> inputs = new ArrayList<>();
    for (Object argument : given) {
      if (argument instanceof Double number) {
        inputs.add(Value.of(number));
      } else if (argument instanceof double[] numbers) {
        inputs.add(Value.Grid.column(Arrays.stream(numbers).mapToObj(Value::of).toList()));
      } else {
        inputs.add(argument instanceof String word ? Value.of(word) : argument);
      }
    }
    return of(function, new Coercion(Integer.MAX_VALUE).bind(function, inputs));
  }

  /** Whether it, or a model within it, rests on a data file. */
  boolean namesAFile() {
    return arguments.models().stream().anyMatch(Model::namesAFile)
        || arguments.spread().stream()
            .anyMatch(
                argument -> argument instanceof LossTable table && table.source().isPresent());
  }

  ModelKind kind() {
    return function.modelKind().orElseThrow();
  }

  /** For a distribution or an index. One that no builder made is a source. */
  public BuiltIndex built() {
    if (meaning instanceof BuiltIndex built) {
      return built;
    }
    Object own = meaning instanceof SharedExponential shared ? shared.marginal() : meaning;
    LossIndex index = own instanceof Distribution loss ? new SingleLoss(loss) : (LossIndex) own;
    Subject source = new Source.OfIndex(index, text);
    return new BuiltIndex(source, source.facts(), index);
  }

  /** Why a model with too many levels is refused. */
  static Refusal tooDeep(int mostLevels) {
    return Refusal.of(
        "The model is nested more than %s levels deep, which is the limit.", mostLevels);
  }
}
