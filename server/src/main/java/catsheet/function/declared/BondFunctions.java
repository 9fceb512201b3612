package catsheet.function.declared;

import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.numbers;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;
import static catsheet.function.declared.ContractFunctions.INDEX;

import catsheet.contract.Bond;
import catsheet.contract.BondPricer;
import catsheet.contract.BondRisk;
import catsheet.contract.Discounting;
import catsheet.contract.ExcessOfLossPricer;
import catsheet.contract.FlatRate;
import catsheet.contract.ZeroCurve;
import catsheet.function.Arguments;
import catsheet.function.ModelKind;
import catsheet.function.Parameter;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import catsheet.index.EventTerms;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Check;
import catsheet.treaty.Cover;
import catsheet.treaty.model.BuiltIndex;
import java.util.List;

/** Catastrophe bonds and excess-of-loss covers: their terms, prices and risk. */
public final class BondFunctions {
  static final Parameter BOND = model("bond", "The terms, from CAT.BOND.", ModelKind.BOND);
  static final String DEAL =
      "CAT.BOND(20000,3,35000,,,\"occurrence\"),CAT.COMPOUND(1.7,CAT.DIST.LOGNORMAL(6,1.8))";

  private static final List<BondRisk.Metric> TARGETS =
      List.of(
          BondRisk.Metric.EXPECTED_LOSS,
          BondRisk.Metric.ANNUAL_EXPECTED_LOSS,
          BondRisk.Metric.ATTACHMENT_PROBABILITY,
          BondRisk.Metric.EXHAUSTION_PROBABILITY);

  public static final List<WorksheetFunction> ALL =
      List.of(
          declare("BOND", "The terms of a catastrophe bond of face 1.")
              .takes(
                  number("attachment", "The loss above which principal is lost."),
                  number(
                          "maturity",
                          "Years from the start of the risk period. Coupon dates count back from it, and each pays a whole coupon, as a seasoned bond's do: 1096/365.25 pays 13 quarterly ones, so give a new three-year bond 3.")
                      .zeroIsOmitted(),
                  number(
                          "exhaustion",
                          "The loss at which all is lost. If left out, all is lost once the attachment is exceeded.")
                      .zeroIsOmitted()
                      .optional(),
                  number("coupon", "A yearly rate on the outstanding principal, such as 0.08.")
                      .byDefault(0),
                  number("recovery", "The share of principal that is never at risk.").byDefault(0),
                  word(
                          "trigger",
                          "What the layer is put on: the whole term's total, each risk year's total, or each event.",
                          List.of("aggregate", "annual", "occurrence"))
                      .byDefault("aggregate"),
                  number("frequency", "Coupons a year.").zeroIsOmitted().byDefault(4),
                  number(
                          "franchise",
                          "An event counts whole if it is above this, and otherwise not at all.")
                      .zeroIsOmitted()
                      .optional(),
                  number("deductible", "Only each event's excess over this counts.")
                      .zeroIsOmitted()
                      .optional(),
                  Parameter.logical(
                          "floating", "Whether the coupon is a spread over the forward rate.")
                      .byDefault(Value.of(false)))
              .example("CAT.BOND(2E10,1,3E10,0.08)")
              .builds(ModelKind.BOND, BondFunctions::terms),
          declare(
                  "BOND.PRICE",
                  "The price of a catastrophe bond per 1 of face, with accrued interest.")
              .takes(
                  BOND,
                  INDEX,
                  Parameter.rate(
                      "rate",
                      ContractFunctions.INTEREST
                          + " Or two columns: terms in years from now, and their zero rates."),
                  MeasureFunctions.METHOD)
              .example(
                  "CAT.BOND.PRICE(CAT.BOND(2E10,1,3E10,0.08),CAT.COMPOUND(27.7383,CAT.ABOVE(CAT.DIST.LOGNORMAL(18.58,1.49),25E6)),0.04)")
              .returnsNumber(
                  given ->
                      BondPricer.dirtyPrice(
                          bond(given),
                          indexUnderBond(given).index(),
                          interest(given),
                          MeasureFunctions.method(given))),
          declare(
                  "BOND.METRICS",
                  "Rows of a bond's attachment and exhaustion probability and expected loss over its term, then its annual expected loss (the loss still to come, over the years left) and conditional expected loss.")
              .takes(BOND, INDEX)
              .example("CAT.BOND.METRICS(" + DEAL + ")")
              .returnsTable(BondFunctions::metrics),
          declare(
                  "BOND.ATTACHMENT",
                  "The least attachment at which a bond's risk is at most a target, for a layer of the same width.")
              .takes(
                  BOND,
                  INDEX,
                  number("target", "The wanted risk, such as 0.02."),
                  word(
                          "metric",
                          "Which row of CAT.BOND.METRICS the target is for.",
                          TARGETS.stream().map(BondRisk.Metric::words).toList())
                      .byDefault("expected loss"))
              .example("CAT.BOND.ATTACHMENT(" + DEAL + ",0.01,\"annual expected loss\")")
              .returnsNumber(BondFunctions::attachment),
          declare(
                  "XOL.PREMIUM",
                  "The pure up-front premium for per-event excess-of-loss cover over the next twelve months.")
              .takes(
                  INDEX,
                  number("attachment", "Each event's retention."),
                  number("limit", "The most paid for one event.").zeroIsOmitted(),
                  numbers(
                          "reinstatements",
                          "Each one's cost as a share of that premium, pro rata to amount; 0 is a free one. If left out there are none.")
                      .optional())
              .example(
                  "CAT.XOL.PREMIUM(CAT.COMPOUND(1.7,CAT.DIST.LOGNORMAL(6,1.8)),2000,3000,{1,0.5})")
              .returnsNumber(BondFunctions::premium));

