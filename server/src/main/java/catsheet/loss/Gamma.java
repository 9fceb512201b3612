package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Draws;
import catsheet.numerics.Tails;
import java.util.Optional;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.rng.UniformRandomProvider;

/** The density is proportional to x^(shape − 1)·exp(−x/scale). */
public record Gamma(double shape, double scale) implements DirectlySampled {
  public Gamma {
    Check.positive(shape, "shape");
    Check.positive(scale, "scale");
  }

  @Override
  public double cdf(double x) {
    return Tails.gammaLower(shape, x / scale);
  }

  @Override
  public double survival(double x) {
    return Tails.gamma(shape, x / scale);
  }

  @Override
  public double logSurvival(double x) {
    return Tails.logGamma(shape, x / scale);
  }

  @Override
  public double logDensity(double x) {
    return Tails.logGammaDensity(shape, x / scale) - Math.log(scale);
  }

  @Override
  public double mean() {
    return shape * scale;
  }

  @Override
  public Cumulants cumulants() {
    double variance = shape * scale * scale;
    return CentralMoments.requireFinite(
        new Cumulants(mean(), variance, 2 * variance * scale, 6 * variance * scale * scale));
  }

  @Override
  public Optional<ErlangMixture> asErlang() {
    return Optional.of(new ErlangMixture(Atoms.at(shape, 1), scale));
  }

  @Override
  public Tilt tilted(double power) {
    if (shape + power <= 0) {
      throw Tilt.infinite(power);
    }
    return new Tilt(
        Math.pow(scale, power) / GammaRatio.delta(shape, power), new Gamma(shape + power, scale));
  }

  @Override
  public Tilt esscher(double aversion) {
    if (aversion * scale >= 1) {
      throw Tilt.pastMomentFunction(aversion, 1 / scale);
    }
    return new Tilt(
        Math.exp(-shape * Math.log1p(-aversion * scale)),
        new Gamma(shape, scale / (1 - aversion * scale)));
  }

  @Override
  public double sample(UniformRandomProvider random) {
    return sampleSum(1, random);
  }

  @Override
  public double sampleSum(long count, UniformRandomProvider random) {
    return scale * Draws.gamma(shape * count, random);
  }
}
