package catsheet.index;

import catsheet.frequency.Frequency;
import catsheet.loss.Distribution;
import java.util.List;

/** The collective model: events arrive at a frequency, each with an independent loss. */
public record Compound(Frequency frequency, Distribution severity) implements LossIndex {
  public Compound {
    severity.requireNotNegative("severity");
  }

  @Override
  public List<RandomSum> partsAt(double horizon) {
    return List.of(new RandomSum(frequency.count(0, horizon), severity));
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    Frequency ahead = frequency.given(now, events.size());
    RandomSum toDate = RandomSum.certain(events.stream().mapToDouble(KnownEvent::amount).sum());
    return new AsOf(
        now, horizon -> List.of(toDate, new RandomSum(ahead.count(now, horizon), severity)));
  }

  @Override
  public boolean dependsOnHistory() {
    return !frequency.isDeterministic();
  }
}
