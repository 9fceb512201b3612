package catsheet.function;

import static catsheet.function.MeasureFunctions.METHOD;
import static catsheet.function.MeasureFunctions.method;
import static catsheet.function.Parameter.logical;
import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.rate;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.contract.Bond;
import catsheet.contract.BondPricer;
import catsheet.contract.FlatRate;
import catsheet.contract.Future;
import catsheet.contract.FuturePricer;
import catsheet.contract.PcsOption;
import catsheet.contract.PcsOptionPricer;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.stream.Stream;

/** Contracts and their prices. */
final class ContractFunctions {
  private static final Parameter INDEX =
      model("index", "The loss index that the contract pays on.", ModelKind.INDEX);
  private static final Parameter MATURITY =
      number("maturity", "Years from the start of the risk period.").zeroIsOmitted();
  private static final String UNCAPPED = "uncapped";
  static final String INTEREST = "The yearly rate of interest, continuously compounded.";
  private static final String RESERVED = " Not available in this version: leave it out.";

  static final List<WorksheetFunction> ALL =
      List.of(
          declare("PCS.OPTION", "The price of a call spread on a loss index.")
              .takes(
                  INDEX,
                  number("strike", "The index level above which it pays."),
                  number("cap", "The most that it pays, in index points: the spread's width."),
                  MATURITY,
                  number("rate", INTEREST).byDefault(0),
                  number("pointValue", "The money paid for each index point.")
                      .zeroIsOmitted()
                      .byDefault(200),
                  METHOD)
              .example(
                  "CAT.PCS.OPTION(CAT.PCS.INDEX(1,CAT.DIST.PARETO(5,1),1,1,1,0.5,0.06,0.01),"
                      + "4,0.25,2,0.04)")
              .returnsNumber(ContractFunctions::optionPrice),
          declare("BOND", "The terms of a catastrophe bond of face 1.")
              .takes(
                  number("attachment", "The loss above which principal is lost."),
                  MATURITY,
                  number(
                          "exhaustion",
                          "The loss at which all is lost. If left out, all is lost once the"
                              + " attachment is exceeded.")
                      .zeroIsOmitted()
                      .optional(),
                  number("coupon", "A yearly rate on the outstanding principal, such as 0.08.")
                      .byDefault(0),
                  number("recovery", "The share of principal that is never at risk.").byDefault(0),
                  word(
                          "trigger",
                          "Which loss is measured: the whole term's total.",
                          List.of("aggregate"))
                      .byDefault("aggregate"),
                  number("frequency", "Coupons a year.").zeroIsOmitted().byDefault(4),
                  number("franchise", "A franchise on each event." + RESERVED)
                      .zeroIsOmitted()
                      .optional(),
                  number("deductible", "A deductible on each event." + RESERVED)
                      .zeroIsOmitted()
                      .optional(),
                  logical("floating", "Whether the coupon floats." + RESERVED)
                      .byDefault(Value.of(false)))
              .example("CAT.BOND(2E10,1,3E10,0.08)")
              .builds(ModelKind.BOND, ContractFunctions::bond),
          declare(
                  "BOND.PRICE",
                  "The price of a catastrophe bond per 1 of face, with accrued interest.")
              .takes(
                  model("bond", "The terms, from CAT.BOND.", ModelKind.BOND),
                  INDEX,
                  rate("rate", INTEREST),
                  METHOD)
              .example(
                  "CAT.BOND.PRICE(CAT.BOND(2E10,1,3E10,0.08),"
                      + "CAT.COMPOUND(27.7383,CAT.ABOVE(CAT.DIST.LOGNORMAL(18.58,1.49),25E6)),0.04)")
              .returnsNumber(
                  given ->
                      BondPricer.dirtyPrice(
                          (Bond) given.model("bond").meaning(),
                          given.index("index"),
                          new FlatRate(given.number("rate")),
                          method(given))),
          declare(
                  "FUTURE.PRICE",
                  "The price of a CAT future, which settles on a capped loss ratio.")
              .takes(
                  INDEX,
                  number("premium", "The pool's premium, in the index's units."),
                  MATURITY,
                  word(
                          "method",
                          "How the price is calculated. An approximation is used only for the part above the cap.",
                          Stream.concat(METHOD.words().stream(), Stream.of(UNCAPPED)).toList())
                      .byDefault("exact"),
                  number("size", "The money paid for a loss ratio of 1.")
                      .zeroIsOmitted()
                      .byDefault(25_000),
                  number("cap", "The highest loss ratio that is paid.")
                      .zeroIsOmitted()
                      .byDefault(2))
              .example("CAT.FUTURE.PRICE(" + ReportingFunctions.CLAIMS + ",12.6E6,2)")
              .returnsNumber(ContractFunctions::futurePrice));

  private ContractFunctions() {}

  private static double optionPrice(Arguments given) {
    PcsOption option =
        new PcsOption(
            given.number("strike"),
            given.number("cap"),
            given.number("maturity"),
            given.number("pointValue"));
    return PcsOptionPricer.presentValue(
        option, given.index("index"), new FlatRate(given.number("rate")), method(given));
  }

  private static double futurePrice(Arguments given) {
    Future future =
        new Future(
            given.number("premium"),
            given.number("maturity"),
            given.number("size"),
            given.number("cap"));
    return given.word("method").equals(UNCAPPED)
        ? FuturePricer.uncappedPrice(future, given.index("index"))
        : FuturePricer.price(future, given.index("index"), method(given));
  }

  private static Bond bond(Arguments given) {
    if (given.has("franchise") || given.has("deductible")) {
      throw new Refusal(
          "franchise and deductible are not available in this version. Put them on the index's"
              + " severity instead, with CAT.FRANCHISE or CAT.LAYER.");
    }
    if (given.truth("floating")) {
      throw new Refusal("floating is TRUE, but this version prices fixed coupons only.");
    }
    return new Bond(
        given.number("attachment"),
        given.number("maturity"),
        given.optionalNumber("exhaustion"),
        given.number("coupon"),
        given.number("recovery"),
        given.number("frequency"));
  }
}
