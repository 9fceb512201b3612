package catsheet.index.yearly;

import catsheet.index.LayerUse;
import catsheet.index.Outcome;
import catsheet.index.exact.ExactLaw;
import catsheet.index.exact.Scenario;
import catsheet.index.exact.Summand;
import catsheet.index.exact.UnseenSteps;
import catsheet.loss.Atoms;
import catsheet.loss.Discrete;
import catsheet.loss.Law;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Deadline;
import catsheet.numerics.Extrapolation;
import catsheet.numerics.Memo;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A layer that independent years use up between them. What each year is already known to use is
 * taken off first. The rest of each is rounded to points across the layer, keeping its mean, and
 * the years are convolved. One year alone is then exact, so only the outcomes in which several use
 * a part are refined.
 */
public final class IndependentYears {
  private static final int FEWEST_CELLS = 4;

  /**
   * Round losses in the layer fall on the points of 15 times a power of two more often than on any
   * other.
   */
  private static final int FEWEST_FOR_ATOMS = 15;

  private static final int MOST_CELLS = 8192;

  /**
   * Shorter terms allow each year the same error as this one, so that all the dates of a bond share
   * the work.
   */
  private static final int USUAL_YEARS = 3;

  private final List<Year> years = new ArrayList<>();
  private final double attachment;
  private final double width;
  private final double known;

  /** From what total on the year uses more of the layer than it has already. */
  private record Year(Outcome outcome, Law law, double from) {}

  /**
   * A result from one set of points.
   *
   * @param onLast for a probability, what several years' parts put on the last point
   */
  private record Reading(double value, OptionalDouble onLast) {}

  private record Key(List<Scenario> scenarios, double from, double width, int cells, double error)
      implements Memo.Key<double[]> {
    @Override
    public long bytesWith(double[] areas) {
      return (long) Double.BYTES * areas.length + Summand.bytesOf(scenarios.get(0).parts());
    }
  }

  public IndependentYears(List<Outcome> outcomes, double attachment, double width) {
    this.attachment = attachment;
    this.width = width;
    double used = 0;
    for (Outcome outcome : outcomes) {
      double excess =
          Payout.layer(0, attachment, Double.POSITIVE_INFINITY)
              .apply(outcome.scenarios().get(0).knownAmount());
      used += excess;
      years.add(new Year(outcome, outcome.exact(), attachment + excess));
    }
    known = used;
  }

  public double someChance(double error) {
    double chance = 0;
    for (Year year : years) {
      chance += (1 - chance) * year.law.withinAbsolute(error / years.size()).survival(attachment);
    }
    return chance;
  }

  private double left() {
    return width - known;
  }

  private boolean isUsedUp() {
    return known >= width * LayerUse.OfLaw.JUST_BELOW;
  }

  public double expected(double error) {
    if (isUsedUp()) {
      return 1;
    }
    double share =
        listed()
            .map(total -> total.withinAbsolute(error).layerLoss(0, left()) / left())
            .orElseGet(() -> refined(error, IndependentYears::expected));
    return Math.min(1, (known + share * left()) / width);
  }

  /** P(total > k) is built up a year at a time, so that a small one keeps its digits. */
  private static Reading expected(List<double[]> masses) {
    double[] tail = new double[masses.get(0).length - 1];
    for (double[] year : masses) {
      tail = tailAfter(tail, year);
    }
    return new Reading(Arrays.stream(tail).average().orElseThrow(), OptionalDouble.empty());
  }

  public double fullChance(double error) {
    if (isUsedUp()) {
      return 1;
    }
    return listed()
        .map(total -> new LayerUse.OfLaw(total.withinAbsolute(error), 0, left()).fullChance())
        .orElseGet(
            () -> {
              double[] none = new double[years.size()];
              double[] all = new double[years.size()];
              for (int i = 0; i < none.length; i++) {
                Year year = years.get(i);
                // This one only scales what is rounded up, a small share of the layer's chance.
                none[i] = year.law.withinAbsolute(error).cdf(year.from);
                all[i] =
                    new LayerUse.OfLaw(
                            year.law.withinAbsolute(innerError(error)), year.from, left())
                        .fullChance();
              }
              return Math.max(
                  0, Math.min(1, refined(error, masses -> fullChance(masses, none, all))));
            });
  }

  /**
   * Some year uses it all, or several use parts that add up to it. Half of what lands on the last
   * point lies beyond it, but not where one year's part was only rounded up to it.
   */
  private static Reading fullChance(List<double[]> masses, double[] none, double[] all) {
    int last = masses.get(0).length - 1;
    double[] parts = new double[last + 1];
    parts[0] = 1;
    double beyond = 0;
    double roundedUp = 0;
    double noneYet = 1;
    for (int i = 0; i < masses.size(); i++) {
      double[] year = masses.get(i).clone();
      year[last] -= all[i];
      double[] sums = new double[last + 1];
      double passing = all[i];
      for (int k = 0; k <= last; k++) {
        beyond += parts[k] * passing;
        passing += year[last - k];
        for (int j = 0; j + k <= last; j++) {
          sums[j + k] += parts[k] * year[j];
        }
      }
      parts = sums;
      roundedUp = roundedUp * none[i] + noneYet * year[last];
      noneYet *= none[i];
    }
    double onLast = parts[last] - roundedUp;
    return new Reading(beyond + onLast / 2, OptionalDouble.of(onLast));
  }

