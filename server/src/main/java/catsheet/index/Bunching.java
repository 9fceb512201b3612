package catsheet.index;

import catsheet.loss.Distribution;
import catsheet.numerics.Bisection;
import java.util.function.DoubleUnaryOperator;

/**
 * Sums of round or nearly equal losses bunch around multiples of one amount, so that their tail
 * falls in steps. A coarse lattice smooths the steps away and so does the next, which refinement
 * would take for convergence. These bounds stop that.
 */
final class Bunching {
  /** The ratio of a normal law's interquartile range to its standard deviation. */
  private static final double QUARTILE_GAP = 1.35;

  /** With fewer events, the coarsest lattice that is ever accepted shows the steps. */
  private static final double FEW_EVENTS = 10;

  private Bunching() {}

  /** The fewest cells from which refinement would see the steps that nearly equal losses make. */
  static double cellsToShowSteps(LatticeSum sum, double span) {
    double cells = 0;
    for (RandomSum part : sum.parts()) {
      Distribution severity = part.severity();
      boolean isOnPoints = sum.unit().isPresent() && severity.atoms().massAbove(0) > 0;
      if (part.count().mean() >= FEW_EVENTS && !isOnPoints) {
        double size = upperQuantile(severity::survival, 0.5);
        double variation = quartileGap(severity::survival) / QUARTILE_GAP / size;
        double events = span / size / 2;
        // n losses damp the steps by exp(−2π²·n·variation²), and e^−20 is out of sight.
        if (events * variation * variation < 1 && events < 100 * part.count().mean()) {
          cells = Math.max(cells, events * Math.sqrt(events) / 2);
        }
      }
    }
    return cells;
  }

  /**
   * The share of the outcomes in which no continuous loss is wide enough to smear the steps at the
   * multiples of the unit. One of spread s leaves about unit/s of a step.
   */
  static double shareInSteps(LatticeSum sum, double unit) {
    double share = 1;
    for (RandomSum part : sum.parts()) {
      Distribution severity = part.severity();
      if (severity.continuousMass() > 0) {
        double left = Math.min(1, unit / quartileGap(severity::continuousSurvival));
        share *= part.count().noneOf(severity.continuousMass() * (1 - left));
      }
    }
    return share;
  }

  private static double quartileGap(DoubleUnaryOperator tail) {
    return upperQuantile(tail, 0.25) - upperQuantile(tail, 0.75);
  }

  /** The amount exceeded by this share of the losses above 0. */
  private static double upperQuantile(DoubleUnaryOperator tail, double share) {
    double level = share * tail.applyAsDouble(0);
    return Bisection.least(x -> tail.applyAsDouble(x) <= level, 0, Double.MAX_VALUE);
  }
}
