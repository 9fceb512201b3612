package catsheet.contract;

import catsheet.index.KnownEvent;
import catsheet.index.LayerUse;
import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.AsOfNode;
import catsheet.treaty.model.BuiltIndex;
import catsheet.treaty.model.RetimedNode;
import catsheet.treaty.model.Subject;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;

/** The principal of a {@link DatedBond} from a settlement date on, as shares of original face. */
@Internal
public final class DatedRisk {
  /**
   * A third of a second. An index counts the moment of an anniversary to the risk year that ends
   * there, but an event on that day belongs to the year that starts.
   */
  private static final double INTO_THE_YEAR = 1e-8;

  /** What is left of a principal that was wiped out, after rounding. */
  private static final double NOTHING_LEFT = 1e-12;

  private final DatedBond bond;
  private final Bond terms;
  private final LossIndex index;
  private final double outstanding;
  private OptionalDouble annualLoss = OptionalDouble.empty();

  /** A catastrophe that has happened, with its amount and extra as in {@link KnownEvent}. */
  public record Event(LocalDate date, double amount, OptionalDouble extra) {}

  /** All the events up to settlement, and whether their amounts are before the index's terms. */
  public record Past(List<Event> events, boolean areGross) {}

  /** The model is on the calendar's year. */
  DatedRisk(DatedBond bond, BuiltIndex model, LocalDate settlement, Past past) {
    this.bond = bond;
    terms = bond.inRiskYears();
    List<KnownEvent> known = past.events.stream().map(event -> known(event, settlement)).toList();
    double now =
        known.stream().mapToDouble(KnownEvent::time).reduce(bond.timeOf(settlement), Math::max);
    index =
        asOf(
            RetimedNode.turned(model.subject(), bond.turn()),
            model.index().now(),
            now,
            known,
            past.areGross);
    double left =
        known.isEmpty() && model.index().now() == 0
            ? 1
            : 1 - (1 - terms.recovery()) * BondRisk.erodedByNow(terms, this.index);
    outstanding = left < NOTHING_LEFT ? 0 : left;
  }

  private KnownEvent known(Event event, LocalDate settlement) {
    if (event.date.isAfter(settlement)) {
      throw Refusal.of(
          "events has one on %s, which is after settlement (%s). Give only what has happened by then.",
          event.date, settlement);
    } else if (event.date.isBefore(bond.issue())) {
      throw Refusal.of(
          "events has one on %s, which is before issue (%s), when the bond was not on risk. Leave it out.",
          event.date, bond.issue());
    }
    double time = bond.timeOf(event.date);
    return new KnownEvent(
        Math.max(time, Math.floor(time) + INTO_THE_YEAR), event.amount, event.extra);
  }

  private static LossIndex asOf(
      Subject model, double earlier, double now, List<KnownEvent> known, boolean areGross) {
    if (now == 0 && earlier == 0) {
      return BuiltIndex.of(model).index();
    }
    try {
      // A time typed into CAT.ASOF as days over 365 may differ from this one in its last digit.
      return BuiltIndex.of(
              AsOfNode.of(
                  model,
                  Math.abs(earlier - now) < 1e-12 ? Math.max(earlier, now) : now,
                  known,
                  areGross))
          .index();
    } catch (Refusal refusal) {
      throw Refusal.of(
          "The index cannot be carried from issue to settlement. %s", refusal.getMessage());
    }
  }

  /** What is left at settlement. */
  double outstanding() {
    return outstanding;
  }

  /** The risk years from settlement to maturity. */
  double yearsLeft() {
    return terms.maturity() - index.now();
  }

  /** The further principal that is expected to be lost, over the risk years left. */
  double annualLoss() {
    if (annualLoss.isEmpty()) {
      LayerUse erosion = BondPricer.erosion(terms, index, terms.maturity(), Method.EXACT);
      annualLoss =
          OptionalDouble.of(BondRisk.annualLoss(terms, index, erosion, erosion.expected()));
    }
    return annualLoss.getAsDouble();
  }

  /** What is expected to be left on a later day, within this error if that is before maturity. */
  double expectedOn(LocalDate day, double error) {
    double left =
        day.equals(bond.maturity())
            ? outstanding - annualLoss() * yearsLeft()
            : 1
                - (1 - terms.recovery())
                    * BondPricer.erosion(terms, index, bond.timeOf(day), Method.EXACT)
                        .expectedWithin(error);
    return left < NOTHING_LEFT ? 0 : left;
  }
}
