package catsheet.frequency;

import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.List;

/** Gives a frequency its seasons, and starts them part-way through their year. */
@Internal
public final class Seasons {
  private Seasons() {}

  /**
   * The frequency whose time 0 is this share of the way through its seasons' year. One that has no
   * seasons counts from the start of the risk period already, and stays as it is.
   */
  public static Frequency turned(Frequency frequency, double share) {
    return frequency instanceof Patterned patterned ? turnedPattern(patterned, share) : frequency;
  }

  private static Patterned turnedPattern(Patterned frequency, double share) {
    if (frequency instanceof Seasonal seasons) {
      return share == 0 ? seasons : new Turned(seasons, share);
    } else if (frequency instanceof Scaled scaled) {
      return new Scaled(turnedPattern(scaled.base(), share), scaled.factor());
    } else if (frequency instanceof NegativeBinomial mixed) {
      return new NegativeBinomial(turnedPattern(mixed.base(), share), mixed.shape());
    }
    return frequency;
  }

  /** Whether every year is like the first, and tells nothing of another. */
  public static boolean repeatsYearly(Frequency frequency) {
    return frequency instanceof Scaled scaled
        ? repeatsYearly(scaled.base())
        : frequency instanceof Poisson || frequency instanceof Seasonal;
  }

  /** The time by which this share of a year's events have fallen. */
  public static double timeReaching(double share, Seasonal seasons) {
    List<Double> parts = seasons.shares();
    double left = share;
    int part = 0;
    for (; part + 1 < parts.size() && left >= parts.get(part); part++) {
      left -= parts.get(part);
    }
    return (part + (left < parts.get(part) ? left / parts.get(part) : 0)) / parts.size();
  }

  /** A constant rate, known or not, shared out over the year as these seasons share theirs. */
  public static Patterned within(Frequency frequency, Seasonal seasons) {
    if (frequency instanceof Poisson constant) {
      return new Seasonal(constant.rate(), seasons.shares());
    } else if (frequency instanceof Scaled scaled) {
      return within(scaled.base(), seasons).scaled(scaled.factor());
    } else if (frequency instanceof NegativeBinomial mixed) {
      return new NegativeBinomial(within(mixed.base(), seasons), mixed.shape());
    }
    throw new Refusal(
        "index has a frequency that already changes over time, so it takes no season. Leave the season out, or give the index a constant rate.");
  }

  /** Seasons that are this share of the way through their year at time 0. */
  private record Turned(Seasonal seasons, double share) implements Patterned {
    @Override
    public double rate(double time) {
      return seasons.rate(time + share);
    }

    @Override
    public double peakRate() {
      return seasons.peakRate();
    }

    /** Whole years are counted apart, so that they have one count from whatever day they start. */
    @Override
    public double expectedCount(double from, double to) {
      double years = Math.floor(to - from);
      double start = from - Math.floor(from) + share;
      return years * seasons.yearlyRate()
          + seasons.expectedCount(start, start + (to - from - years));
    }

    @Override
    public double[] jumps(double from, double to) {
      return Arrays.stream(seasons.jumps(from + share, to + share))
          .map(time -> time - share)
          .filter(time -> time > from && time < to)
          .toArray();
    }
  }
}