  private static double[] tailAfter(double[] tail, double[] year) {
    double[] after = new double[tail.length];
    double above = 0;
    for (int k = tail.length - 1; k >= 0; k--) {
      above += year[k + 1];
      after[k] = above;
      for (int j = 0; j <= k; j++) {
        after[k] += year[j] * tail[k - j];
      }
    }
    return after;
  }

  /** The law of the total, where every year is only atoms. */
  private Optional<Law> listed() {
    List<Summand> parts = new ArrayList<>();
    for (Year year : years) {
      Optional<Atoms> atoms = year.law.atomsUpTo(year.from + left());
      if (atoms.isEmpty()) {
        return Optional.empty();
      }
      parts.add(
          Summand.single(
              new Discrete(
                  atoms.get().moved(Payout.layer(0, year.from, left())::apply).normalised())));
    }
    return Optional.of(ExactLaw.of(parts));
  }

  private double innerError(double error) {
    return error / 2 / Math.max(USUAL_YEARS, years.size());
  }

  /** The reading is given each year's probabilities at the points. */
  private double refined(double error, Function<List<double[]>, Reading> read) {
    Extrapolation result = new Extrapolation();
    boolean hasAtoms =
        years.stream()
            .flatMap(year -> year.outcome.scenarios().get(0).parts().stream())
            .anyMatch(part -> !part.isCertain() && part.severity().atoms().massAbove(0) > 0);
    double[] onLast = new double[2];
    for (int cells = hasAtoms ? FEWEST_FOR_ATOMS : FEWEST_CELLS; cells <= MOST_CELLS; cells *= 2) {
      Deadline.check();
      List<double[]> masses = new ArrayList<>();
      for (Year year : years) {
        masses.add(massesOf(areas(year, cells, innerError(error))));
      }
      Reading reading = read.apply(masses);
      result.add(reading.value, 4);
      double near = reading.onLast.orElse(0);
      // What does not shrink with the step, or with its square, lies on the width itself.
      double pile = Math.abs(8 * near - 6 * onLast[0] + onLast[1]) / 3;
      onLast = new double[] {near, onLast[0]};
      double left = error / 2 - result.error() - pile / 2;
      if (left >= 0 && (hasAtoms || combs(reading, masses) <= left)) {
        return result.value();
      }
    }
    throw outOfReach();
  }

  /**
   * What combs finer than the points can add. Where parts add up to the width, one is at least its
   * share of it, and some other year has a part too.
   */
  private double combs(Reading reading, List<double[]> masses) {
    int cells = masses.get(0).length - 1;
    double others = masses.stream().mapToDouble(year -> 1 - year[0]).sum();
    double frequency = Math.scalb(Math.PI, -Math.getExponent(left() / cells) - 1);
    double depth = 0;
    for (Year year : years) {
      for (Scenario scenario : year.outcome.scenarios()) {
        List<Summand> parts =
            scenario.parts().stream()
                .filter(part -> !part.isCertain() && !part.isNothing())
                .toList();
        double start = year.from - scenario.knownAmount();
        double reach = Math.scalb(2.0, Math.getExponent(start + left()));
        depth +=
            scenario.weight()
                * new UnseenSteps(parts, reach, frequency, UnseenSteps.Carried.NOTHING)
                    .onProbability(start + left() / years.size());
      }
    }
    // A comb cannot move more than the probability within a point of the width.
    double nearWidth = Math.abs(reading.onLast.orElse(others * others / cells));
    double onProbability = Math.min(nearWidth, depth * Math.min(1, others));
    return reading.onLast.isPresent() ? onProbability : onProbability / cells;
  }

  /** The year's expected loss to the layer up to each point, as a share of the layer. */
  private double[] areas(Year year, int cells, double error) {
    return Memo.get(
        new Key(year.outcome.scenarios(), year.from, left(), cells, error),
        () -> {
          double[] coarser = cells % 2 == 0 ? areas(year, cells / 2, error) : new double[1];
          double[] areas = new double[cells + 1];
          Arrays.setAll(
              areas,
              k ->
                  k % 2 == 0 && (k == 0 || cells % 2 == 0)
                      ? coarser[k / 2]
                      : year.law
                              .withinAbsolute(error * cells / k)
                              .layerLoss(year.from, left() * k / cells)
                          / left());
          return areas;
        });
  }

  private static double[] massesOf(double[] areas) {
    int cells = areas.length - 1;
    double[] masses = new double[cells + 1];
    double before = 1;
    for (int k = 0; k <= cells; k++) {
      double tail = k == cells ? 0 : (areas[k + 1] - areas[k]) * cells;
      masses[k] = before - tail;
      before = tail;
    }
    return masses;
  }

  static Refusal outOfReach() {
    return new Refusal(
        "The years' erosion did not reach its accuracy. That happens where the losses of several years often add up to just the layer's width. Move the exhaustion slightly.");
  }
}
