package catsheet.function.declared;

import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.numbers;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.function.Arguments;
import catsheet.function.Model;
import catsheet.function.ModelKind;
import catsheet.function.Parameter;
import catsheet.function.WorksheetFunction;
import catsheet.function.cells.DataColumn;
import catsheet.loss.PowerTail;
import catsheet.numerics.Bisection;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.BlendNode;
import catsheet.treaty.model.Source;
import catsheet.treaty.model.Subject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** Models from what a deal comes with: a printed curve, a mean and deviation, or several views. */
public final class ViewFunctions {
  public static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "EP.MODEL",
                  "The index of a printed exceedance table. It knows only its own basis, and no loss below the first row. A contract that needs more is refused.")
              .takes(
                  numbers("returnPeriods", "In years, each above 1."),
                  numbers("losses", "The loss at each."),
                  word(
                          "basis",
                          "Whether the losses are the year's largest event, or its total, which then falls as one loss at the year's end.",
                          List.of("occurrence", "aggregate"))
                      .byDefault("occurrence"),
                  number(
                          "maximum",
                          "The largest possible loss. Up to it, the last two rows' slope goes on.")
                      .zeroIsOmitted()
                      .optional(),
                  Parameter.name(
                      "peril",
                      "A name such as \"Florida wind\". In CAT.BOOK, curves of one peril have the same events, each at one return period on all of them. With none they are independent."))
              .example("CAT.EP.MODEL({10;25;100;250},{120;260;620;980},,2000)")
              .builds(ModelKind.INDEX, ViewFunctions::fromCurve),
          declare(
                  "DIST.MATCH",
                  "The distribution of a family that has this mean and standard deviation.")
              .takes(
                  word(
                      "family",
                      "Which family.",
                      List.of("lognormal", "gamma", "weibull", "invgauss")),
                  number("mean", "Above 0."),
                  number("sd", "The standard deviation, above 0."))
              .example("CAT.DIST.MATCH(\"lognormal\",100,200)")
              .returnsModel(ViewFunctions::matched),
          declare(
                  "BLEND",
                  "One of several models, drawn once for the whole term: views of a risk, or draws of its parameters. CAT.ASOF keeps the weights.")
              .takes(
                  Parameter.models(
                      "models", "A range of distributions or indices.", ModelKind.LOSS),
                  numbers("weights", "One for each, adding up to 1. By default they are equal.")
                      .zeroIsOmitted()
                      .optional(),
                  Parameter.name(
                      "name",
                      "Blends of one name choose the same member, as two cedants' tables from the same vendors must. Their weights must agree."))
              .example(
                  "CAT.BLEND({\"compound(1.7, lognormal(6, 1.8))\";\"compound(2.4, lognormal(6.2, 1.6))\"},{0.6;0.4})")
              .builds(ModelKind.INDEX, ViewFunctions::blend));

  private ViewFunctions() {}

  /** The rows in the order of their return periods. */
  private static List<double[]> curveRows(Arguments given) {
    DataColumn periods = given.column("returnPeriods").withoutZeros();
    double[] years = periods.values();
    double[] losses = given.column("losses").requireNotNegative().beside(periods);
    periods.beside(given.column("losses").withoutZeros());
    List<double[]> rows =
        IntStream.range(0, years.length)
            .mapToObj(i -> new double[] {years[i], losses[i]})
            .sorted((one, other) -> Double.compare(one[0], other[0]))
            .toList();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i)[0] <= 1 || (i > 0 && rows.get(i)[0] == rows.get(i - 1)[0])) {
        throw Refusal.of(
            "returnPeriods must each be above 1 year (a 1%% chance is 100) and stand once, but one is %s.",
            rows.get(i)[0]);
      } else if (i > 0 && rows.get(i)[1] < rows.get(i - 1)[1]) {
        throw Refusal.of(
            "losses must not fall as the return period grows, but %s years has %s and %s years has %s.",
            rows.get(i - 1)[0], rows.get(i - 1)[1], rows.get(i)[0], rows.get(i)[1]);
      }
    }
    return rows;
  }

  private static Subject fromCurve(Arguments given) {
    List<double[]> all = curveRows(given);
    List<double[]> rows = all.stream().filter(row -> row[1] > 0).toList();
    double[] losses = rows.stream().mapToDouble(row -> row[1]).toArray();
    if (Arrays.stream(losses).distinct().count() < 2) {
      throw new Refusal("losses must hold at least two different amounts above 0.");
    }
    boolean isAggregate = given.word("basis").equals("aggregate");
    double[] levels =
        rows.stream()
            .mapToDouble(row -> isAggregate ? 1 / row[0] : -Math.log1p(-1 / row[0]))
            .toArray();
    double rate = isAggregate ? 1 : levels[0];
    PowerTail loss =
        PowerTail.through(
            losses,
            Arrays.stream(levels).map(level -> level / rate).toArray(),
            given.optionalNumber("maximum").orElse(Double.POSITIVE_INFINITY));
    double anyLoss =
        all.stream().filter(row -> row[1] == 0).mapToDouble(row -> 1 / row[0]).min().orElse(1);
    return Source.OfCurve.of(
        loss, rate, isAggregate, given.name("peril"), given.text(), losses[0], anyLoss);
  }

  private static Model matched(Arguments given) {
    double mean = Check.positive(given.number("mean"), "mean");
    double square = Math.pow(Check.positive(given.number("sd"), "sd") / mean, 2);
    if (square < 1e-8 || square > 1e12) {
      throw Refusal.of(
          "sd must be from 0.0001 to a million times mean, but is %s times.", Math.sqrt(square));
    }
    return switch (given.word("family")) {
      case "lognormal" ->
          Model.call(
              "DIST.LOGNORMAL",
              Math.log(mean) - Math.log1p(square) / 2,
              Math.sqrt(Math.log1p(square)));
      case "gamma" -> Model.call("DIST.GAMMA", 1 / square, mean * square);
      case "invgauss" -> Model.call("DIST.INVGAUSS", mean, mean / square);
      default -> {
        // 1 + (sd/mean)² = Γ(1 + 2/shape)/Γ(1 + 1/shape)², which falls as the shape grows.
        double shape =
            Bisection.least(
                k ->
                    LogGamma.value(1 + 2 / k) - 2 * LogGamma.value(1 + 1 / k) <= Math.log1p(square),
                1e-3,
                1e6);
        yield Model.call("DIST.WEIBULL", shape, mean / Math.exp(LogGamma.value(1 + 1 / shape)));
      }
    };
  }

  private static Subject blend(Arguments given) {
    List<Model> models = given.modelColumn("models");
    double[] weights = new double[models.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    if (given.has("weights")) {
      weights = given.column("weights").requireNotNegative().series();
      if (Arrays.stream(weights).skip(models.size()).allMatch(spare -> spare == 0)) {
        weights = Arrays.copyOf(weights, Math.min(weights.length, models.size()));
      }
    }
    double total = Arrays.stream(weights).sum();
    if (weights.length != models.size() || Math.abs(total - 1) > 1e-6) {
      throw Refusal.of(
          "weights must hold one for each of the %s models, adding up to 1, but holds %s that add up to %s.",
          models.size(), weights.length, total);
    }
    double[] all = weights;
    int[] kept = IntStream.range(0, all.length).filter(i -> all[i] > 0).toArray();
    return new BlendNode(
        Arrays.stream(kept).mapToObj(i -> models.get(i).built().subject()).toList(),
        Arrays.stream(kept).mapToObj(i -> all[i] / total).toList(),
        models.stream().map(Model::text).toList() + Arrays.toString(all),
        given.name("name"),
        Arrays.stream(all).boxed().toList());
  }
}
