package catsheet.numerics;

import org.apache.commons.numbers.fraction.GeneralizedContinuedFraction;
import org.apache.commons.numbers.fraction.GeneralizedContinuedFraction.Coefficient;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The normal and gamma tails, with logs that stay finite where the tails themselves underflow. */
public final class Tails {
  /** ln √(2π). */
  public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private static final double ROOT_HALF = Math.sqrt(0.5);
  private static final double NEAR_UNDERFLOW = 1e-280;

  private Tails() {}

  /** P(Z > z) for a standard normal Z. */
  public static double normal(double z) {
    return Erfc.value(z * ROOT_HALF) / 2;
  }

  /** The z with this tail. */
  public static double inverseNormal(double tail) {
    return InverseErfc.value(2 * tail) / ROOT_HALF;
  }

  /** ln P(Z > z). */
  public static double logNormal(double z) {
    return z < 0 ? Math.log1p(-normal(-z)) : Math.log(Erfcx.value(z * ROOT_HALF) / 2) - z * z / 2;
  }

  /** P(G > y) for a gamma G of scale 1. */
  public static double gamma(double shape, double y) {
    if (y <= 0) {
      return 1;
    }
    return Double.isInfinite(y) ? 0 : RegularizedGamma.Q.value(shape, y);
  }

  /** P(G ≤ y). */
  public static double gammaLower(double shape, double y) {
    if (y <= 0) {
      return 0;
    }
    return Double.isInfinite(y) ? 1 : RegularizedGamma.P.value(shape, y);
  }

  /** ln P(G > y). */
  public static double logGamma(double shape, double y) {
    double tail = gamma(shape, y);
    if (tail > 0.5) {
      return Math.log1p(-gammaLower(shape, y));
    }
    if (tail > NEAR_UNDERFLOW || Double.isInfinite(y) || y < shape + 1) {
      return Math.log(tail);
    }
    // Legendre: Γ(a, y) = y^a·e^−y / (y + 1 − a + 1·(a − 1)/(y + 3 − a + 2·(a − 2)/(...))).
    int[] term = {0};
    double fraction =
        GeneralizedContinuedFraction.value(
            y + 1 - shape,
            () -> {
              int n = ++term[0];
              return Coefficient.of(n * (shape - n), y + 2 * n + 1 - shape);
            });
    return shape * Math.log(y) - y - LogGamma.value(shape) - Math.log(fraction);
  }

  /** The log density of G at y. */
  public static double logGammaDensity(double shape, double y) {
    if (y < 0 || Double.isInfinite(y)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (y == 0) {
      return logPower(0, shape - 1);
    }
    // The library's density avoids the cancellation that the plain formula has at large shapes.
    double density = shape < 100 ? 0 : RegularizedGamma.P.derivative(shape, y);
    return density > NEAR_UNDERFLOW
        ? Math.log(density)
        : (shape - 1) * Math.log(y) - y - LogGamma.value(shape);
  }

  /** ln(base^exponent), with 0^0 = 1. */
  public static double logPower(double base, double exponent) {
    return exponent == 0 ? 0 : exponent * Math.log(base);
  }

  /** ln(e^first + e^second). */
  public static double logSum(double first, double second) {
    double larger = Math.max(first, second);
    return Double.isInfinite(larger)
        ? larger
        : larger + Math.log1p(Math.exp(-Math.abs(first - second)));
  }
}
