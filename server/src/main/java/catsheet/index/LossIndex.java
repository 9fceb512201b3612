package catsheet.index;

import catsheet.loss.Cumulants;
import catsheet.loss.Law;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.List;

/**
 * A loss that builds up over time, such as a season's catastrophes. Time is in years from the start
 * of the risk period. Measures and contracts see only its law at a date.
 */
public interface LossIndex {
  /** The index at a horizon no earlier than {@link #now}, as a sum of independent parts. */
  List<RandomSum> partsAt(double horizon);

  /** The index given all the events up to {@code now}. */
  LossIndex given(double now, List<KnownEvent> events);

  /** The time up to which events are known, and to which prices are discounted. */
  default double now() {
    return 0;
  }

  /** Whether a past event does more than add its amount: is revised, or tells of later ones. */
  boolean dependsOnHistory();

  /** The exact law at the horizon. */
  default Law lawAt(double horizon) {
    return ExactLaw.of(partsAt(requireAhead(horizon, "horizon")));
  }

  /** The cumulants at the horizon. */
  default Cumulants cumulantsAt(double horizon) {
    return partsAt(requireAhead(horizon, "horizon")).stream()
        .map(RandomSum::cumulants)
        .reduce(Cumulants.ZERO, Cumulants::plus);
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
