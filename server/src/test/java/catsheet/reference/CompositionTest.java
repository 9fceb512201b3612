package catsheet.reference;

import static org.assertj.core.api.Assertions.assertThat;

import catsheet.Cat;
import catsheet.function.Catalogue;
import catsheet.function.Parameter;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Random trees of every builder, in every measure and contract, against the reference. For a long
 * run: {@code mvn test -Dtest=CompositionTest -Dchecks=100000}.
 */
class CompositionTest {
  private static final int CHECKS = Integer.getInteger("checks", 3000);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  private final List<String> wrong = new ArrayList<>();
  private final Map<String, Integer> tally = new TreeMap<>();
  private final Map<String, Integer> reasons = new TreeMap<>();
  private int checks;

  /** The first three kinds, which are tables, come twice as often. */
  private static RandomModels.Kind kindOf(int seed) {
    return List.of(RandomModels.Kind.values()).get(seed % 10 < 3 ? seed % 10 : seed % 10 - 3);
  }

  private static double nowOf(RandomModels draw) {
    return draw.oneOf(0, 0, 0, 0.4, 0.6, 1.5);
  }

  @Test
  void everyAnswerIsTheReferencesOrARefusal() {
    for (int seed = FIRST_SEED; checks < CHECKS; seed++) {
      try {
        tryModel(seed);
      } catch (Chance.TooMany tooMany) {
        tally.merge("models too large for the reference", 1, Integer::sum);
      } catch (Streams.OpenOrder open) {
        tally.merge("models whose order of events is open", 1, Integer::sum);
      }
    }
    System.out.println(tally);
    if (Boolean.getBoolean("reasons")) {
      reasons.forEach((reason, count) -> System.out.println(count + "\t" + reason));
    }
    assertThat(wrong).isEmpty();
    assertThat(tally.getOrDefault("year tables: refused", 0))
        .isLessThan(tally.get("year tables: answered") / 100);
  }

  private void tryModel(int seed) {
    RandomModels draw = new RandomModels(new SplittableRandom(seed), kindOf(seed));
    double now = nowOf(draw);
    Recipe model = draw.tree(RandomModels.DEPTH, now);
    if (now > 1 && model.text().contains("bond(")) {
      return;
    }
    Reference reference = new Reference(model, now, 0);
    if (!reference.hasMeaning()) {
      tally.merge("models with no meaning", 1, Integer::sum);
      if (!(Cat.call("PARAMS", model.text()) instanceof Value.Failure)) {
        wrong.add("seed %s: no meaning, but not refused: %s".formatted(seed, model.text()));
      }
      return;
    }
    String kind = kindOf(seed).name().endsWith("YEARS") ? "year tables" : "other sources";
    for (Questions.Question question : new Questions(draw, model, reference).all()) {
      checks++;
      Value result = Cat.call(question.function(), question.arguments().toArray());
      Value cell =
          result instanceof Value.Grid grid ? grid.at(question.row(), question.column()) : result;
      boolean isAnswered = cell instanceof Value.Numeric;
      tally.merge(kind + (isAnswered ? ": answered" : ": refused"), 1, Integer::sum);
      if (!isAnswered) {
        reasons.merge(
            kind
                + ": "
                + cell.toString().replaceAll(".*(faulty: in \\S+ |CAT[.A-Z]+: )|[\\d.]*\\d", ""),
            1,
            Integer::sum);
      }
      if (isAnswered
          ? !(Math.abs(Cat.numberIn(cell) - question.expected()) <= question.tolerance())
          : blames(cell.toString())) {
        wrong.add("seed %s: %s for %s".formatted(seed, cell, question));
      }
    }
  }

  /** No model here has any of these features. */
  private static boolean blames(String message) {
    return message.matches(
        "(?s).*(defect|shared severit|share a severity|revised|reported|Each of values).*");
  }

  /** A builder takes an index and gives one. */
  @Test
  void theGeneratorHasEveryBuilder() {
    String drawn =
        IntStream.range(0, 300)
            .mapToObj(
                seed -> {
                  RandomModels draw = new RandomModels(new SplittableRandom(seed), kindOf(seed));
                  return " " + draw.tree(RandomModels.DEPTH, nowOf(draw)).text();
                })
            .collect(Collectors.joining());
    List<String> builders =
        Catalogue.functions().stream()
            .filter(
                function ->
                    function.buildsLoss()
                        && function.parameters().stream().anyMatch(Parameter::takesIndex))
            .map(WorksheetFunction::modelName)
            .toList();
    assertThat(builders)
        .contains("book", "blend", "asof")
        .allSatisfy(name -> assertThat(drawn).containsPattern("[ ({]" + name + "\\("));
  }
}
