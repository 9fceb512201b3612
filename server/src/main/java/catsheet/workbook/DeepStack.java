package catsheet.workbook;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs work on a thread with room for a long chain of cells that each wait for the next. */
final class DeepStack {
  /** Only reserved: the pages are not used until a chain needs them. */
  private static final long BYTES = Pass.LONGEST_CHAIN * 32_768L;

  private DeepStack() {}

  static <T> T run(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(
              work, task -> new Thread(null, task, "recalculation", BYTES).start())
          .join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure.getCause();
    }
  }
}
