package catsheet.http;

import catsheet.function.Value;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The few threads that calculate. Requests hand them calls a few at a time, so a single cell takes
 * its turn among the calls of a large sheet and does not wait for all of them.
 */
final class Workers {
  private static final Logger LOG = LoggerFactory.getLogger(Workers.class);

  private final Calculation calculation;
  private final ExecutorService threads;

  Workers(Calculation calculation, Capacity capacity) {
    this.calculation = calculation;
    this.threads = Executors.newFixedThreadPool(capacity.workers(), Workers::newThread);
  }

  /** The call's result, which is a {@link Value.Failure} whatever goes wrong. */
  Future<Value> submit(Call call, BooleanSupplier abandoned) {
    if (call instanceof Call.Spoiled spoiled) {
      return CompletableFuture.completedFuture(
          new Value.Failure(Value.Failure.INVALID, spoiled.message()));
    }
    return threads.submit(() -> calculate((Call.Ready) call, abandoned));
  }

  void stop() {
    threads.shutdownNow();
  }

  private Value calculate(Call.Ready call, BooleanSupplier abandoned) {
    if (abandoned.getAsBoolean()) {
      return new Value.Failure(Value.Failure.UNAVAILABLE, "The calculation was cancelled.");
    }
    try {
      return calculation.call(call.function(), call.arguments(), abandoned);
    } catch (OutOfMemoryError exhausted) {
      return new Value.Failure(
          Value.Failure.UNAVAILABLE,
          "The server ran out of memory. Calculate again, or start it with a larger heap.");
    } catch (RuntimeException | StackOverflowError defect) {
      LOG.error("A calculation failed", defect);
      return new Value.Failure(
          Value.Failure.INVALID, "Catsheet has a defect here; the server's log has the details.");
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "catsheet-calculation");
    thread.setDaemon(true);
    return thread;
  }
}
