package catsheet.index;

import catsheet.index.exact.LargestLoss;
import java.util.List;

/** The largest single event of an index up to the horizon, or 0 if there is none. */
public record Largest(LossIndex index) implements LossIndex {
  private static Outcome of(Outcome events) {
    return Outcome.of(
        LargestLoss.of(events.scenarios(Counting.LARGEST)),
        random -> events.sample(random, Counting.LARGEST));
  }

  @Override
  public Outcome at(double horizon) {
    return of(index.at(horizon));
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    return new Largest(index.given(now, events));
  }

  @Override
  public LossIndex toCome() {
    return new Largest(index.toCome());
  }

  @Override
  public double now() {
    return index.now();
  }

  @Override
  public Periods periods() {
    return index.periods().mapped(Largest::of);
  }
}
