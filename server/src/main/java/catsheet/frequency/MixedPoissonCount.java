package catsheet.frequency;

import catsheet.numerics.Draws;
import catsheet.numerics.Refusal;
import catsheet.numerics.Spectrum;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Poisson count whose mean is multiplied by a gamma draw of mean 1: the negative binomial, with
 * generating function (1 + β(1 − z))^−shape and β = mean/shape. An infinite shape is the Poisson.
 */
public record MixedPoissonCount(double mean, double shape) implements EventCount {
  public MixedPoissonCount {
    if (!Double.isFinite(mean)) {
      throw new Refusal("The expected number of events is too large to hold in a cell.");
    }
  }

  /** The Poisson count. */
  public static MixedPoissonCount poisson(double mean) {
    return new MixedPoissonCount(mean, Double.POSITIVE_INFINITY);
  }

  /** β: the variance is mean·(1 + β). */
  public double overdispersion() {
    return mean / shape;
  }

  /** The number of events of a kind that has this share. */
  public MixedPoissonCount thinned(double share) {
    return new MixedPoissonCount(mean * share, shape);
  }

  /** ln P(no event), which stays finite for a mean in the thousands. */
  public double logNone() {
    return Double.isInfinite(shape) ? -mean : -shape * Math.log1p(overdispersion());
  }

  @Override
  public double cumulant(int order) {
    double beta = overdispersion();
    return switch (order) {
      case 1 -> mean;
      case 2 -> mean * (1 + beta);
      case 3 -> mean * (1 + beta) * (1 + 2 * beta);
      case 4 -> mean * (1 + beta) * (1 + 6 * beta * (1 + beta));
      default -> throw new IllegalArgumentException("No cumulant of order " + order);
    };
  }

  @Override
  public double noneOf(double share) {
    return Math.exp(thinned(share).logNone());
  }

  @Override
  public double anyOf(double share) {
    return -Math.expm1(thinned(share).logNone());
  }

  @Override
  public MixedPoissonCount givenNoneOf(double share) {
    return thinned((1 - share) / (1 + overdispersion() * share));
  }

  @Override
  public double oneOf(double share) {
    return mean * share * others().noneOf(share);
  }

  @Override
  public EventCount othersGivenOneOf(double share) {
    return others().givenNoneOf(share);
  }

  /** The number of other events as seen from one of them, with generating function P′/mean. */
  private MixedPoissonCount others() {
    return new MixedPoissonCount(mean + overdispersion(), shape + 1);
  }

  /** One random count. */
  public int sample(UniformRandomProvider random) {
    double draw = Double.isInfinite(shape) ? 1 : Draws.gamma(shape, random) / shape;
    return Draws.poisson(mean * draw, random);
  }

  @Override
  public Spectrum sumOf(Spectrum amount) {
    return Double.isInfinite(shape)
        ? amount.poissonSum(mean)
        : amount.negativeBinomialSum(mean, shape);
  }
}
