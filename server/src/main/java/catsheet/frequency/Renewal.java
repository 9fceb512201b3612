package catsheet.frequency;

import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Events whose waiting times are drawn from those in a record. The first wait starts at time 0.
 *
 * @param waits whole days between neighbouring events, in rising order; 0 for two on one day
 * @param lastEvent the time from which the current wait runs
 */
public record Renewal(List<Integer> waits, double lastEvent) implements Frequency {
  private static final double DAYS_A_YEAR = 365.25;
  private static final int MOST_DAYS = 40_000;

  /** From the record's dates as day numbers, in any order. */
  public static Renewal of(double[] dates) {
    int[] days = Arrays.stream(dates).mapToInt(date -> (int) Math.floor(date)).sorted().toArray();
    if (days.length < 2 || days[0] == days[days.length - 1]) {
      throw new Refusal(
          "dates must hold events on at least two different days, counting only losses at or above"
              + " the threshold, or there are no waiting times to draw from.");
    }
    Integer[] waits = new Integer[days.length - 1];
    Arrays.setAll(waits, i -> days[i + 1] - days[i]);
    return new Renewal(Arrays.stream(waits).sorted().toList(), 0);
  }

  private int daysUpTo(double time) {
    double days = Math.floor((time - lastEvent) * DAYS_A_YEAR + 1e-6);
    if (days > MOST_DAYS) {
      throw Refusal.of("A horizon of %s years is too long to follow day by day.", time);
    }
    return (int) days;
  }

  /**
   * The waits that could still be running at {@code from}, none having ended since the last event.
   */
  private List<Integer> openWaits(double from) {
    int passed = from > lastEvent ? daysUpTo(from) : -1;
    List<Integer> open = waits.stream().filter(wait -> wait > passed).toList();
    if (open.isEmpty()) {
      throw Refusal.of(
          "By now there has been no event for %s days, longer than any wait in the record (%s days)."
              + " List every event up to now in events.",
          passed, waits.get(waits.size() - 1));
    }
    return open;
  }

  @Override
  public double expectedCount(double from, double to) {
    return count(from, to).mean();
  }

  @Override
  public EventCount count(double from, double to) {
    List<Integer> open = openWaits(from);
    int days = daysUpTo(to);
    return to <= from
        ? EventCount.NONE
        : TabulatedCount.of(List.of(this, from, to), () -> masses(open, days));
  }

  /** There are at least n events if the first n waits end within the days. */
  private double[] masses(List<Integer> firstWaits, int days) {
    double[] arrival = new double[days + 1];
    arrival[0] = 1;
    double[] delayed = new double[days + 1];
    CountTable table = new CountTable(0);
    Map<Integer, Double> shares = sharesOf(firstWaits);
    Map<Integer, Double> laterShares = sharesOf(waits);
    double reached = 1;
    for (int n = 0; reached > 1e-20; n++) {
      Deadline.check();
      double[] next = new double[days + 1];
      double overshot = 0;
      for (Map.Entry<Integer, Double> share : shares.entrySet()) {
        int wait = share.getKey();
        double chance = share.getValue();
        // Copied first, because the JIT vectorises a loop only where its arrays share one index.
        System.arraycopy(
            arrival, 0, delayed, Math.min(wait, days + 1), Math.max(0, days + 1 - wait));
        for (int day = wait; day <= days; day++) {
          next[day] += chance * delayed[day];
        }
        for (int day = Math.max(0, days + 1 - wait); day <= days; day++) {
          overshot += chance * arrival[day];
        }
      }
      table.addAt(n, overshot);
      reached = Arrays.stream(next).sum();
      arrival = next;
      shares = laterShares;
    }
    return table.masses();
  }

  private static Map<Integer, Double> sharesOf(List<Integer> waits) {
    Map<Integer, Double> shares = new TreeMap<>();
    waits.forEach(wait -> shares.merge(wait, 1.0 / waits.size(), Double::sum));
    return shares;
  }

  @Override
  public ToIntFunction<UniformRandomProvider> countSampler(double from, double to) {
    List<Integer> open = openWaits(from);
    int days = to <= from ? -1 : daysUpTo(to);
    return random -> {
      int count = 0;
      for (int day = open.get(random.nextInt(open.size())); day <= days; count++) {
        day += waits.get(random.nextInt(waits.size()));
      }
      return count;
    };
  }

  @Override
  public boolean isDeterministic() {
    return false;
  }

  @Override
  public Frequency given(double now, double[] eventTimes) {
    Renewal known = new Renewal(waits, Arrays.stream(eventTimes).max().orElse(0));
    known.openWaits(now);
    return known;
  }

  @Override
  public Frequency scaled(double factor) {
    throw new Refusal("Waiting times drawn from a record cannot be scaled.");
  }
}
