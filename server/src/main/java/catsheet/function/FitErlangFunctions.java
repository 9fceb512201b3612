package catsheet.function;

import static catsheet.function.FitInputs.EXAMPLE;
import static catsheet.function.FitInputs.LIMIT;
import static catsheet.function.FitInputs.LOSSES;
import static catsheet.function.FitInputs.THRESHOLD;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.fit.ErlangFit;
import catsheet.fit.LossRecord;
import catsheet.loss.Atoms;
import catsheet.loss.ErlangMixture;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.stream.IntStream;

/** Erlang mixtures fitted to a record of losses. */
final class FitErlangFunctions {
  private static final int MOST_COMPONENTS = 50;

  static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "FIT.ERLANG",
                  "The ground-up Erlang mixture that best explains the recorded losses.")
              .takes(
                  LOSSES,
                  THRESHOLD.byDefault(0),
                  number(
                          "upper",
                          "Losses above this would not have been recorded, and are left out.")
                      .zeroIsOmitted()
                      .optional(),
                  number("maxComponents", "The most shapes that the mixture may have.")
                      .zeroIsOmitted()
                      .byDefault(10),
                  word(
                          "criterion",
                          "What decides the number of shapes; bic keeps fewer.",
                          List.of("aic", "bic"))
                      .byDefault("bic"),
                  LIMIT)
              .example("CAT.FIT.ERLANG(" + EXAMPLE + ",25)")
              .returnsModel(FitErlangFunctions::erlang));

  private FitErlangFunctions() {}

  private static Model erlang(Arguments given) {
    double upper = given.optionalNumber("upper").orElse(Double.POSITIVE_INFINITY);
    LossRecord record = FitInputs.censoredRecord(given, upper);
    if (given.has("limit") && given.number("limit") >= upper) {
      throw Refusal.of("limit must be below upper, %s, but is %s.", upper, given.number("limit"));
    }
    ErlangMixture fit =
        ErlangFit.of(
            record,
            upper,
            Check.whole(given.number("maxComponents"), 1, MOST_COMPONENTS, "maxComponents"),
            given.choice("criterion", ErlangFit.Criterion.class));
    Atoms shapes = fit.shapes();
    return Model.call(
        "DIST.ERLANG",
        IntStream.range(0, shapes.size()).mapToDouble(shapes::mass).toArray(),
        IntStream.range(0, shapes.size()).mapToDouble(shapes::value).toArray(),
        fit.scale());
  }
}
