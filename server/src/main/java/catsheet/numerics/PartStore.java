package catsheet.numerics;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * What has been worked out for each part, so that a changed book pays only for what changed. Keys
 * hold no table, and values are held softly, so nothing here can cause a lack of memory.
 */
@Internal
public final class PartStore {
  private static final int ENTRY_BYTES = 1024;
  private static final RecentValues<Object, SoftReference<Object>> ENTRIES =
      new RecentValues<>(Runtime.getRuntime().maxMemory() / 5 * 2);

  private PartStore() {}

  /** Computations may nest. */
  @SuppressWarnings("unchecked") // The first word of a key says what type is stored under it.
  public static <T> T get(Object key, Supplier<T> compute, ToLongFunction<T> bytes) {
    SoftReference<Object> held = ENTRIES.find(key);
    Object known = held == null ? null : held.get();
    if (known != null) {
      return (T) known;
    }
    T value = compute.get();
    ENTRIES.keep(key, new SoftReference<>(value), bytes.applyAsLong(value) + ENTRY_BYTES);
    return value;
  }

  /** Forgets everything. */
  public static void clear() {
    ENTRIES.clear();
  }
}
