package catsheet.loss;

import catsheet.numerics.Check;
import java.util.Optional;

/** S(x) = exp(−x/mean). */
public record Exponential(double mean) implements LogTailDistribution {
  public Exponential {
    Check.positive(mean, "mean");
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : -x / mean;
  }

  @Override
  public double logDensity(double x) {
    return x < 0 ? Double.NEGATIVE_INFINITY : -x / mean - Math.log(mean);
  }

  @Override
  public Cumulants cumulants() {
    return new Gamma(1, mean).cumulants();
  }

  @Override
  public Optional<ErlangMixture> asErlang() {
    return new Gamma(1, mean).asErlang();
  }

  @Override
  public Tilt tilted(double power) {
    return new Gamma(1, mean).tilted(power);
  }
}
