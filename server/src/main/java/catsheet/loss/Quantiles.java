package catsheet.loss;

import catsheet.numerics.Bisection;
import java.util.function.DoubleUnaryOperator;

/** Inverts a distribution function that may jump. */
public final class Quantiles {
  /** So that masses of 0.98 and 0.015 reach 0.995, whichever way their sum was rounded. */
  public static final double SAME_PROBABILITY = 1e-14;

  private Quantiles() {}

  static double of(Law law, Atoms atoms, double p) {
    // 1 − p is exact above a half, and there the tail has more digits than the distribution
    // function.
    DoubleUnaryOperator surplus = p > 0.5 ? x -> (1 - p) - law.survival(x) : x -> law.cdf(x) - p;
    return firstReached(surplus, atoms, -Double.MAX_VALUE, Double.POSITIVE_INFINITY);
  }

  /** The least x in [from, to] at which the surplus P(L ≤ x) − p is not negative. */
  public static double firstReached(
      DoubleUnaryOperator surplus, Atoms atoms, double from, double to) {
    if (atoms.size() > 0) {
      double nearly = Bisection.least(x -> surplus.applyAsDouble(x) >= -SAME_PROBABILITY, from, to);
      if (atoms.massAt(nearly) > 0) {
        return atoms.snap(nearly);
      }
    }
    return Bisection.least(x -> surplus.applyAsDouble(x) >= 0, from, to);
  }
}
