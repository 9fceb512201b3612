package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Tails;
import org.apache.commons.numbers.gamma.LogGamma;

/** S(x) = exp(−(x/scale)^shape). */
public record Weibull(double shape, double scale) implements LogTailDistribution {
  public Weibull {
    Check.positive(shape, "shape");
    Check.positive(scale, "scale");
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : -Math.pow(x / scale, shape);
  }

  @Override
  public double logDensity(double x) {
    return x < 0
        ? Double.NEGATIVE_INFINITY
        : Math.log(shape / scale) + Tails.logPower(x / scale, shape - 1) + logSurvival(x);
  }

  @Override
  public double mean() {
    return Math.exp(Math.log(scale) + LogGamma.value(1 + 1 / shape));
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    return scale * Math.pow(-logTail, 1 / shape);
  }
}
