package catsheet.index.moments;

import catsheet.loss.Cumulants;
import catsheet.loss.Law;
import catsheet.numerics.Bisection;
import catsheet.numerics.NumberText;
import catsheet.numerics.Quadrature;
import catsheet.numerics.Refusal;

/**
 * An approximation that refuses its own impossible answers, such as a negative probability.
 *
 * @param slack how far out of range a probability may be and still be put back in it
 */
record CheckedLaw(
    String method, RoughLaw curve, Cumulants cumulants, boolean canBeNegative, double slack)
    implements Law {
  private static final double ROUNDING = 1e-13;

  private double possible(double answer, double least, double most, double size, String quantity) {
    double allowed = (slack + ROUNDING) * size;
    if (!(answer >= least - allowed && answer <= most + allowed)) {
      throw Refusal.of(
              "The method %s gives a %s of %s here, which is impossible.",
              method,
              quantity,
              Double.isFinite(answer) ? NumberText.rounded(answer, 4) : "no finite size")
          .orMethod("exact");
    }
    return Math.max(least, Math.min(most, answer));
  }

  private double deviation() {
    return Math.sqrt(cumulants.variance());
  }

  @Override
  public double cdf(double x) {
    return possible(curve.cdf(x), 0, 1, 1, "probability");
  }

  @Override
  public double survival(double x) {
    return possible(curve.survival(x), 0, 1, 1, "probability");
  }

  @Override
  public double density(double x) {
    return possible(curve.density(x), 0, Double.POSITIVE_INFINITY, 1 / deviation(), "density");
  }

  @Override
  public double layerLoss(double attachment, double limit) {
    double excess = curve.stopLoss(attachment);
    double loss = Double.isInfinite(limit) ? excess : excess - curve.stopLoss(attachment + limit);
    if (Math.abs(loss) < 1e-4 * Math.abs(excess)) {
      // A thin layer is a small difference of two large amounts, so it is integrated instead.
      loss =
          Quadrature.integral(gap -> curve.survival(attachment + gap), 0, limit, new double[0], 0);
    }
    return possible(loss, 0, limit, Double.isInfinite(limit) ? deviation() : limit, "layer loss");
  }

  /** A curve that is not monotone may pass p several times, and then has no one quantile. */
  @Override
  public double quantile(double p) {
    double below = Double.NaN;
    double above = Double.NaN;
    int crossings = 0;
    double last = at(-1000);
    for (int i = -999; i <= 1000; i++) {
      if (isReached(at(i), p) != isReached(last, p)) {
        below = last;
        above = at(i);
        crossings++;
      }
      last = at(i);
    }
    if (crossings != 1) {
      throw Refusal.of(
              "The method %s gives a distribution function that passes %s more than once, which is"
                  + " impossible.",
              method, p)
          .orMethod("exact");
    }
    double x = Bisection.least(amount -> isReached(amount, p), below, above);
    double least = canBeNegative ? Double.NEGATIVE_INFINITY : 0;
    return possible(x, least, Double.POSITIVE_INFINITY, 0, "value at risk");
  }

  /** Fiftieths of a deviation near the mean, and out to a hundred million deviations. */
  private double at(int place) {
    return cumulants.mean() + deviation() * Math.sinh(place / 50.0);
  }

  private boolean isReached(double x, double p) {
    return p > 0.5 ? curve.survival(x) <= 1 - p : curve.cdf(x) >= p;
  }

  @Override
  public Law withinAbsolute(double error) {
    return new CheckedLaw(method, curve, cumulants, canBeNegative, error);
  }
}
