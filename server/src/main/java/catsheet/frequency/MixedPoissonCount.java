package catsheet.frequency;

import catsheet.numerics.Refusal;
import catsheet.numerics.Spectrum;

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

  static MixedPoissonCount poisson(double mean) {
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
  public EventCount givenNoneOf(double share) {
    return thinned((1 - share) / (1 + overdispersion() * share));
  }

  @Override
  public EventCount others() {
    return new MixedPoissonCount(mean + overdispersion(), shape + 1);
  }

  @Override
  public Spectrum sumOf(Spectrum amount) {
    return Double.isInfinite(shape)
        ? amount.poissonSum(mean)
        : amount.negativeBinomialSum(mean, shape);
  }
}
