package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Tails;
import org.apache.commons.numbers.gamma.LogBeta;

/** Burr's type XII: S(x) = (1 + (x/scale)^c)^−k. */
public record Burr(double c, double k, double scale) implements LogTailDistribution {
  public Burr {
    Check.positive(c, "c");
    Check.positive(k, "k");
    Check.positive(scale, "scale");
  }

  /** ln(1 + (x/scale)^c), where the power itself may overflow. */
  private double logBase(double x) {
    return Tails.logSum(0, c * Math.log(x / scale));
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : -k * logBase(x);
  }

  @Override
  public double logDensity(double x) {
    return x < 0
        ? Double.NEGATIVE_INFINITY
        : Math.log(c * k / scale) + Tails.logPower(x / scale, c - 1) - (k + 1) * logBase(x);
  }

  @Override
  public double tailIndex() {
    return c * k;
  }

  @Override
  public double mean() {
    return tailIndex() <= 1 || k <= 1 / c
        ? Double.POSITIVE_INFINITY
        : scale * k * Math.exp(LogBeta.value(k - 1 / c, 1 + 1 / c));
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    // (e^y − 1)^(1/c), in a form that a large y cannot overflow.
    double y = -logTail / k;
    return scale * Math.exp((y + Math.log(-Math.expm1(-y))) / c);
  }
}
