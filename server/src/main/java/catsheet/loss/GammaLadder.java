package catsheet.loss;

import catsheet.numerics.Deadline;
import catsheet.numerics.Tails;

/**
 * Weighted sums of gamma tails at one point y, over as many as a million shapes. Only shapes near y
 * need any work, and from one shape to the next whole one it is Q(a + 1) = Q(a) + f(a + 1) with f(a
 * + 1) = f(a)·y/a, f being the density. Each tail is climbed in the direction that only adds.
 */
final class GammaLadder {
  /** A density below this has too few digits left to climb from. */
  private static final double NEAR_UNDERFLOW = 1e-280;

  /** Over a longer gap between shapes, starting afresh is quicker. */
  private static final int LONGEST_CLIMB = 100;

  /** What one shape adds to a sum, before its weight. */
  interface Term {
    double of(double shape, double tail, double density);
  }

  private GammaLadder() {}

  /** Σ weight × term, over the shapes above 0. */
  static double sumOfTails(Atoms shapes, double y, Term term) {
    Deadline.check();
    double sum = 0;
    double tail = 0;
    double density = 0;
    for (int i = shapes.value(0) == 0 ? 1 : 0; i < shapes.size(); i++) {
      double shape = shapes.value(i);
      if (y <= 0 || isFarBelow(y, shape, 9)) {
        sum += shapes.mass(i) * term.of(shape, 1, 0);
      } else if (density > NEAR_UNDERFLOW || !underflows(shape, y)) {
        double gap = density > NEAR_UNDERFLOW ? shape - shapes.value(i - 1) : Double.NaN;
        if (gap <= LONGEST_CLIMB && gap == Math.rint(gap)) {
          for (int below = (int) gap; below > 0; below--) {
            density *= y / (shape - below);
            tail += density;
          }
        } else {
          density = Math.exp(Tails.logGammaDensity(shape, y));
          tail = Tails.gamma(shape, y);
        }
        sum += shapes.mass(i) * term.of(shape, tail, density);
      }
    }
    return sum;
  }

  /** Σ weight × P(shape, y), over the shapes above 0. */
  static double sumOfLowerTails(Atoms shapes, double y) {
    Deadline.check();
    double sum = 0;
    double lower = 0;
    double density = 0;
    for (int i = shapes.size() - 1; y > 0 && i >= 0 && shapes.value(i) > 0; i--) {
      double shape = shapes.value(i);
      if (isFarBelow(shape + 40, y, 9)) {
        sum += shapes.mass(i);
      } else if (!isFarBelow(y, shape, 40)) {
        if (density > NEAR_UNDERFLOW && shape == shapes.value(i + 1) - 1) {
          lower += density;
          density *= shape / y;
        } else {
          density = Math.exp(Tails.logGammaDensity(shape, y));
          lower = Tails.gammaLower(shape, y);
        }
        sum += shapes.mass(i) * lower;
      }
    }
    return sum;
  }

  /** By Chernoff's bound, ln Q(a, y) ≤ a − y + a·ln(y/a) for a below y. */
  private static boolean underflows(double shape, double y) {
    return isFarBelow(shape + 750, y, 40)
        || (shape + 750 < y && shape - y + shape * Math.log(y / shape) < -750);
  }

  /** Whether small lies more than so many times √large below large. */
  private static boolean isFarBelow(double small, double large, double deviations) {
    double gap = large - small;
    return gap > 0 && (gap * gap > deviations * deviations * large || Double.isInfinite(large));
  }
}
