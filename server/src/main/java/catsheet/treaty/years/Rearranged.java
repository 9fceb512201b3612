package catsheet.treaty.years;

import catsheet.index.table.EventIds;
import catsheet.index.table.Occurrences;
import catsheet.index.table.YearCount;
import catsheet.numerics.Deadline;
import catsheet.numerics.PartStore;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gathers the years of a new table, each of whose occurrences stands for one of other tables. */
public final class Rearranged {
  /** The most events, or years, that listing every case may make. */
  static final int MOST_LISTED = 4_000_000;

  private final IntStream.Builder places = IntStream.builder();
  private final DoubleStream.Builder times = DoubleStream.builder();
  private final IntStream.Builder starts = IntStream.builder().add(0);
  private final DoubleStream.Builder chances = DoubleStream.builder();
  private int size;
  private int closed;

  /**
   * The occurrences, and the place that each stands for, or -1 for none.
   *
   * @param key equal for two only if they stand for the same places of a table
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Table(Object key, Occurrences occurrences, int[] places) {
    /** With only those that stand for one of the tables, whose places start here. */
    Table side(int first, int count) {
      return new Table(
          List.of(key, first),
          occurrences,
          Arrays.stream(places)
              .map(place -> place >= first && place < first + count ? place - first : -1)
              .toArray());
    }
  }

  /** Remembered under a key that says all that the filling depends on. */
  static Table of(Object key, boolean isDated, Consumer<Rearranged> filling) {
    return PartStore.get(
        key,
        () -> {
          Rearranged years = new Rearranged();
          filling.accept(years);
          double[] chances = years.chances.build().toArray();
          int[] slots = IntStream.range(0, chances.length).toArray();
          return new Table(
              key,
              new Occurrences(
                  key,
                  YearCount.of(Math.max(1, slots.length)).weighted(slots, chances),
                  slots,
                  years.starts.build().toArray(),
                  isDated ? years.times.build().toArray() : new double[0],
                  EventIds.own("", event -> event)),
              years.places.build().toArray());
        },
        table -> table.occurrences.bytes());
  }

  void add(int place, double time) {
    places.add(place);
    times.add(time);
    size++;
  }

  /** Ends a year of this probability. A year with no events is not listed. */
  void close(double chance) {
    Deadline.check();
    if (size > closed) {
      starts.add(size);
      chances.add(chance);
      closed = size;
    }
  }
}
