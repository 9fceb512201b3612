package catsheet.index;

import catsheet.frequency.Frequency;
import catsheet.loss.Distribution;
import java.util.List;

/** An index that is the sum over its events, those still to come being alike and independent. */
interface EventIndex extends LossIndex {
  /** How events arrive, before any are known. */
  Frequency frequency();

  /** An event's loss when it happens, which under a frequency with no pattern is never revised. */
  Distribution firstLoss();

  /** The time after which events no longer count; perhaps infinite. */
  double eventsEnd();

  /** What the events up to {@code now} will add up to at the horizon. */
  Outcome known(List<KnownEvent> events, double now, double horizon);

  /**
   * What the events between two times, arriving at this frequency, will add up to at the horizon.
   */
  Outcome arriving(Frequency ahead, double from, double to, double horizon);

  /** Refuses events that this index cannot take. */
  default void check(List<KnownEvent> events) {}

  /** What all the events after {@code now} will add up to at the horizon. */
  default Outcome later(Frequency ahead, double now, double horizon) {
    double to = Math.min(eventsEnd(), horizon);
    return to <= now ? Outcome.certain(0) : arriving(ahead, now, to, horizon);
  }

  /** The frequency from now on. */
  default Frequency updated(Frequency prior, double now, List<KnownEvent> events) {
    return prior.given(Math.min(now, eventsEnd()), KnownEvent.timesOf(events));
  }

  @Override
  default Outcome at(double horizon) {
    return later(frequency(), 0, horizon);
  }

  @Override
  default Periods periods() {
    return new EventPeriods(this, frequency(), 0, List.of());
  }

  @Override
  default LossIndex given(double now, List<KnownEvent> events) {
    check(events);
    Frequency ahead = updated(frequency(), now, events);
    return new AsOf(
        now,
        horizon -> Outcome.sumOf(List.of(known(events, now, horizon), later(ahead, now, horizon))),
        horizon -> later(ahead, now, horizon),
        asPoissonJumps()
            .map(jumps -> new PoissonJumps(KnownEvent.totalOf(events), jumps.rate(), jumps.size())),
        () -> new EventPeriods(this, ahead, now, events));
  }
}
