package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Draws;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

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

  @Override
  public Tilt esscher(double aversion) {
    return new Gamma(1, mean).esscher(aversion);
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    return -mean * logTail;
  }

  @Override
  public double sampleSum(long count, UniformRandomProvider random) {
    return mean * Draws.gamma((double) count, random);
  }
}
