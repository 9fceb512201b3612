package catsheet.function.declared;

import static catsheet.function.ModelKind.INDEX;
import static catsheet.function.ModelKind.LOSS;
import static catsheet.function.ModelKind.SEVERITY;
import static catsheet.function.Parameter.dates;
import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.numbers;
import static catsheet.function.Parameter.table;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;
import static catsheet.function.declared.FrequencyFunctions.EVENTS;

import catsheet.frequency.Renewal;
import catsheet.function.Arguments;
import catsheet.function.Model;
import catsheet.function.WorksheetFunction;
import catsheet.function.cells.CellDates;
import catsheet.function.cells.DataColumn;
import catsheet.index.AsOf;
import catsheet.index.Compound;
import catsheet.index.Development;
import catsheet.index.KnownEvent;
import catsheet.index.LossIndex;
import catsheet.index.PcsIndex;
import catsheet.index.SharedIndex;
import catsheet.loss.Discrete;
import catsheet.loss.Distribution;
import catsheet.loss.SharedExponential;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.AsOfNode;
import catsheet.treaty.model.Facts;
import catsheet.treaty.model.PortfolioNode;
import catsheet.treaty.model.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Losses that build up over time. */
public final class IndexFunctions {
  public static final List<WorksheetFunction> ALL =
      List.of(
          declare("COMPOUND", "The total loss of events that arrive at a frequency.")
              .takes(EVENTS, model("severity", "The loss from one event.", SEVERITY))
              .example("CAT.COMPOUND(27.7383,CAT.ABOVE(CAT.DIST.LOGNORMAL(18.58,1.49),25E6))")
              .builds(INDEX, IndexFunctions::compound),
          declare(
                  "PORTFOLIO",
                  "The sum of independent losses. A plain distribution counts whole at every"
                      + " horizon. For tables of one vendor model, whose events coincide, use CAT.BOOK.")
              .takes(
                  model("model", "A distribution, an index, or a range of them.", LOSS).repeating())
              .example(
                  "CAT.PORTFOLIO(CAT.DIST.GAMMA(2,20),CAT.COMPOUND(3,CAT.DIST.EXPONENTIAL(20)))")
              .builds(INDEX, IndexFunctions::portfolio),
          declare(
                  "PCS.INDEX",
                  "Schmidli's PCS index: catastrophes whose estimates are revised as they age. The"
                      + " inputs are real-world, and the index is under the pricing measure.")
              .takes(
                  EVENTS,
                  model("firstEstimate", "The first estimate of an event's loss.", SEVERITY),
                  number("occurrenceEnd", "Years until new events stop counting."),
                  number("vol", "The volatility of a new estimate."),
                  number("volDecay", "The yearly rate at which that volatility dies away."),
                  number("tilt", "The price of size: an estimate y is weighted by y^tilt.")
                      .byDefault(0),
                  number("drift", "The price of revision risk for a new estimate.").byDefault(0),
                  number(
                          "driftDecay",
                          "The yearly rate at which that price dies away. 0 counts as left out.")
                      .zeroIsOmitted()
                      .byDefault(1))
              .example("CAT.PCS.INDEX(1,CAT.DIST.PARETO(5,1),1,1,1,0.5,0.06,0.01)")
              .builds(INDEX, IndexFunctions::pcsIndex),
          declare(
                  "HISTORY",
                  "An index that assumes no law: waiting times and losses are drawn from the record.")
              .takes(
                  dates("dates", "The date of each event, or only its year."),
                  numbers("losses", "Its loss."),
                  number("threshold", "Events with a smaller loss are left out.").byDefault(0),
                  word(
                          "start",
                          "When time 0 is. For a deal use \"any day\": \"event\" starts just after an event, as the thesis does, which overstates the first year where events cluster.",
                          List.of("event", "any day"))
                      .byDefault("event"))
              .example("CAT.HISTORY({44240;44437;44832;44987;45574},{240;750;1130;60;340})")
              .builds(INDEX, IndexFunctions::history),
          declare(
                  "ASOF",
                  "An index given what has happened so far. Prices then discount to now and count"
                      + " only later coupons.")
              .takes(
                  model("index", "The index from the start of the risk period.", INDEX),
                  number("now", "Years since the start of the risk period."),
                  table(
                          "events",
                          "A row for every event so far: time, amount, and for some indices a third value (first estimate, claim count or ultimate loss). Amounts are the index's own, or under the header Gross those before its treaties and factors.")
                      .optional())
              .example("CAT.ASOF(CAT.COMPOUND(3,CAT.DIST.PARETO(1.5,25)),0.6,{0.2,90;0.5,60})")
              .builds(INDEX, IndexFunctions::asOf));

