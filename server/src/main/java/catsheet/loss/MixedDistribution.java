package catsheet.loss;

/** A distribution that may have atoms, and so is defined by its two parts. */
public interface MixedDistribution extends Distribution {
  @Override
  Atoms atoms();

  @Override
  double continuousSurvival(double x);

  @Override
  double continuousCdf(double x);

  @Override
  default double survival(double x) {
    return Math.min(1, continuousSurvival(x) + atoms().massAbove(x));
  }

  @Override
  default double cdf(double x) {
    return Math.min(1, continuousCdf(x) + atoms().massUpTo(x));
  }
}
