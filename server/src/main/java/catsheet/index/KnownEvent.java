package catsheet.index;

import catsheet.numerics.Check;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A catastrophe that has happened.
 *
 * @param amount its final loss, its current estimate or the amount reported, as the index counts it
 * @param extra its first estimate, claim count or ultimate loss, for the indices that need one
 */
public record KnownEvent(double time, double amount, OptionalDouble extra) {
  public KnownEvent {
    Check.notNegative(time, "An event's time");
    Check.notNegative(amount, "An event's amount");
    Check.notNegative(extra.orElse(0), "An event's third value");
  }

  /** The same event, as another index counts it. */
  @Internal
  public KnownEvent withAmount(double another) {
    return new KnownEvent(time, another, extra);
  }

  /** The third value, which this index needs. */
  double requireExtra(String meaning) {
    return extra.orElseThrow(
        () -> Refusal.of("events needs a third column for this index: each event's %s.", meaning));
  }

  static double[] timesOf(List<KnownEvent> events) {
    return events.stream().mapToDouble(KnownEvent::time).toArray();
  }

  @Internal
  public static double totalOf(List<KnownEvent> events) {
    return events.stream().mapToDouble(KnownEvent::amount).sum();
  }

  /** Refuses an event that came too late to count. */
  static void requireBefore(List<KnownEvent> events, double end, String name) {
    for (KnownEvent event : events) {
      if (event.time > end) {
        throw Refusal.of(
            "events has one at time %s, after %s (%s). It does not count towards this index: leave"
                + " it out.",
            event.time, name, end);
      }
    }
  }
}
