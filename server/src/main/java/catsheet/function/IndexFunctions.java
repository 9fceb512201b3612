package catsheet.function;

import static catsheet.function.FrequencyFunctions.EVENTS;
import static catsheet.function.ModelKind.DISTRIBUTION;
import static catsheet.function.ModelKind.INDEX;
import static catsheet.function.ModelKind.LOSS;
import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.table;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.index.AsOf;
import catsheet.index.Compound;
import catsheet.index.Development;
import catsheet.index.KnownEvent;
import catsheet.index.LossIndex;
import catsheet.index.PcsIndex;
import catsheet.index.Portfolio;
import catsheet.loss.Distribution;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;

/** Losses that build up over time. */
final class IndexFunctions {
  static final List<WorksheetFunction> ALL =
      List.of(
          declare("COMPOUND", "The total loss of events that arrive at a frequency.")
              .takes(EVENTS, model("severity", "The loss from one event.", DISTRIBUTION))
              .example("CAT.COMPOUND(27.7383,CAT.ABOVE(CAT.DIST.LOGNORMAL(18.58,1.49),25E6))")
              .builds(
                  INDEX,
                  given ->
                      new Compound(given.frequency("frequency"), given.distribution("severity"))),
          declare(
                  "PORTFOLIO",
                  "The sum of independent losses. A plain distribution counts whole at every"
                      + " horizon.")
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
                  model("firstEstimate", "The first estimate of an event's loss.", DISTRIBUTION),
                  number("occurrenceEnd", "Years until new events stop counting."),
                  number("vol", "The volatility of a new estimate."),
                  number("volDecay", "The yearly rate at which that volatility dies away."),
                  number("tilt", "The price of size: an estimate y is weighted by y^tilt.")
                      .byDefault(0),
                  number("drift", "The price of revision risk for a new estimate.").byDefault(0),
                  number("driftDecay", "The yearly rate at which that price dies away.")
                      .byDefault(1))
              .example("CAT.PCS.INDEX(1,CAT.DIST.PARETO(5,1),1,1,1,0.5,0.06,0.01)")
              .builds(INDEX, IndexFunctions::pcsIndex),
          declare(
                  "ASOF",
                  "An index given what has happened so far. Prices then discount to now and count"
                      + " only later coupons.")
              .takes(
                  model("index", "The index from the start of the risk period.", INDEX),
                  number("now", "Years since the start of the risk period."),
                  table(
                          "events",
                          "A row for every event so far: its time, then its loss (for a PCS index,"
                              + " the current estimate).")
                      .optional())
              .example("CAT.ASOF(CAT.COMPOUND(3,CAT.DIST.PARETO(1.5,25)),0.6,{0.2,90;0.5,60})")
              .builds(
                  INDEX,
                  given -> AsOf.of(given.index("index"), given.number("now"), events(given))));

  private IndexFunctions() {}

  private static Portfolio portfolio(Arguments given) {
    List<Distribution> losses = new ArrayList<>();
    List<LossIndex> indices = new ArrayList<>();
    for (Model member : given.models("model")) {
      if (member.meaning() instanceof Distribution loss) {
        losses.add(loss);
      } else {
        indices.add((LossIndex) member.meaning());
      }
    }
    return new Portfolio(losses, indices);
  }

  private static PcsIndex pcsIndex(Arguments given) {
    return PcsIndex.priced(
        given.frequency("frequency"),
        given.distribution("firstEstimate"),
        given.number("occurrenceEnd"),
        new Development(
            given.number("vol"),
            given.number("volDecay"),
            given.number("drift"),
            given.number("driftDecay")),
        given.number("tilt"));
  }

  /** A third column is kept in the model's text; none of these indices has a use for it. */
  private static List<KnownEvent> events(Arguments given) {
    List<KnownEvent> events = new ArrayList<>();
    for (double[] row : given.rows("events")) {
      if (row.length < 2 || row.length > 3) {
        throw Refusal.of(
            "events must have a row for each event, with its time and then its amount, but its rows"
                + " are %s cells long.",
            row.length);
      }
      events.add(new KnownEvent(row[0], row[1]));
    }
    return events;
  }
}
