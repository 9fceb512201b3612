package catsheet.index.yearly;

import catsheet.frequency.CountChain;
import catsheet.index.Outcome;
import catsheet.loss.Law;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The counts of risk years that tell of each other, under a wandering rate or waiting times that
 * run across the years' ends, as far as they matter to a layer.
 */
public final class LinkedCounts {
  private static final int FEWEST_EVENTS = 64;
  private static final int MOST_EVENTS = 16_384;

  /** Most results need no less, so they share their counts. */
  private static final double USUAL_COUNT_ERROR = 1e-10;

  private static final double LEAST_COUNT_ERROR = 1e-13;

  private final CountChain chain;
  private final double[] times;
  private final List<IntFunction<Outcome>> totals;
  private final double exhaustion;

  /**
   * For years whose events still to come fall between these times.
   *
   * @param totals each year's, given the number of those events
   */
  public LinkedCounts(
      CountChain chain, double[] times, List<IntFunction<Outcome>> totals, double exhaustion) {
    this.chain = chain;
    this.times = times;
    this.totals = totals;
    this.exhaustion = exhaustion;
  }

  /**
   * Counts are told apart until they are too rare to matter, or all but sure to use the layer up.
   */
  public JointCounts within(double error) {
    double allowed = error / totals.size();
    double countError = allowed >= USUAL_COUNT_ERROR ? USUAL_COUNT_ERROR : LEAST_COUNT_ERROR;
    for (int most = FEWEST_EVENTS; most <= MOST_EVENTS; most *= 2) {
      double[] reached = JointCounts.chancesOfMost(chain, times, most);
      int count = most;
      if (IntStream.range(0, totals.size())
          .allMatch(year -> isLumpHarmless(year, count, reached[year], allowed))) {
        return JointCounts.of(chain, times, most, countError);
      }
    }
    throw Refusal.of(
            "The trigger \"annual\" follows this frequency up to %s events a year, and it can bring"
                + " more. Model only larger events.",
            MOST_EVENTS)
        .orMethod("mc");
  }

  private boolean isLumpHarmless(int year, int count, double chance, double error) {
    if (chance <= error) {
      return true;
    }
    double allowed = error / chance / 2;
    Law total = totals.get(year).apply(count).exact();
    // A rough reading settles most cases, and cannot fail for want of accuracy.
    return total.withinAbsolute(Math.max(allowed, 1e-3)).cdf(exhaustion) <= allowed + 1e-3
        && total.withinAbsolute(allowed).cdf(exhaustion) <= allowed;
  }
}
