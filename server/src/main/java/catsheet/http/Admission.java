package catsheet.http;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/** Shares out the server's {@link Capacity} among requests, and turns away what does not fit. */
final class Admission {
  /** Memory is taken in blocks, so that reading a cell seldom touches the shared count. */
  private static final long BLOCK_BYTES = 16 << 10;

  private final Capacity capacity;
  private final Semaphore places;
  private final AtomicLong bytesHeld = new AtomicLong();

  Admission(Capacity capacity) {
    this.capacity = capacity;
    this.places = new Semaphore(capacity.requests());
  }

  Ticket admit() {
    if (!places.tryAcquire()) {
      throw Rejection.busy();
    }
    return new Ticket();
  }

  /** How many calls a request may have under way: all the workers when it is alone. */
  int fairShareOfWorkers() {
    int admitted = capacity.requests() - places.availablePermits();
    return Math.max(1, capacity.workers() / Math.max(1, admitted));
  }

  /** One request's place and memory, for use on that request's thread. */
  final class Ticket implements AutoCloseable {
    private long used;
    private long held;

    /** Accounts for memory that the request's arguments are taking. */
    void charge(long bytes) {
      used += bytes;
      if (used <= held) {
        return;
      }
      if (used > capacity.argumentBytes()) {
        throw Rejection.tooLarge(
            "The request holds more cells than fit in the server's memory. Use smaller ranges, or"
                + " start the server with a larger heap.");
      }
      long more = Math.min(used + BLOCK_BYTES, capacity.argumentBytes()) - held;
      held += more;
      if (bytesHeld.addAndGet(more) > capacity.argumentBytes()) {
        throw Rejection.busy();
      }
    }

    @Override
    public void close() {
      bytesHeld.addAndGet(-held);
      places.release();
    }
  }
}
