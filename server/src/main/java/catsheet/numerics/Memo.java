package catsheet.numerics;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Supplier;

/**
 * The process's one store of intermediate results, bounded to an eighth of the heap. Only pure
 * functions of the key go in, so what it holds changes how long a call takes and never its value.
 */
public final class Memo {
  private static final long CAPACITY_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 8, 256L << 20);
  private static final int ENTRY_BYTES = 400;
  private static final Cache<Key<?>, Entry> ENTRIES =
      Caffeine.newBuilder()
          .maximumWeight(CAPACITY_BYTES)
          .weigher((Key<?> key, Entry entry) -> entry.bytes())
          .executor(Runnable::run)
          .build();

  private Memo() {}

  /** Names a result of type T. Implement it with a record of all that the result depends on. */
  public interface Key<T> {
    /** Roughly the memory that the key and this result keep alive. */
    long bytesWith(T result);
  }

  private record Entry(Object result, int bytes) {}

  /** The remembered result, or else the computed one. Computations may nest. */
  @SuppressWarnings("unchecked") // An entry is only ever stored under a Key of its own type.
  public static <T> T get(Key<T> key, Supplier<T> compute) {
    Entry known = ENTRIES.getIfPresent(key);
    if (known != null) {
      return (T) known.result();
    }
    T result = compute.get();
    long bytes = Math.min(Integer.MAX_VALUE, ENTRY_BYTES + key.bytesWith(result));
    ENTRIES.put(key, new Entry(result, (int) bytes));
    return result;
  }

  /** Forgets everything. */
  public static void clear() {
    ENTRIES.invalidateAll();
  }
}
