package catsheet.index;

import catsheet.frequency.Frequency;
import catsheet.frequency.NegativeBinomial;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The stretches of an index of events: those known by now, and the rest arriving at this frequency.
 */
record EventPeriods(EventIndex index, Frequency ahead, double now, List<KnownEvent> events)
    implements Periods {
  @Override
  public Outcome between(double from, double to, double horizon, OptionalDouble level) {
    Frequency frequency =
        level.isPresent() && ahead instanceof NegativeBinomial mixed
            ? mixed.base().scaled(level.getAsDouble())
            : ahead;
    double start = Math.max(from, now);
    double end = Math.min(to, index.eventsEnd());
    Outcome known = index.known(Periods.within(events, from, to), now, horizon);
    return end <= start
        ? known
        : Outcome.sumOf(List.of(known, index.arriving(frequency, start, end, horizon)));
  }

  @Override
  public OptionalDouble levelShape() {
    if (ahead instanceof NegativeBinomial mixed) {
      return OptionalDouble.of(mixed.shape());
    }
    if (!ahead.isDeterministic()) {
      throw Periods.dependent();
    }
    return OptionalDouble.empty();
  }
}
