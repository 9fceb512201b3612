package catsheet.function;

import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/** Whether anything is being calculated, or has just been. */
final class Activity {
  private final LongAdder running = new LongAdder();
  private volatile long lastEndNanos = System.nanoTime();

  <T> T during(Supplier<T> work) {
    running.increment();
    try {
      return work.get();
    } finally {
      lastEndNanos = System.nanoTime();
      running.decrement();
    }
  }

  boolean isIdleFor(Duration time) {
    return running.sum() == 0 && System.nanoTime() - lastEndNanos >= time.toNanos();
  }
}
