package catsheet.index.yearly;

import catsheet.index.YearEvents;
import catsheet.index.exact.CommonUnit;
import catsheet.index.exact.Summand;
import catsheet.loss.Atoms;
import catsheet.loss.Discrete;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Part of a year of an undated table. Each event falls in it with its share of the year as its
 * chance, so the total is a mixture over the subsets of each year's events.
 *
 * <p>A subset is its largest event plus a subset of the smaller ones, whose law grows an event at a
 * time. Where the table has too many subsets to list, that law is moved to a grid once it gets
 * long, keeping its mean, and the lightest totals are pooled with their nearest neighbours.
 */
public final class ThinnedYears {
  /** Up to so many in all, every subset is listed. */
  private static final int MOST_SUBSETS = 4_000_000;

  /** Otherwise those of a year with up to so many events are. */
  private static final int MOST_LISTED = 13;

  /** A year with more has the subsets of so many of its smallest listed, and then a grid. */
  private static final int FIRST_LISTED = 9;

  private static final int POINTS = 6000;

  private final double chance;
  private final boolean isListable;
  private final OptionalDouble unit;
  private final PooledAtoms totals;
  private final GriddedTotals gridded;

  // The JIT vectorises a loop only where its arrays share one index, so shifts are copied here.
  private final double[] near = new double[POINTS];
  private final double[] far = new double[POINTS];

  private ThinnedYears(double chance, boolean isListable, OptionalDouble unit) {
    this.chance = chance;
    this.isListable = isListable;
    this.unit = unit;
    totals = new PooledAtoms(!isListable);
    gridded = new GriddedTotals(totals, unit);
  }

  /** The law of the total, or of the largest, of what the events count for under the terms. */
  public static Atoms lawOf(YearEvents events, double chance, Payout terms, boolean takesLargest) {
    double subsets = 0;
    for (int year = 0; year < events.listedYears() && subsets <= MOST_SUBSETS; year++) {
      subsets += Math.pow(2, counted(events, year, terms).length);
    }
    boolean isListable = subsets <= MOST_SUBSETS || takesLargest;
    ThinnedYears law =
        new ThinnedYears(
            chance, isListable, isListable ? OptionalDouble.empty() : unitOf(events, terms));
    double none = events.quietWeight();
    for (int year = 0; year < events.listedYears(); year++) {
      Deadline.check();
      double[] rising = counted(events, year, terms);
      double weight = events.weight(year) / events.totalWeight();
      none += events.weight(year) * Math.pow(1 - chance, rising.length);
      if (takesLargest) {
        law.addLargest(rising, weight);
      } else {
        law.addTotals(rising, weight);
      }
    }
    law.gridded.pour();
    law.totals.addExactly(0, none / events.totalWeight());
    return law.totals.atoms();
  }

  private static OptionalDouble unitOf(YearEvents events, Payout terms) {
    double[] losses =
        IntStream.range(0, events.size())
            .mapToDouble(event -> terms.apply(events.loss(event)))
            .toArray();
    return CommonUnit.of(List.of(Summand.single(Discrete.equallyLikely(losses))));
  }

  private static double[] counted(YearEvents events, int year, Payout terms) {
    return IntStream.range(events.start(year), events.start(year + 1))
        .mapToDouble(events::loss)
        .map(terms::apply)
        .filter(loss -> loss > 0)
        .sorted()
        .toArray();
  }

  /** The chance that this one of a year's events falls in the stretch, and no larger one does. */
  private double chanceOfLargest(double[] rising, int event) {
    return chance * Math.pow(1 - chance, rising.length - 1 - event);
  }

  private void addLargest(double[] rising, double weight) {
    for (int event = 0; event < rising.length; event++) {
      totals.addExactly(rising[event], weight * chanceOfLargest(rising, event));
    }
  }

  private void addTotals(double[] rising, double weight) {
    int listed = isListable || rising.length <= MOST_LISTED ? rising.length : FIRST_LISTED;
    double[] sums = new double[1 << Math.max(0, listed - 1)];
    double[] masses = new double[sums.length];
    masses[0] = 1;
    for (int event = 0; event < listed; event++) {
      int size = 1 << event;
      double share = weight * chanceOfLargest(rising, event);
      for (int i = 0; i < size; i++) {
        totals.add(rising[event] + sums[i], share * masses[i]);
      }
      for (int i = 0; i < size && size < sums.length; i++) {
        sums[size + i] = sums[i] + rising[event];
        masses[size + i] = masses[i] * chance;
        masses[i] *= 1 - chance;
      }
    }
    if (listed < rising.length) {
      Grid smaller = new Grid(firstStep(sums[sums.length - 1]), sums, masses);
      for (int event = listed; event < rising.length; event++) {
        smaller.add(rising[event - 1]);
        smaller.addTo(rising[event], weight * chanceOfLargest(rising, event));
      }
    }
  }

  /** A multiple of the losses' common unit, so that sums of round losses stay round. */
  private double firstStep(double reach) {
    double step = unit.orElse(Math.scalb(1.0, Math.getExponent(reach / POINTS)));
    while (reach / step > POINTS - 2) {
      step *= 2;
    }
    return step;
  }

  /**
   * The law of a subset's total on multiples of a step, which doubles as the total outgrows them.
   */
  private final class Grid {
    private double step;
    private final double[] masses = new double[POINTS + 2];
    private int size = 1;

    Grid(double step, double[] sums, double[] chances) {
      this.step = step;
      for (int i = 0; i < sums.length; i++) {
        double place = placeOf(sums[i]);
        int below = (int) place;
        masses[below] += chances[i] * (below + 1 - place);
        masses[below + 1] += chances[i] * (place - below);
        size = Math.max(size, below + 2);
      }
    }

    /** In steps. An amount that lies on a point but for rounding is put exactly on it. */
    private double placeOf(double amount) {
      double place = amount / step;
      return Math.abs(place - Math.rint(place)) < 1e-9 ? Math.rint(place) : place;
    }

    /** One more event that may be in the subset. */
    void add(double loss) {
      while (size + placeOf(loss) + 1 > POINTS) {
        coarsen();
      }
      double place = placeOf(loss);
      int shift = (int) place;
      double further = chance * (place - shift);
      int longer = size + shift + 1;
      Arrays.fill(near, 0, longer, 0);
      Arrays.fill(far, 0, longer, 0);
      System.arraycopy(masses, 0, near, shift, size);
      System.arraycopy(masses, 0, far, shift + 1, size);
      double without = 1 - chance;
      double nearer = chance - further;
      for (int k = 0; k < longer; k++) {
        masses[k] = without * masses[k] + nearer * near[k] + further * far[k];
      }
      size = longer;
    }

    /** Each odd point is shared between its neighbours. */
    private void coarsen() {
      int fewer = size / 2 + 1;
      masses[0] += masses[1] / 2;
      for (int k = 1; k < fewer; k++) {
        masses[k] = masses[2 * k] + (masses[2 * k - 1] + masses[2 * k + 1]) / 2;
      }
      Arrays.fill(masses, fewer, size, 0);
      size = fewer;
      step *= 2;
    }

    /** Adds the totals that these subsets make with a larger event. */
    void addTo(double largest, double weight) {
      gridded.add(step, placeOf(largest), masses, size, weight);
    }
  }
}
