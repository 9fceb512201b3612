package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Draws;
import catsheet.numerics.Tails;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The inverse Gaussian law, of variance mean³/shape. With a, b = √(shape/2x)·(x/mean ∓ 1), S(x) =
 * exp(−a²)·(erfcx(a) − erfcx(b))/2, a form in which the usual exp(2·shape/mean) cannot overflow.
 */
public record InverseGaussian(double mean, double shape) implements DirectlySampled {
  private static final double GAUSS_NODE = Math.sqrt(0.6);

  public InverseGaussian {
    Check.positive(mean, "mean");
    Check.positive(shape, "shape");
  }

  @Override
  public double cdf(double x) {
    if (x <= 0 || Double.isInfinite(x)) {
      return x <= 0 ? 0 : 1;
    }
    double halfGap = Math.sqrt(shape / (2 * x));
    double a = halfGap * (x / mean - 1);
    return Tails.normal(-a * Math.sqrt(2)) + Math.exp(-a * a) * Erfcx.value(a + 2 * halfGap) / 2;
  }

  @Override
  public double survival(double x) {
    return Math.exp(logSurvival(x));
  }

  @Override
  public double logSurvival(double x) {
    if (x <= 0 || Double.isInfinite(x)) {
      return x <= 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
    double halfGap = Math.sqrt(shape / (2 * x));
    double a = halfGap * (x / mean - 1);
    return a < -0.5 ? Math.log1p(-cdf(x)) : Math.log(erfcxFall(a, halfGap) / 2) - a * a;
  }

  /** erfcx(a) − erfcx(a + 2·halfGap), by integrating the slope where subtracting would cancel. */
  private static double erfcxFall(double a, double halfGap) {
    if (halfGap > 0.005 * Math.max(1, a)) {
      return Erfcx.value(a) - Erfcx.value(a + 2 * halfGap);
    }
    double middle = a + halfGap;
    double offset = halfGap * GAUSS_NODE;
    return halfGap * (5 * fall(middle - offset) + 8 * fall(middle) + 5 * fall(middle + offset)) / 9;
  }

  /** −erfcx′(u), from its asymptotic series where the two terms of the formula cancel. */
  private static double fall(double u) {
    double inverse = 1 / (u * u);
    return u > 100
        ? inverse * (1 - inverse * (1.5 - 3.75 * inverse)) / Math.sqrt(Math.PI)
        : 2 / Math.sqrt(Math.PI) - 2 * u * Erfcx.value(u);
  }

  @Override
  public double logDensity(double x) {
    if (x <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double gap = x / mean - 1;
    return (Math.log(shape) - 3 * Math.log(x) - shape * gap * gap / x) / 2 - Tails.LOG_ROOT_TWO_PI;
  }

  @Override
  public Tilt esscher(double aversion) {
    double bound = shape / (2 * mean * mean);
    if (aversion >= bound) {
      throw Tilt.pastMomentFunction(aversion, bound);
    }
    double root = Math.sqrt(1 - aversion / bound);
    return new Tilt(
        Math.exp(2 * mean * aversion / (1 + root)), new InverseGaussian(mean / root, shape));
  }

  /** Michael, Schucany and Haas: one of the two losses that give the same chi-square draw. */
  @Override
  public double sample(UniformRandomProvider random) {
    double normal = Draws.normal(random);
    double half = mean * normal * normal / (2 * shape);
    double ratio = 1 + half + Math.sqrt(half * (half + 2));
    return random.nextDouble() * (1 + ratio) <= ratio ? mean / ratio : mean * ratio;
  }

  @Override
  public double sampleSum(long count, UniformRandomProvider random) {
    return count == 0 ? 0 : new InverseGaussian(mean * count, shape * count * count).sample(random);
  }
}
