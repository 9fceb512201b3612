package catsheet.loss;

import catsheet.numerics.Check;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The generalised extreme value law: F(x) = exp(−t) with t = (1 + shape·z)^(−1/shape) and z = (x −
 * location)/scale. A positive shape is the heavy tail.
 */
public record ExtremeValue(double shape, double scale, double location) implements Distribution {
  private static final double EULER = 0.5772156649015329;

  public ExtremeValue {
    Check.finite(shape, "shape");
    Check.positive(scale, "scale");
    Check.finite(location, "location");
  }

  private double logT(double x) {
    return GeneralisedPareto.logPowerTail(shape, (x - location) / scale);
  }

  @Override
  public double cdf(double x) {
    return Math.exp(-Math.exp(logT(x)));
  }

  @Override
  public double survival(double x) {
    return -Math.expm1(-Math.exp(logT(x)));
  }

  @Override
  public double logSurvival(double x) {
    double logT = logT(x);
    // There 1 − exp(−t) equals t to the last bit.
    return logT < -40 ? logT : Distribution.super.logSurvival(x);
  }

  @Override
  public double logDensity(double x) {
    double logT = logT(x);
    return Double.isInfinite(logT)
        ? Double.NEGATIVE_INFINITY
        : (1 + shape) * logT - Math.exp(logT) - Math.log(scale);
  }

  @Override
  public double tailIndex() {
    return shape > 0 ? 1 / shape : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] kinks() {
    return shape < 0 ? new double[] {location - scale / shape} : new double[0];
  }

  /** location + scale·(Γ(1 − shape) − 1)/shape. */
  @Override
  public double mean() {
    if (shape >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    double standardMean =
        Math.abs(shape) < 1e-5
            ? EULER + shape * (EULER * EULER / 2 + Math.PI * Math.PI / 12)
            : Math.expm1(LogGamma.value(1 - shape)) / shape;
    return location + scale * standardMean;
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    double logCdf = logTail < -1 ? Math.log1p(-Math.exp(logTail)) : Math.log(-Math.expm1(logTail));
    double logT = logTail < -40 ? logTail : Math.log(-logCdf);
    return location + scale * GeneralisedPareto.powerTailAt(shape, logT);
  }
}
