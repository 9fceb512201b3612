package catsheet.loss;

import catsheet.numerics.Check;

/** The single-parameter Pareto law: S(x) = (minimum/x)^alpha. */
public record Pareto(double alpha, double minimum) implements LogTailDistribution {
  public Pareto {
    Check.positive(alpha, "alpha");
    Check.positive(minimum, "minimum");
  }

  @Override
  public double logSurvival(double x) {
    return x <= minimum ? 0 : -alpha * Math.log(x / minimum);
  }

  @Override
  public double logDensity(double x) {
    return x < minimum ? Double.NEGATIVE_INFINITY : Math.log(alpha / x) + logSurvival(x);
  }

  @Override
  public double tailIndex() {
    return alpha;
  }

  @Override
  public double[] kinks() {
    return new double[] {minimum};
  }

  @Override
  public double mean() {
    return alpha <= 1 ? Double.POSITIVE_INFINITY : minimum * alpha / (alpha - 1);
  }

  @Override
  public Tilt tilted(double power) {
    if (power >= alpha) {
      throw Tilt.infinite(power);
    }
    return new Tilt(
        Math.pow(minimum, power) * alpha / (alpha - power), new Pareto(alpha - power, minimum));
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    return minimum * Math.exp(-logTail / alpha);
  }
}
