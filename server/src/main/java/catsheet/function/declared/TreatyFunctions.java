package catsheet.function.declared;

import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.numbers;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.contract.Bond;
import catsheet.contract.Load;
import catsheet.contract.TreatyPricer;
import catsheet.function.Arguments;
import catsheet.function.Model;
import catsheet.function.ModelKind;
import catsheet.function.Parameter;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import catsheet.treaty.Treaty;
import catsheet.treaty.model.CoveredNode;
import catsheet.treaty.model.ScaledNode;
import catsheet.treaty.model.Subject;
import catsheet.treaty.model.YearsNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Treaties, what they pay and leave, and the views and years that they are put on. */
public final class TreatyFunctions {
  static final String YEARS =
      "CAT.YLT({\"Year\",\"EventID\",\"Loss\";1,11,90;1,12,35;3,14,60;6,15,250},10)";

  private static final int MOST_REINSTATEMENTS = 100;
  private static final int MOST_YEARS = 10_000_000;

  private static final Parameter INDEX = model("index", "A loss index.", ModelKind.LOSS);

  public static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "TREATY",
                  "The terms of a treaty. A year pays share * min(max(sum of the events' layer losses - annualDeductible, 0), annualLimit).")
              .takes(
                  number("attachment", "Each event's retention. 0 for a quota share or stop loss."),
                  number(
                          "limit",
                          "The most that one event counts for. If left out there is no limit.")
                      .zeroIsOmitted()
                      .optional(),
                  number("share", "The share of it all that is paid, such as 0.3.").byDefault(1),
                  number("annualDeductible", "Taken off the year's total.").byDefault(0),
                  number(
                          "annualLimit",
                          "The most for a year, before the share. By default the limit and its reinstatements, or with none listed no limit.")
                      .zeroIsOmitted()
                      .optional(),
                  numbers(
                          "reinstatements",
                          "Each one's cost as a share of the premium, pro rata to amount; 0 is a free one. For none, give the limit as annualLimit.")
                      .optional(),
                  number("franchise", "An event counts only if it is above this.").byDefault(0))
              .example("CAT.TREATY(30,50,,10,,{1})")
              .builds(ModelKind.TREATY, TreatyFunctions::terms),
          declare("CEDED", "The index of what treaties pay, each on the whole loss: a tower.")
              .takes(
                  INDEX,
                  model(
                          "treaty",
                          "From CAT.TREATY, or a range of them. Or a CAT.BOND, for the share of its face that is lost in its first year.",
                          ModelKind.COVER)
                      .repeating())
              .example("CAT.CEDED(" + YEARS + ",CAT.TREATY(30,50),CAT.TREATY(80,100,0.6))")
              .builds(ModelKind.INDEX, given -> covered(given, false)),
          declare(
                  "NET",
                  "The index of what is left after treaties, each on the whole loss. Nest the calls for one that inures to another.")
              .takes(
                  INDEX,
                  model("treaty", "From CAT.TREATY, or a range of them.", ModelKind.TREATY)
                      .repeating())
              .example("CAT.NET(" + YEARS + ",CAT.TREATY(30,50))")
              .builds(ModelKind.INDEX, given -> covered(given, true)),
          declare(
                  "TREATY.PRICE",
                  "Rows of a treaty's expected loss, deviation, probabilities, premiums and rate on line for a year.")
              .takes(
                  model("treaty", "From CAT.TREATY.", ModelKind.TREATY),
                  INDEX,
                  model(
                          "load",
                          "From CAT.MULTIPLE, CAT.WANG or CAT.DISTORTION. If left out, the premium is the pure one.",
                          ModelKind.LOAD)
                      .optional())
              .example("CAT.TREATY.PRICE(CAT.TREATY(30,50,,10,,{1})," + YEARS + ")")
              .returnsTable(TreatyFunctions::price),
          declare(
                  "SCALED",
                  "An index with its losses and its events' rates times factors: a view of risk, a currency or a holding.")
              .writtenAs("rescaled")
              .takes(
                  INDEX,
                  number("lossFactor", "On every loss."),
                  number("rateFactor", "On every event's rate. A year table takes only 1.")
                      .byDefault(1))
              .example("CAT.SCALED(" + TableFunctions.EVENTS + ",1.2,1.3)")
              .builds(
                  ModelKind.INDEX,
                  given ->
                      new ScaledNode(
                          given.subject("index"),
                          Check.positive(given.number("lossFactor"), "lossFactor"),
                          Check.positive(given.number("rateFactor"), "rateFactor"))),
          declare(
                  "YEARS",
                  "A year table of simulated years. Tables that share events share their occurrences, given one count and seed.")
              .takes(
                  model("index", "A loss index.", ModelKind.INDEX),
                  number("count", "How many years.").zeroIsOmitted(),
                  number("seed", "The same seed gives the same years.")
                      .zeroIsOmitted()
                      .byDefault(1))
              .example("CAT.YEARS(" + TableFunctions.EVENTS + ",10000)")
              .builds(
                  ModelKind.INDEX,
                  given ->
                      YearsNode.of(
                          given.subject("index"),
                          Check.whole(given.number("count"), 1, MOST_YEARS, "count"),
                          Check.whole(given.number("seed"), 1, Integer.MAX_VALUE, "seed"))));

  private TreatyFunctions() {}

  /** The argument of this name, as each one's cost. */
  static double[] reinstatements(Arguments given) {
    double[] costs =
        given.has("reinstatements")
            ? given.column("reinstatements").requireNotNegative().series()
            : new double[0];
    Check.whole(costs.length, 0, MOST_REINSTATEMENTS, "The number of reinstatements");
    if (Arrays.stream(costs).anyMatch(cost -> cost > 10)) {
      throw new Refusal(
          "reinstatements must be shares of the premium (100% is written 1), but one is above 10.");
    }
    return costs;
  }

  private static Treaty terms(Arguments given) {
    return Treaty.of(
        given.number("attachment"),
        given.optionalNumber("limit"),
        given.number("share"),
        given.number("annualDeductible"),
        given.optionalNumber("annualLimit"),
        Arrays.stream(reinstatements(given)).boxed().toList(),
        given.number("franchise"));
  }

  private static Subject covered(Arguments given, boolean isNet) {
    List<Object> covers = given.models("treaty").stream().map(Model::meaning).toList();
    if (covers.size() > 1 && covers.stream().anyMatch(Bond.class::isInstance)) {
      throw new Refusal(
          "A bond's loss is a share of its face, so it stands alone in CAT.CEDED. Scale each by its face with CAT.SCALED, and add them with CAT.BOOK.");
    }
    return new CoveredNode(
        given.subject("index"),
        covers.stream()
            .map(cover -> cover instanceof Bond bond ? bond.cover() : (Treaty) cover)
            .map(Treaty::unused)
            .toList(),
        isNet);
  }

  private static Value.Grid price(Arguments given) {
    Treaty treaty = (Treaty) given.meaning("treaty");
    TreatyPricer price =
        new TreatyPricer(
            treaty,
            given.indexUnder("index", treaty.unused()),
            given.has("load") ? Optional.of((Load) given.meaning("load")) : Optional.empty());
    List<List<Value>> rows = new ArrayList<>();
    rows.add(Figures.row("expected loss", price::expectedLoss));
    rows.add(Figures.row("standard deviation", price::deviation));
    rows.add(Figures.row("attachment probability", price::attachmentChance));
    rows.add(Figures.row("exhaustion probability", price::exhaustionChance));
    rows.add(Figures.row("pure premium", price::purePremium));
    rows.add(Figures.row("premium", price::premium));
    rows.add(
        Double.isFinite(price.line())
            ? Figures.row("rate on line", () -> price.premium() / price.line())
            : List.of(Value.of("rate on line"), Value.of("none: there is no limit")));
    if (price.isSampled()) {
      rows.add(Figures.row("standard error", price::standardError));
    }
    return Value.Grid.ofRows(rows);
  }
}