  private BondFunctions() {}

  static Bond bond(Arguments given) {
    return (Bond) given.meaning("bond");
  }

  static BuiltIndex indexUnderBond(Arguments given) {
    return given.indexUnder("index", bond(given).cover().unused());
  }

  /** The bond's own attachment is not the one that counts. */
  private static double attachment(Arguments given) {
    Bond bond = bond(given);
    double attachment =
        BondRisk.attachmentFor(
            bond,
            given.index("index"),
            given.choice("metric", BondRisk.Metric.class),
            given.number("target"));
    given.indexUnder("index", bond.attachingAt(attachment).cover().unused());
    return attachment;
  }

  private static Bond terms(Arguments given) {
    return new Bond(
        given.number("attachment"),
        given.number("maturity"),
        given.optionalNumber("exhaustion"),
        given.number("coupon"),
        given.number("recovery"),
        given.number("frequency"),
        given.choice("trigger", Bond.Trigger.class),
        EventTerms.of(
            given.optionalNumber("franchise").orElse(0),
            given.optionalNumber("deductible").orElse(0)),
        given.truth("floating"));
  }

  private static Discounting interest(Arguments given) {
    return given.meaning("rate") instanceof Double flat
        ? new FlatRate(flat)
        : ZeroCurve.of(given.rows("rate"));
  }

  private static Value.Grid metrics(Arguments given) {
    return Value.Grid.ofRows(
        BondRisk.eachMetric(bond(given), indexUnderBond(given).index()).entrySet().stream()
            .map(
                metric ->
                    List.of(
                        Value.of(metric.getKey().words()),
                        Figures.cellOrUndefined(metric.getValue())))
            .toList());
  }

  private static double premium(Arguments given) {
    Cover layer =
        Cover.of(
            Payout.layer(
                0,
                Check.notNegative(given.number("attachment"), "attachment"),
                Check.positive(given.number("limit"), "limit")),
            Payout.WHOLE);
    return ExcessOfLossPricer.purePremium(
        given.indexUnder("index", layer).index(),
        given.number("attachment"),
        given.number("limit"),
        TreatyFunctions.reinstatements(given));
  }
}
