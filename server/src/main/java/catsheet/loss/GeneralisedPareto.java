package catsheet.loss;

import catsheet.numerics.Check;

/**
 * S(x) = (1 + shape·z)^(−1/shape) with z = (x − location)/scale ≥ 0. A positive shape is the heavy
 * tail, 0 the exponential, and a negative one ends at a largest loss.
 */
public record GeneralisedPareto(double shape, double scale, double location)
    implements LogTailDistribution {
  public GeneralisedPareto {
    Check.finite(shape, "shape");
    Check.positive(scale, "scale");
    Check.finite(location, "location");
  }

  /** ln((1 + shape·z)^(−1/shape)), continued by its limits at shape 0 and past an end point. */
  static double logPowerTail(double shape, double z) {
    return shape == 0 ? -z : -Math.log1p(Math.max(-1, shape * z)) / shape;
  }

  @Override
  public double logSurvival(double x) {
    return x <= location ? 0 : logPowerTail(shape, (x - location) / scale);
  }

  @Override
  public double logDensity(double x) {
    if (x < location || shape * (x - location) / scale < -1) {
      return Double.NEGATIVE_INFINITY;
    }
    return (shape == -1 ? 0 : (1 + shape) * logSurvival(x)) - Math.log(scale);
  }

  @Override
  public double tailIndex() {
    return shape > 0 ? 1 / shape : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] kinks() {
    return shape < 0 ? new double[] {location, location - scale / shape} : new double[] {location};
  }

  @Override
  public double mean() {
    return shape >= 1 ? Double.POSITIVE_INFINITY : location + scale / (1 - shape);
  }

  /** The inverse of {@link #logPowerTail}. */
  static double powerTailAt(double shape, double logTail) {
    return shape == 0 ? -logTail : Math.expm1(-shape * logTail) / shape;
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    return location + scale * powerTailAt(shape, logTail);
  }
}
