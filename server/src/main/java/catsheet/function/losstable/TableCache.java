package catsheet.function.losstable;

import catsheet.numerics.Deadline;
import catsheet.numerics.Memo;
import catsheet.numerics.PartStore;
import catsheet.numerics.Refusal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * The files' cells and the indices read from them, which are too large for {@link Memo}. The least
 * recently used go first, and the newest always stays, so that no table that can be read at all is
 * read again for every call.
 */
public final class TableCache {
  /** For a year loss table: a row's loss and time, and its place in four orders. */
  public static final int WORKING_BYTES_PER_ROW = 32;

  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
  private static final long CAPACITY_BYTES = HEAP_BYTES / 5 * 2;

  /** The rest is for the other caches, and for the calls that go on meanwhile. */
  private static final long MOST_WHILE_READING = HEAP_BYTES / 10 * 7;

  /** A large file takes much of the heap while it is read, and its callers come together. */
  private static final Lock LARGE_READING = new ReentrantLock();

  /** Apart from that, so that a small file never waits for a large one. */
  private static final Lock SMALL_READING = new ReentrantLock();

  private static final long LARGE_BYTES = 2 << 20;

  private static final Map<Memo.Key<?>, Entry> ENTRIES =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);

  private static long heldBytes;

  private record Entry(Object result, long bytes) {}

  private TableCache() {}

  /** What is remembered of a file of this size, or else what is now read from it. */
  @SuppressWarnings("unchecked") // An entry is only ever stored under a key of its own type.
  public static <T> T get(Memo.Key<T> key, long fileBytes, Supplier<T> reader) {
    Entry known = find(key);
    if (known != null) {
      return (T) known.result;
    }
    Lock reading = fileBytes > LARGE_BYTES ? LARGE_READING : SMALL_READING;
    acquire(reading);
    try {
      known = find(key);
      if (known != null) {
        return (T) known.result;
      }
      T result = reader.get();
      keep(key, new Entry(result, key.bytesWith(result)));
      return result;
    } finally {
      reading.unlock();
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // The caller's try follows at once.
  private static void acquire(Lock lock) {
    try {
      do {
        Deadline.check();
      } while (!lock.tryLock(20, TimeUnit.MILLISECONDS));
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      lock.lock();
    }
  }

  private static synchronized Entry find(Memo.Key<?> key) {
    return ENTRIES.get(key);
  }

  private static synchronized void keep(Memo.Key<?> key, Entry entry) {
    shrinkTo(CAPACITY_BYTES - entry.bytes);
    ENTRIES.put(key, entry);
    heldBytes += entry.bytes;
  }

  /**
   * Forgets other tables until the heap can take more, or refuses what it never could.
   *
   * @param origin the file's name, or empty text for a range
   * @param inUse what the table holds already
   */
  public static synchronized void makeRoom(String origin, long inUse, long more) {
    if (inUse + more > MOST_WHILE_READING) {
      throw Refusal.of(
          "%s is too large for Java's heap of %s MB. Give it about %s GB with CATSHEET_JAVA_OPTS=-Xmx%3$sg, or export fewer rows or columns.",
          origin.isEmpty() ? "table" : origin,
          HEAP_BYTES >> 20,
          (((inUse + more) * 8 / 5) >> 30) + 1);
    }
    shrinkTo(MOST_WHILE_READING - more);
  }

  /** The keys of intermediate results would keep a forgotten table alive. */
  private static void shrinkTo(long mostBytes) {
    long before = heldBytes;
    for (Iterator<Entry> oldest = ENTRIES.values().iterator();
        heldBytes > mostBytes && oldest.hasNext();
        oldest.remove()) {
      heldBytes -= oldest.next().bytes;
    }
    if (heldBytes < before) {
      Memo.clear();
    }
  }

  /** Forgets every table, and every intermediate result. */
  public static synchronized void clear() {
    shrinkTo(-1);
    PartStore.clear();
    Memo.clear();
  }
}
