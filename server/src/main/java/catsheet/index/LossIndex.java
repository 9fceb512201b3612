package catsheet.index;

import catsheet.loss.terms.Payout;
import catsheet.numerics.Check;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.Optional;

/**
 * A loss that builds up over time, such as a season's catastrophes. Time is in years from the start
 * of the risk period. Measures and contracts see only its law at a date, through a {@link Method}.
 */
public interface LossIndex {
  /** The index at a horizon no earlier than {@link #now}. */
  Outcome at(double horizon);

  /** The index given all the events up to {@code now}. */
  LossIndex given(double now, List<KnownEvent> events);

  /** The time up to which events are known, and to which prices are discounted. */
  default double now() {
    return 0;
  }

  /** The index of the events after {@link #now} alone, with what the earlier ones tell of them. */
  default LossIndex toCome() {
    return this;
  }

  /** Whether a past event does more than add its amount: is revised, or tells of later ones. */
  default boolean dependsOnHistory() {
    return true;
  }

  /** The index as a process, if its whole future is compound Poisson at one constant rate. */
  default Optional<PoissonJumps> asPoissonJumps() {
    return Optional.empty();
  }

  /** The index stretch by stretch. Refused for one whose stretches cannot be told apart. */
  default Periods periods() {
    throw Periods.dependent();
  }

  /** The index of what its events count for under these terms. */
  default LossIndex under(EventTerms terms) {
    return terms.takesLargest() ? under(terms.payout()).largest() : under(terms.payout());
  }

  /** The index of what is paid on each of its events. */
  @Internal
  default LossIndex under(Payout payout) {
    return payout.equals(Payout.WHOLE) ? this : new UnderTerms(this, payout);
  }

  /** The index of its largest event. */
  @Internal
  default LossIndex largest() {
    return new Largest(this);
  }

  /** The same index, with its events falling at other times within each year. */
  default LossIndex retimed(Timing timing) {
    throw new Refusal(
        "index cannot say when in the year its events fall. Use a compound index or a loss table.");
  }

  /** The date, after checking that it is not past. */
  default double requireAhead(double date, String name) {
    if (Check.positive(date, name) < now()) {
      throw Refusal.of(
          "%s is %s, which is already past: the index is as of %s. Both count from the start of the"
              + " risk period.",
          name, date, now());
    }
    return date;
  }
}
