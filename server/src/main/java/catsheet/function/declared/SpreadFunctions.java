package catsheet.function.declared;

import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.numbers;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.contract.Load;
import catsheet.contract.LoadCalibration;
import catsheet.contract.SpreadPricer;
import catsheet.function.Arguments;
import catsheet.function.Model;
import catsheet.function.ModelKind;
import catsheet.function.WorksheetFunction;
import catsheet.function.cells.DataColumn;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Risk spreads, the loads that give them, and their calibration. */
public final class SpreadFunctions {
  public static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "BOND.SPREAD",
                  "A bond's yearly risk spread under a load, from the next twelve months. With an aggregate trigger, or less than a year left, from the term left, averaged over its years.")
              .takes(
                  BondFunctions.BOND,
                  ContractFunctions.INDEX,
                  model(
                      "load",
                      "From CAT.MULTIPLE, CAT.LANE, CAT.WANG, CAT.DISTORTION or CAT.FIT.LOAD.",
                      ModelKind.LOAD))
              .example("CAT.BOND.SPREAD(" + BondFunctions.DEAL + ",CAT.MULTIPLE(3))")
              .returnsNumber(
                  given ->
                      SpreadPricer.spread(
                          BondFunctions.bond(given),
                          BondFunctions.indexUnderBond(given).index(),
                          (Load) given.meaning("load"))),
          declare("MULTIPLE", "The load under which a spread is a multiple of the expected loss.")
              .takes(number("m", "The multiple."))
              .example("CAT.MULTIPLE(3)")
              .builds(ModelKind.LOAD, given -> new Load.Multiple(given.number("m"))),
          declare("LANE", "Lane's load: the spread is EL + gamma * PFL^alpha * CEL^beta.")
              .takes(
                  number("gamma", "The size of the margin."),
                  number("alpha", "The power of the attachment probability, PFL."),
                  number("beta", "The power of the conditional expected loss, CEL."))
              .example("CAT.LANE(0.4,0.5,0.6)")
              .builds(
                  ModelKind.LOAD,
                  given ->
                      new Load.Lane(
                          given.number("gamma"), given.number("alpha"), given.number("beta"))),
          declare(
                  "WANG",
                  "Wang's load: the spread is the layer's expected loss with each exceedance probability transformed.")
              .takes(
                  number("lambda", "The market price of risk."),
                  number("df", "Student's degrees of freedom. If left out, the normal law is used.")
                      .zeroIsOmitted()
                      .optional())
              .example("CAT.WANG(0.3,6)")
              .builds(
                  ModelKind.LOAD,
                  given ->
                      new Load.Wang(
                          given.number("lambda"),
                          given.optionalNumber("df").orElse(Double.POSITIVE_INFINITY))),
          declare("FIT.LOAD", "The load that best explains the spreads of quoted bonds.")
              .takes(
                  word("kind", "Which load.", List.of("multiple", "lane", "wang")),
                  numbers("spreads", "Each bond's yearly spread, such as 0.06."),
                  numbers("attachmentProbabilities", "Each one's, for a year."),
                  numbers("expectedLosses", "Each one's, for a year."),
                  numbers("exhaustionProbabilities", "Each one's, for a year. Only wang uses them.")
                      .zeroIsOmitted()
                      .optional())
              .example(
                  "CAT.FIT.LOAD(\"lane\",{0.045;0.06;0.085;0.12},{0.012;0.025;0.04;0.09},{0.01;0.017;0.033;0.055})")
              .returnsModel(SpreadFunctions::fit));

  private SpreadFunctions() {}

  private static Model fit(Arguments given) {
    List<LoadCalibration.Quote> quotes = quotes(given);
    if (given.word("kind").equals("multiple")) {
      return Model.call("MULTIPLE", LoadCalibration.multiple(quotes).multiple());
    }
    if (given.word("kind").equals("lane")) {
      Load.Lane lane = LoadCalibration.lane(quotes);
      return Model.call("LANE", lane.gamma(), lane.alpha(), lane.beta());
    }
    Load.Wang wang = LoadCalibration.wang(quotes);
    return Double.isInfinite(wang.freedom())
        ? Model.call("WANG", wang.lambda())
        : Model.call("WANG", wang.lambda(), wang.freedom());
  }

  private static List<LoadCalibration.Quote> quotes(Arguments given) {
    DataColumn column = given.column("spreads").withoutZeros();
    double[] spreads = column.values();
    if (spreads.length == 0) {
      throw new Refusal("spreads must hold numbers above 0.");
    }
    double[] attachments =
        given.column("attachmentProbabilities").withoutZeros().pairedWith(column);
    double[] losses = given.column("expectedLosses").withoutZeros().pairedWith(column);
    double[] exhaustions =
        given.has("exhaustionProbabilities")
            ? given.column("exhaustionProbabilities").beside(column)
            : new double[0];
    List<LoadCalibration.Quote> quotes = new ArrayList<>();
    for (int i = 0; i < spreads.length; i++) {
      try {
        quotes.add(
            new LoadCalibration.Quote(
                spreads[i],
                attachments[i],
                losses[i],
                exhaustions.length == 0
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(exhaustions[i])));
      } catch (Refusal wrong) {
        throw Refusal.of("%s (For bond number %s.)", wrong.getMessage(), i + 1);
      }
    }
    return quotes;
  }
}
