package catsheet.loss;

/** A continuous family whose simplest formula is the log of its tail. */
interface LogTailDistribution extends Distribution {
  @Override
  double logSurvival(double x);

  @Override
  default double survival(double x) {
    return Math.exp(logSurvival(x));
  }

  @Override
  default double cdf(double x) {
    return 0 - Math.expm1(logSurvival(x));
  }
}
