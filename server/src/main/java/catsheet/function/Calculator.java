package catsheet.function;

import catsheet.function.losstable.TableCache;
import catsheet.numerics.Deadline;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers calls of the worksheet functions. One instance serves many threads. */
public final class Calculator {
  private static final Logger LOG = LoggerFactory.getLogger(Calculator.class);
  private static final int CELL_BYTES = 32;
  private static final int ENTRY_BYTES = 200;

  /** A number that comes this quickly costs about as much to remember as to work out again. */
  private static final long CHEAP_NANOS = 30_000;

  private static final Object SECOND_TRY = new Object();

  private final Limits limits;
  private final DataFiles files;
  private final Cache<Call, Value> results;

  private final LongAdder timesOutOfMemory;
  private final Activity activity;
  private final BooleanSupplier stop;

  private record Call(WorksheetFunction function, List<Value> arguments) {}

  /** A calculator with an empty cache and no data files. */
  public Calculator(Limits limits) {
    this(limits, DataFiles.NONE);
  }

  /** A calculator with an empty cache. */
  public Calculator(Limits limits, DataFiles files) {
    this.files = files;
    this.limits = limits;
    results =
        Caffeine.newBuilder()
            .maximumWeight(limits.cacheBytes())
            .weigher(Calculator::weigh)
            .executor(Runnable::run)
            .build();
    timesOutOfMemory = new LongAdder();
    activity = new Activity();
    stop = () -> false;
  }

  private Calculator(Calculator shared, DataFiles files, BooleanSupplier stop) {
    this.stop = stop;
    this.files = files;
    limits = shared.limits;
    results = shared.results;
    timesOutOfMemory = shared.timesOutOfMemory;
    activity = shared.activity;
  }

  /** The same calculator, for which these tables' names come before those of its data files. */
  public Calculator with(List<LossTable> tables) {
    return new Calculator(
        this,
        name ->
            tables.stream()
                .filter(table -> table.source().orElseThrow().name().equals(name))
                .findFirst()
                .orElseGet(() -> files.read(name)),
        stop);
  }

  /** The same calculator, all of whose calls are cancelled once this turns true. */
  @Internal
  public Calculator stoppedBy(BooleanSupplier stop) {
    return new Calculator(this, files, stop);
  }

  /** Whether it, and every calculator made from it, has had nothing to work out for so long. */
  @Internal
  public boolean isIdleFor(Duration time) {
    return activity.isIdleFor(time);
  }

  /** The limits that it keeps to. */
  public Limits limits() {
    return limits;
  }

  /** As {@link #call(String, List, BooleanSupplier)}, for a caller that always waits. */
  public Value call(String function, List<Value> arguments) {
    return call(function, arguments, () -> false);
  }

  /**
   * The result of one call: a single value, a grid of at least two finite numbers or texts, or a
   * {@link Value.Failure}. It never throws.
   *
   * @param function a name or id, as {@link Catalogue#find} takes it
   * @param abandoned turns true when nobody waits for the answer any more
   */
  public Value call(String function, List<Value> arguments, BooleanSupplier abandoned) {
    Optional<WorksheetFunction> found = Catalogue.find(function);
    if (found.isEmpty()) {
      return new Value.Failure(Value.Failure.INVALID, FunctionHints.noSuchFunction(function));
    }
    Call call = new Call(found.get(), List.copyOf(arguments));
    Value result = results.getIfPresent(call);
    if (result == null) {
      // A result that rests on a file is not remembered, since the file may change.
      AtomicBoolean readsFile = new AtomicBoolean();
      DataFiles watched =
          name -> {
            readsFile.set(true);
            return files.read(name);
          };
      long start = System.nanoTime();
      HeapWatch heap = new HeapWatch();
      BooleanSupplier mustStop =
          () -> {
            heap.check();
            return abandoned.getAsBoolean() || stop.getAsBoolean();
          };
      result =
          activity.during(
              () -> new Deadline(limits.callTime(), mustStop).run(() -> answer(call, watched)));
      boolean isCheap = result instanceof Value.Numeric && System.nanoTime() - start < CHEAP_NANOS;
      if (!isCheap
          && !readsFile.get()
          && !(result instanceof Value.Failure failure
              && failure.code().equals(Value.Failure.UNAVAILABLE))) {
        results.put(call, result);
      }
    }
    return result;
  }

  /** The memory that remembered results hold now. */
  public long cachedBytes() {
    results.cleanUp();
    return results.policy().eviction().orElseThrow().weightedSize().orElseThrow();
  }

  private Value answer(Call call, DataFiles watched) {
    String prefix = Product.NAMESPACE + "." + call.function.name() + ": ";
    try {
      try {
        return evaluate(call, watched);
      } catch (OutOfMemoryError full) {
        // The caches or another call may have been to blame. Such calls try again one at a time.
        synchronized (SECOND_TRY) {
          TableCache.clear();
          return evaluate(call, watched);
        }
      }
    } catch (Refusal refusal) {
      return new Value.Failure(Value.Failure.INVALID, prefix + refusal.getMessage());
    } catch (Deadline.Passed passed) {
      return new Value.Failure(Value.Failure.UNAVAILABLE, prefix + passed.getMessage());
    } catch (OutOfMemoryError full) {
      TableCache.clear();
      timesOutOfMemory.increment();
      return new Value.Failure(Value.Failure.UNAVAILABLE, prefix + Refusal.messageOf(full));
    } catch (RuntimeException defect) {
      LOG.warn("Defect in {}: {}", call.function.name(), Refusal.traceOf(defect));
      return new Value.Failure(
          Value.Failure.INVALID,
          prefix
              + "These arguments could not be calculated. Check their size and units; if they are"
              + " right, please report this defect: "
              + defect);
    }
  }

  private Value evaluate(Call call, DataFiles watched) {
    Deadline.check();
    return new LiftedCall(call.function, call.arguments, limits, watched)
        .evaluate(arguments -> ResultCells.of(call.function, arguments, limits));
  }

  /** How many calls have failed for lack of memory. */
  public long timesOutOfMemory() {
    return timesOutOfMemory.sum();
  }

  private static int weigh(Call call, Value result) {
    long bytes = ENTRY_BYTES + bytesOf(result);
    for (Value argument : call.arguments) {
      bytes += bytesOf(argument);
    }
    return (int) Math.min(Integer.MAX_VALUE, bytes);
  }

  private static long bytesOf(Value value) {
    if (value instanceof Value.Grid grid) {
      return grid.cells().stream().mapToLong(Calculator::bytesOf).sum();
    } else if (value instanceof Value.Failure failure) {
      return CELL_BYTES + 2L * failure.message().length();
    }
    return CELL_BYTES + (value instanceof Value.Text text ? 2L * text.text().length() : 0);
  }
}
