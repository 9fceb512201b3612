package catsheet.fit;

import catsheet.numerics.Tails;

/**
 * The log of the probability that an Erlang loss falls in an interval.
 *
 * @param slope its first derivative in ln(1/scale)
 * @param bend its second derivative in ln(1/scale)
 */
record ErlangInterval(double log, double slope, double bend) {
  static ErlangInterval of(int shape, double scale, double from, double to) {
    double low = from / scale;
    double high = to / scale;
    double log = logMass(shape, low, high);
    double atLow = edge(shape, low, log);
    double atHigh = edge(shape, high, log);
    double slope = atHigh - atLow;
    double bend = (atHigh == 0 ? 0 : atHigh * (shape - high)) - atLow * (shape - low);
    return new ErlangInterval(log, slope, bend - slope * slope);
  }

  /** For scale 1, from whichever tail keeps more digits. */
  static double logMass(int shape, double low, double high) {
    if (Double.isInfinite(high)) {
      return Tails.logGamma(shape, low);
    }
    if (high < shape) {
      return Math.log(Math.max(0, Tails.gammaLower(shape, high) - Tails.gammaLower(shape, low)));
    }
    double above = Tails.logGamma(shape, low);
    return above + Math.log(-Math.expm1(Math.min(0, Tails.logGamma(shape, high) - above)));
  }

  /** y·f(y) over the interval's probability. */
  private static double edge(int shape, double y, double logMass) {
    return y == 0 || Double.isInfinite(y) || Double.isInfinite(logMass)
        ? 0
        : y * Math.exp(Tails.logGammaDensity(shape, y) - logMass);
  }
}
