package catsheet.numerics;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The process's one store of intermediate results, bounded to an eighth of the heap. Only pure
 * functions of the key go in, so what it holds changes how long a call takes and never its value.
 */
public final class Memo {
  private static final long CAPACITY_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 8, 256L << 20);
  private static final int ENTRY_BYTES = 400;

  /**
   * The least recently used go first. Caffeine admits by frequency, and so turns away what the call
   * under way has just made and is about to need again.
   */
  private static final Map<Hashed, Entry> ENTRIES =
      new LinkedHashMap<>(1024, 0.75f, /* accessOrder= */ true);

  private static long heldBytes;

  private Memo() {}

  /** Names a result of type T. Implement it with a record of all that the result depends on. */
  public interface Key<T> {
    /** Roughly the memory that the key and this result keep alive. */
    long bytesWith(T result);
  }

  private record Entry(Object result, long bytes) {}

  /** A key with its hash worked out before the lock is taken. */
  private record Hashed(Key<?> key, int hash) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Hashed hashed && hash == hashed.hash && key.equals(hashed.key);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** The remembered result, or else the computed one. Computations may nest. */
  @SuppressWarnings("unchecked") // An entry is only ever stored under a Key of its own type.
  public static <T> T get(Key<T> key, Supplier<T> compute) {
    Hashed hashed = new Hashed(key, key.hashCode());
    Entry known = find(hashed);
    if (known != null) {
      return (T) known.result();
    }
    T result = compute.get();
    keep(hashed, new Entry(result, ENTRY_BYTES + key.bytesWith(result)));
    return result;
  }

  private static synchronized Entry find(Hashed key) {
    return ENTRIES.get(key);
  }

  private static synchronized void keep(Hashed key, Entry entry) {
    if (entry.bytes > CAPACITY_BYTES || ENTRIES.putIfAbsent(key, entry) != null) {
      return;
    }
    heldBytes += entry.bytes;
    for (Iterator<Entry> oldest = ENTRIES.values().iterator();
        heldBytes > CAPACITY_BYTES;
        oldest.remove()) {
      heldBytes -= oldest.next().bytes;
    }
  }

  /** Forgets everything. */
  public static synchronized void clear() {
    ENTRIES.clear();
    heldBytes = 0;
  }
}
