package catsheet.index;

import catsheet.frequency.Patterned;
import catsheet.frequency.Poisson;
import catsheet.index.exact.Scenario;
import catsheet.index.exact.Summand;
import catsheet.index.yearly.ThinnedYears;
import catsheet.loss.Atoms;
import catsheet.loss.Discrete;
import catsheet.numerics.Check;
import catsheet.numerics.Deadline;
import catsheet.numerics.Internal;
import catsheet.numerics.Memo;
import catsheet.numerics.Refusal;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A year loss table: each year of the term is an independent draw from the table's years, with its
 * events together. Two are equal only if they are one object, since each is built once for its
 * table.
 */
public final class YearTable implements LossIndex {
  private static final int MOST_YEARS = 100;

  /**
   * Parts of undated years take seconds to make, and are so large that in the common store their
   * own lattices would push them out between a bond's dates. These give way when memory is short.
   */
  private static final Cache<Key, Discrete> THINNED =
      Caffeine.newBuilder()
          .expireAfterAccess(Duration.ofMinutes(1))
          .softValues()
          .executor(Runnable::run)
          .build();

  private final YearEvents events;

  /** The share of the table's year that is gone at time 0. Earlier days wrap to the year's end. */
  private final double turn;

  /** When an event with no date falls: one a year. */
  private final Patterned undated;

  /** The stretch is in the table's own year, and wraps if it starts after it ends. */
  private record Key(YearEvents events, double from, double to, Counting terms)
      implements Memo.Key<Discrete> {
    @Override
    public long bytesWith(Discrete law) {
      return law.bytes();
    }
  }

  /**
   * From rows in any order.
   *
   * @param years how many the table stands for, those without a loss included
   * @param yearOfRow any number that tells the years apart, below 2³¹
   */
  public YearTable(long years, int[] yearOfRow, double[] lossOfRow, Optional<double[]> timeOfRow) {
    this(
        YearEvents.ofRows(
            Check.whole((double) years, 1, Integer.MAX_VALUE, "years"),
            yearOfRow,
            lossOfRow,
            timeOfRow));
  }

  public YearTable(YearEvents events) {
    this(events, 0, new Poisson(1));
  }

  private YearTable(YearEvents events, double turn, Patterned undated) {
    this.events = events;
    this.turn = turn;
    this.undated = undated;
  }

  @Override
  public YearTable retimed(Timing timing) {
    if (!isDated()) {
      return new YearTable(events, 0, timing.of(undated).requirePatterned("season"));
    } else if (timing instanceof Timing.Turn turned) {
      return new YearTable(events, (turn + turned.share()) % 1, undated);
    }
    throw new Refusal(
        "The year table's events have days, which are its season. Leave the season out, or read the table with \"day=none\".");
  }

  @Override
  public Outcome at(double horizon) {
    return between(0, horizon);
  }

  @Override
  public boolean dependsOnHistory() {
    return false;
  }

  @Override
  public Periods periods() {
    return Periods.independent(0, List.of(), this::between);
  }

  /**
   * The rest of the current year is that stretch of a fresh year: a table cannot say what its start
   * foretells.
   */
  @Override
  public LossIndex given(double now, List<KnownEvent> known) {
    return AsOf.ofIndependent(now, known, this::between);
  }

  private boolean isDated() {
    return events.occurrences().hasTimes();
  }

  private Outcome between(double from, double to) {
    return yearByYear(from, to, (year, start, end) -> within(start, end));
  }

  /** What happens between two times within one risk year, each as a share of it. */
  @Internal
  public interface Stretch {
    Outcome of(int year, double start, double end);
  }

  /** The total of independent years between two times. */
  @Internal
  public static Outcome yearByYear(double from, double to, Stretch stretch) {
    requireFollowed(to);
    List<Outcome> parts = new ArrayList<>();
    for (int year = (int) from; year < to; year++) {
      double start = withinYear(from - year);
      double end = withinYear(to - year);
      if (start < end) {
        parts.add(stretch.of(year, start, end));
      }
    }
    return Outcome.sumOf(parts);
  }

  /** How many years end between two times. */
  @Internal
  public static int yearEndsBetween(double from, double to) {
    requireFollowed(to);
    return (int) Math.max(0, Math.floor(to + 1e-9) - Math.floor(from + 1e-9));
  }

  private static void requireFollowed(double horizon) {
    if (horizon > MOST_YEARS) {
      throw Refusal.of(
          "A table of years is followed for up to %s years, but the horizon is %s.",
          MOST_YEARS, horizon);
    }
  }

