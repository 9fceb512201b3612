package catsheet.loss;

import catsheet.numerics.Internal;
import java.util.function.IntToDoubleFunction;

/** The first four cumulants, which add over independent amounts. A missing one is infinite. */
public record Cumulants(double mean, double variance, double third, double fourth) {
  /** Those of the constant 0. */
  public static final Cumulants ZERO = new Cumulants(0, 0, 0, 0);

  /** From the mean and the second to fourth moments about it. */
  public static Cumulants ofCentral(double mean, double second, double third, double fourth) {
    return new Cumulants(mean, second, third, fourth - 3 * second * second).withoutNaN();
  }

  private static Cumulants ofRaw(double m1, double m2, double m3, double m4) {
    if (varianceOf(m1, m2) == 0) {
      return new Cumulants(m1, 0, 0, 0);
    }
    return ofCentral(
        m1,
        m2 - m1 * m1,
        m3 - 3 * m1 * m2 + 2 * m1 * m1 * m1,
        m4 - 4 * m1 * m3 + 6 * m1 * m1 * m2 - 3 * m1 * m1 * m1 * m1);
  }

  /** From a mean and a mean square. What rounding leaves of their difference is no variance. */
  @Internal
  public static double varianceOf(double mean, double square) {
    double variance = square - mean * mean;
    return Double.isInfinite(square) ? square : variance <= 1e-13 * square ? 0 : variance;
  }

  /** From E[X^order], given by order. */
  public static Cumulants ofRaw(IntToDoubleFunction moment) {
    return ofRaw(
        moment.applyAsDouble(1),
        moment.applyAsDouble(2),
        moment.applyAsDouble(3),
        moment.applyAsDouble(4));
  }

  /** Those of the amount times a factor above 0. */
  public Cumulants times(double factor) {
    double square = factor * factor;
    return new Cumulants(
        mean * factor, variance * square, third * square * factor, fourth * square * square);
  }

  /** E[X^order], for orders 1 to 4. */
  public double rawMoment(int order) {
    double square = mean * mean;
    double moment =
        switch (order) {
          case 1 -> mean;
          case 2 -> variance + square;
          case 3 -> third + 3 * variance * mean + square * mean;
          case 4 ->
              fourth + 4 * third * mean + (3 * variance + 6 * square) * variance + square * square;
          default -> throw new IllegalArgumentException("No moment of order " + order);
        };
    return orInfinite(moment);
  }

  /** The cumulant of this order, from 1 to 4. */
  public double ofOrder(int order) {
    return new double[] {mean, variance, third, fourth}[order - 1];
  }

  /** The third cumulant over the deviation cubed. */
  public double skewness() {
    return third / variance / Math.sqrt(variance);
  }

  /** The fourth cumulant over the variance squared. */
  public double excessKurtosis() {
    return fourth / variance / variance;
  }

  /** Those of the sum with an independent amount. */
  public Cumulants plus(Cumulants other) {
    return new Cumulants(
        mean + other.mean, variance + other.variance, third + other.third, fourth + other.fourth);
  }

  /** Those of a sum of independent copies of this amount, their number having these cumulants. */
  public Cumulants summedOver(Cumulants count) {
    double square = mean * mean;
    return new Cumulants(
            count.mean * mean,
            count.mean * variance + count.variance * square,
            count.mean * third + 3 * count.variance * mean * variance + count.third * square * mean,
            count.mean * fourth
                + count.variance * (4 * mean * third + 3 * variance * variance)
                + 6 * count.third * square * variance
                + count.fourth * square * square)
        .withoutNaN();
  }

  /** Only a missing moment makes ∞ − ∞ or 0·∞ in these formulas. */
  private Cumulants withoutNaN() {
    return new Cumulants(
        orInfinite(mean), orInfinite(variance), orInfinite(third), orInfinite(fourth));
  }

  private static double orInfinite(double value) {
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }
}
