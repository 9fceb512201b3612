package catsheet.function.declared;

import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;
import static catsheet.function.declared.MeasureFunctions.METHOD;
import static catsheet.function.declared.MeasureFunctions.method;

import catsheet.contract.FlatRate;
import catsheet.contract.Future;
import catsheet.contract.FuturePricer;
import catsheet.contract.PcsOption;
import catsheet.contract.PcsOptionPricer;
import catsheet.function.Arguments;
import catsheet.function.ModelKind;
import catsheet.function.Parameter;
import catsheet.function.WorksheetFunction;
import catsheet.index.LossIndex;
import catsheet.loss.terms.Payout;
import catsheet.treaty.Cover;
import java.util.List;
import java.util.stream.Stream;

/** Options and futures on a loss index. */
public final class ContractFunctions {
  static final Parameter INDEX =
      model("index", "The loss index that the contract pays on.", ModelKind.INDEX);
  static final Parameter MATURITY =
      number("maturity", "Years from the start of the risk period.").zeroIsOmitted();
  private static final String UNCAPPED = "uncapped";
  static final String INTEREST = "The yearly rate of interest, continuously compounded.";

  public static final List<WorksheetFunction> ALL =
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
        option,
        indexUnder(given, option.strike()),
        new FlatRate(given.number("rate")),
        method(given));
  }

  private static double futurePrice(Arguments given) {
    Future future =
        new Future(
            given.number("premium"),
            given.number("maturity"),
            given.number("size"),
            given.number("cap"));
    LossIndex index = indexUnder(given, 0);
    return given.word("method").equals(UNCAPPED)
        ? FuturePricer.uncappedPrice(future, index)
        : FuturePricer.price(future, index, method(given));
  }

  /** For a contract on the total above an amount. */
  private static LossIndex indexUnder(Arguments given, double attachment) {
    return given
        .indexUnder(
            "index", Cover.of(Payout.WHOLE, Payout.layer(0, attachment, Double.POSITIVE_INFINITY)))
        .index();
  }
}
