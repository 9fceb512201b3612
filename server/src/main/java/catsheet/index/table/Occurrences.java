package catsheet.index.table;

/**
 * Which events happen in which years. Every part that is cut from one table shares that table's. It
 * takes the arrays over: there may be ten million events.
 *
 * @param key equal for two only if they hold the same
 * @param slots of the years that have events, in order
 * @param starts where each such year's events start, and last their number
 * @param times each event's as a share of its year, or NaN; none where no event has one
 */
@SuppressWarnings("ArrayRecordComponent") // Compared only by its key, and never changed.
public record Occurrences(
    Object key, YearCount years, int[] slots, int[] starts, double[] times, EventIds ids) {
  public int size() {
    return starts[slots.length];
  }

  public boolean hasTimes() {
    return times.length > 0;
  }

  /** NaN for an event with no date. */
  public double time(int event) {
    return hasTimes() ? times[event] : Double.NaN;
  }

  public long bytes() {
    return 8L * slots.length + 20L * size();
  }
}