  /** The chance that an event with no date falls in a stretch of a risk year. */
  @Internal
  public double shareOf(double start, double end) {
    return withinYear(inTableYear(end, true) - inTableYear(start, false));
  }

  /** An event's time in the risk year from its time in the table's, or NaN outside a stretch. */
  @Internal
  public DoubleUnaryOperator timesWithin(double start, double end) {
    double from = end - start == 1 ? 0 : inTableYear(start, false);
    double to = end - start == 1 ? 1 : inTableYear(end, true);
    return time ->
        !holds(from, to, time)
            ? Double.NaN
            : time < withinYear(turn) ? time + 1 - turn : time - turn;
  }

  /**
   * The time in the table's own year at which a stretch starts or ends. With no dates it is the
   * share of the year's events that are gone.
   */
  private double inTableYear(double time, boolean isEnd) {
    if (!isDated()) {
      return withinYear(undated.expectedCount(0, time));
    }
    double turned = time + turn;
    return withinYear(turned > 1 || (turned == 1 && !isEnd) ? turned - 1 : turned);
  }

  /** The events in a stretch of one risk year. */
  @Internal
  public Outcome within(double from, double to) {
    double start = to - from == 1 ? 0 : inTableYear(from, false);
    double end = to - from == 1 ? 1 : inTableYear(to, true);
    if (start == end) {
      return Outcome.certain(0);
    }
    return new Outcome(
        terms -> List.of(new Scenario(1, List.of(Summand.single(lawOf(start, end, terms))))),
        () -> lawOf(start, end, Counting.TOTAL).cumulants(),
        (random, terms) -> sample(start, end, terms, random));
  }

  /**
   * Rounded, so that a date a hair past a year's end opens no new year, and like stretches share
   * their law.
   */
  private static double withinYear(double time) {
    return Math.max(0, Math.min(1, Math.rint(time * 1e9) / 1e9));
  }

  /** Whether a stretch, which may wrap, holds a time. */
  private static boolean holds(double from, double to, double time) {
    // An event with no date among those that have one is in the whole year.
    return from <= to ? (time >= from && time < to) || to - from == 1 : time >= from || time < to;
  }

  private double sample(double start, double end, Counting terms, UniformRandomProvider random) {
    int drawn = events.draw(random);
    double total = 0;
    if (drawn < events.listedYears()) {
      for (int i = events.start(drawn); i < events.start(drawn + 1); i++) {
        double time = isDated() ? events.time(i) : random.nextDouble();
        total = holds(start, end, time) ? terms.join(total, terms.apply(events.loss(i))) : total;
      }
    }
    return total;
  }

  private Discrete lawOf(double from, double to, Counting terms) {
    if (!isDated() && from > 0) {
      // Without dates only a stretch's length matters.
      return lawOf(0, withinYear(to - from), terms);
    }
    Key key = new Key(events, from, to, terms);
    return isDated() || to == 1
        ? Memo.get(key, () -> new Discrete(totalsWithin(from, to, terms)))
        : thinnedLaw(key);
  }

  /** Not made within the cache, where another call would wait for it beyond its own deadline. */
  private Discrete thinnedLaw(Key key) {
    Discrete law = THINNED.getIfPresent(key);
    if (law == null) {
      law =
          new Discrete(
              ThinnedYears.lawOf(events, key.to, key.terms.payout(), key.terms.takesLargest()));
      THINNED.put(key, law);
    }
    return law;
  }

  private Atoms totalsWithin(double from, double to, Counting terms) {
    DoubleStream.Builder totals = DoubleStream.builder().add(0);
    DoubleStream.Builder weights = DoubleStream.builder().add(events.quietWeight());
    for (int year = 0; year < events.listedYears(); year++) {
      if (year % 1024 == 0) {
        Deadline.check();
      }
      double total = 0;
      for (int i = events.start(year); i < events.start(year + 1); i++) {
        total =
            to - from == 1 || holds(from, to, events.time(i))
                ? terms.join(total, terms.apply(events.loss(i)))
                : total;
      }
      totals.add(total);
      weights.add(events.weight(year));
    }
    double[] amounts = totals.build().toArray();
    double[] masses = weights.build().toArray();
    if (Arrays.stream(masses, 1, masses.length).allMatch(weight -> weight == masses[1])) {
      // Equal weights need not follow their totals, which spares a search for each.
      Arrays.parallelSort(amounts, 1, amounts.length);
    }
    return Atoms.of(amounts, masses).reweighted((total, weight) -> weight / events.totalWeight());
  }
}
