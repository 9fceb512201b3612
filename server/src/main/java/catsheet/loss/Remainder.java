package catsheet.loss;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * max(total − X, 0) for a lognormal X: what is reported of a known total when X is still to come.
 */
public record Remainder(double total, Lognormal unreported, Atoms atoms)
    implements MixedDistribution {

  /** The remainder of this total. */
  public static Remainder of(double total, Lognormal unreported) {
    return new Remainder(total, unreported, Atoms.at(0, unreported.survival(total)));
  }

  @Override
  public double continuousSurvival(double x) {
    return unreported.cdf(total - Math.max(0, x));
  }

  @Override
  public double continuousCdf(double x) {
    return unreported.continuousMassBetween(total - x, total);
  }

  @Override
  public double logDensity(double x) {
    return x < 0 ? Double.NEGATIVE_INFINITY : unreported.logDensity(total - x);
  }

  @Override
  public double[] kinks() {
    return new double[] {total};
  }

  @Override
  public double sample(UniformRandomProvider random) {
    return Math.max(0, total - unreported.sample(random));
  }
}
