package catsheet.function.declared;

import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;
import static catsheet.function.declared.FitInputs.EXAMPLE;
import static catsheet.function.declared.FitInputs.FAMILY;
import static catsheet.function.declared.FitInputs.LOSSES;
import static catsheet.function.declared.FitInputs.THRESHOLD;
import static catsheet.function.declared.FitInputs.row;

import catsheet.fit.Estimator;
import catsheet.fit.Family;
import catsheet.fit.FitPlots;
import catsheet.fit.GoodnessOfFit;
import catsheet.fit.LossRecord;
import catsheet.fit.SeverityFit;
import catsheet.function.Arguments;
import catsheet.function.ModelKind;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How well a distribution fits a record of losses: tests, rankings and charts. */
final class FitTestFunctions {
  private static final int MOST_SIMULATIONS = 100_000;

  static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "FIT.TEST",
                  "Rows of four goodness-of-fit statistics with their bootstrap p-values. A small p-value rejects the family.")
              .takes(
                  LOSSES,
                  FAMILY,
                  THRESHOLD.byDefault(0),
                  number(
                          "simulations",
                          "How many samples are drawn and refitted. At 0 there are no p-values.")
                      .byDefault(1000),
                  FitInputs.SEED)
              .example("CAT.FIT.TEST(" + EXAMPLE + ",\"pareto\",25,200)")
              .returnsTable(FitTestFunctions::test),
          declare(
                  "FIT.COMPARE",
                  "A row for each family, best first: its name, AIC, BIC, log-likelihood, and its model or why it has none.")
              .takes(LOSSES, THRESHOLD.byDefault(0))
              .example("CAT.FIT.COMPARE(" + EXAMPLE + ",25)")
              .returnsTable(FitTestFunctions::compare),
          declare(
                  "FIT.PLOT",
                  "The points of a chart of a distribution against the losses, under a header row.")
              .takes(
                  model("dist", "The ground-up loss, such as a fit.", ModelKind.DISTRIBUTION),
                  LOSSES,
                  word(
                      "plot",
                      "Probabilities, quantiles, or the mean excess over each loss.",
                      List.of("pp", "qq", "mean-excess")),
                  THRESHOLD.byDefault(0))
              .example("CAT.FIT.PLOT(CAT.DIST.LOGNORMAL(4,1.3)," + EXAMPLE + ",\"qq\",25)")
              .returnsTable(FitTestFunctions::plot));

  private FitTestFunctions() {}

  private static Value.Grid test(Arguments given) {
    int simulations = Check.whole(given.number("simulations"), 0, MOST_SIMULATIONS, "simulations");
    int seed = FitInputs.seed(given);
    GoodnessOfFit.Checked checked =
        GoodnessOfFit.checked(FitInputs.record(given), FitInputs.family(given), simulations, seed);
    GoodnessOfFit test = checked.tests();
    List<List<Value>> rows = new ArrayList<>();
    for (GoodnessOfFit.Result result : test.results()) {
      String label = result.statistic().label();
      rows.add(
          result.pValue().isPresent()
              ? row(label, result.value(), result.pValue().getAsDouble())
              : List.of(Value.of(label), Value.of(result.value()), Value.of("")));
    }
    if (simulations > 0) {
      rows.add(row("resamples on a boundary", test.boundaryResamples()));
    }
    // Workbooks read this row by its place, which a warning must not take.
    if (test.lossesAtThreshold() > 0 || checked.hasUnexplainedRepeats()) {
      rows.add(
          List.of(
              Value.of("losses at threshold"),
              Value.of(test.lossesAtThreshold()),
              Value.of(
                  "For Anderson-Darling they are spread evenly between the threshold and the next loss.")));
    }
    if (checked.hasUnexplainedRepeats()) {
      rows.add(
          FitInputs.warning(
              "%s losses repeat another, against about %s in the samples. If that is from uneven rounding, the p-values are too small."
                  .formatted(checked.repeats(), Math.round(checked.usualRepeats()))));
    }
    return Value.Grid.ofRows(rows);
  }

  private static Value.Grid compare(Arguments given) {
    LossRecord record = FitInputs.record(given);
    List<SeverityFit> fits = new ArrayList<>();
    Map<Family, Refusal> failures = new LinkedHashMap<>();
    for (Family family : Family.values()) {
      try {
        fits.add(SeverityFit.of(record, family, Estimator.LIKELIHOOD));
      } catch (Refusal refusal) {
        failures.put(family, refusal);
      }
    }
    if (fits.isEmpty()) {
      throw failures.get(Family.EXPONENTIAL);
    }
    // Rounded, because gpd and gpd-excess are often one law, and must keep their order.
    double base = fits.get(0).aic();
    fits.sort(Comparator.comparingDouble(fit -> Math.rint((fit.aic() - base) * 1e5) + 0.0));
    List<List<Value>> rows = new ArrayList<>();
    for (SeverityFit fit : fits) {
      List<Value> cells =
          new ArrayList<>(row(fit.family().word(), fit.aic(), fit.bic(), fit.logLikelihood()));
      cells.add(Value.of(FitInputs.modelOf(fit).text()));
      rows.add(cells);
    }
    failures.forEach(
        (family, refusal) ->
            rows.add(
                Stream.concat(
                        texts(family.word(), "", "", "").stream(),
                        Stream.of(Value.of(refusal.getMessage())))
                    .toList()));
    return Value.Grid.ofRows(rows);
  }

  /** Where thresholds differ, the chart is of the losses above the highest. */
  private static Value.Grid plot(Arguments given) {
    double threshold = Arrays.stream(FitInputs.thresholds(given)).max().orElseThrow();
    FitPlots plots =
        new FitPlots(
            given.distribution("dist"), LossRecord.of(FitInputs.losses(given).values(), threshold));
    return switch (given.word("plot")) {
      case "pp" ->
          table(texts("empirical probability", "fitted probability"), plots.probabilities());
      case "qq" -> table(texts("fitted quantile", "loss"), plots.quantiles());
      default ->
          table(
              plots.hasMean()
                  ? texts("loss", "mean excess", "fitted mean excess")
                  : texts("loss", "mean excess", "fitted mean excess is infinite"),
              plots.meanExcesses());
    };
  }

  private static Value.Grid table(List<Value> header, List<double[]> points) {
    return Value.Grid.ofRows(
        Stream.concat(
                Stream.of(header),
                points.stream().map(point -> Arrays.stream(point).mapToObj(Value::of).toList()))
            .toList());
  }

  private static List<Value> texts(String... texts) {
    return Arrays.stream(texts).map(Value::of).toList();
  }
}