  private IndexFunctions() {}

  private static LossIndex compound(Arguments given) {
    return given.meaning("severity") instanceof SharedExponential shared
        ? SharedIndex.compound(given.frequency("frequency"), shared)
        : new Compound(given.frequency("frequency"), given.distribution("severity"));
  }

  private static Subject portfolio(Arguments given) {
    for (Model member : given.models("model")) {
      if (member.meaning() instanceof Distribution loss) {
        loss.requireNotNegative("A model in the portfolio");
      }
    }
    return new PortfolioNode(given.subjects("model"), given.text());
  }

  private static Subject asOf(Arguments given) {
    Facts facts = given.model("index").built().facts();
    if (facts.has(Facts.Trait.AS_OF)) {
      throw AsOf.twice(facts.now());
    }
    return AsOfNode.of(
        given.subject("index"), given.number("now"), events(given), given.isGross("events"));
  }

  private static LossIndex pcsIndex(Arguments given) {
    Development development =
        new Development(
            given.number("vol"),
            given.number("volDecay"),
            given.number("drift"),
            given.number("driftDecay"));
    double tilt = given.number("tilt");
    Function<Distribution, PcsIndex> maker =
        estimate ->
            PcsIndex.priced(
                given.frequency("frequency"),
                estimate,
                given.number("occurrenceEnd"),
                development,
                tilt);
    return given.meaning("firstEstimate") instanceof SharedExponential shared
        ? SharedIndex.pcs(maker, shared, tilt)
        : maker.apply(given.distribution("firstEstimate"));
  }

  /** A loss of 0 is no event. */
  private static LossIndex history(Arguments given) {
    DataColumn column = given.column("losses").requireNotNegative();
    double[] losses = column.values();
    double[] dates = given.column("dates").pairedWith(column);
    if (Arrays.stream(dates).anyMatch(date -> date <= 0)) {
      throw new Refusal("dates must all be in 1900 or later.");
    }
    boolean areYears = given.column("dates").holdsYears();
    if (!areYears && Arrays.stream(dates).allMatch(CellDates::isTooEarlyForADay)) {
      throw new Refusal("dates must reach past January 1906, or its days would read as years.");
    }
    double threshold = Check.notNegative(given.number("threshold"), "threshold");
    int[] kept =
        IntStream.range(0, losses.length)
            .filter(i -> losses[i] >= threshold && losses[i] > 0)
            .toArray();
    double[] keptDates = Arrays.stream(kept).mapToDouble(i -> dates[i]).toArray();
    Renewal.Start start = given.choice("start", Renewal.Start.class);
    return new Compound(
        areYears ? Renewal.ofYears(keptDates, start) : Renewal.of(keptDates).from(start),
        Discrete.equallyLikely(Arrays.stream(kept).mapToDouble(i -> losses[i]).toArray()));
  }

  private static List<KnownEvent> events(Arguments given) {
    List<KnownEvent> events = new ArrayList<>();
    for (double[] row : given.rows("events")) {
      if (row.length < 2 || row.length > 3) {
        throw Refusal.of(
            "events must have a row for each event, with its time and then its amount, but its rows"
                + " are %s cells long.",
            row.length);
      }
      events.add(
          new KnownEvent(
              row[0],
              row[1],
              row.length == 3 ? OptionalDouble.of(row[2]) : OptionalDouble.empty()));
    }
    return events;
  }
}
