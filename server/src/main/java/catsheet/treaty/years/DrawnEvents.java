package catsheet.treaty.years;

import catsheet.index.YearEvents;
import catsheet.index.table.EventIds;
import catsheet.index.table.Occurrences;
import catsheet.index.table.YearCount;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The occurrences that one thread has simulated, in any order of years. */
final class DrawnEvents {
  private int[] years = new int[16];
  private int[] events = new int[16];
  private double[] times = new double[16];
  private double[] losses = new double[16];
  private int size;

  /** The event is its place in what it was drawn from. */
  void add(int year, double time, int event, double loss) {
    if (size == years.length) {
      years = Arrays.copyOf(years, size + size / 2);
      events = Arrays.copyOf(events, years.length);
      times = Arrays.copyOf(times, years.length);
      losses = Arrays.copyOf(losses, years.length);
    }
    years[size] = year;
    events[size] = event;
    times[size] = time;
    losses[size++] = loss;
  }

  /**
   * All of them as one table.
   *
   * @param idsOf gives the ids from each occurrence's event
   */
  static YearEvents byYear(
      List<DrawnEvents> lots, Object key, int count, Function<int[], EventIds> idsOf) {
    YearCount years = YearCount.of(count);
    int[] places = new int[years.slotCount() + 1];
    for (DrawnEvents lot : lots) {
      for (int i = 0; i < lot.size; i++) {
        places[lot.years[i] + 1]++;
      }
    }
    int[] slots =
        IntStream.range(0, years.slotCount()).filter(slot -> places[slot + 1] > 0).toArray();
    Arrays.parallelPrefix(places, Integer::sum);
    int total = places[places.length - 1];
    int[] starts =
        IntStream.concat(Arrays.stream(slots).map(slot -> places[slot]), IntStream.of(total))
            .toArray();
    int[] events = new int[total];
    double[] times = new double[total];
    double[] losses = new double[total];
    for (DrawnEvents lot : lots) {
      for (int i = 0; i < lot.size; i++) {
        int place = places[lot.years[i]]++;
        events[place] = lot.events[i];
        times[place] = lot.times[i];
        losses[place] = lot.losses[i];
      }
    }
    return new YearEvents(
        new Occurrences(key, years, slots, starts, times, idsOf.apply(events)), losses);
  }
}
