package catsheet.loss;

import catsheet.numerics.Quadrature;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A law reweighted by x^power, where that has no closed form. */
final class Tilted extends Reweighted {
  private Tilted(Distribution base, double power) {
    super(base, power, x -> power * Math.log(x), x -> momentAbove(base, power, x));
  }

  static Tilt of(Distribution base, double power) {
    if (power >= base.tailIndex()) {
      throw Tilt.infinite(power);
    }
    if (power < 0 && !(lowestLoss(base) > 0 && base.atoms().massAt(0) == 0)) {
      throw Refusal.of(
          "tilt is %s, but a negative tilt needs a first estimate that stays away from 0."
              + " Use CAT.ABOVE(dist, threshold).",
          power);
    }
    Tilted tilted = new Tilted(base, power);
    return new Tilt(tilted.moment(), tilted);
  }

  /** The last kink that the continuous part lies wholly above; with no such part, infinity. */
  private static double lowestLoss(Distribution base) {
    if (base.continuousMass() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Arrays.stream(base.kinks())
        .filter(kink -> base.continuousCdf(kink) == 0)
        .max()
        .orElse(0);
  }

  /**
   * E[X^power; X > x] over the continuous part. With V = X^power and v = x^power, that is v·S(x) +
   * E(V − v)+ for a positive power, and v·S(x) − E(v − V)+ for a negative one.
   */
  private static double momentAbove(Distribution base, double power, double x) {
    if (base.continuousSurvival(x) == 0) {
      return 0;
    }
    double from = power < 0 ? Math.max(x, lowestLoss(base)) : x;
    double start = Math.pow(from, power);
    double direction = Math.signum(power);
    DoubleUnaryOperator tail =
        gap -> base.continuousSurvival(Math.pow(Math.max(0, start + direction * gap), 1 / power));
    double[] kinks =
        Arrays.stream(base.kinks())
            .map(kink -> direction * (Math.pow(kink, power) - start))
            .toArray();
    double unbounded = Double.POSITIVE_INFINITY;
    double excess =
        power > 0
            ? Quadrature.tailMoment(tail, 1, unbounded, base.tailIndex() / power, kinks)
            : -Quadrature.tailMoment(tail, 1, start, unbounded, kinks);
    return start * base.continuousSurvival(from) + excess;
  }

  @Override
  public double tailIndex() {
    return base().tailIndex() - parameter();
  }

  /** E*[X^order; X > x] over the continuous part, straight from the base: no table is involved. */
  private double tiltedMomentAbove(int order, double x) {
    return tailIndex() <= order
        ? Double.POSITIVE_INFINITY
        : (parameter() + order == 0
                ? base().continuousSurvival(x)
                : momentAbove(base(), parameter() + order, x))
            / moment();
  }

  private double rawMoment(int order) {
    return tiltedMomentAbove(order, 0) + atoms().expectation(value -> Math.pow(value, order));
  }

  @Override
  public double layerLoss(double attachment, double limit) {
    if (Double.isFinite(limit)) {
      return super.layerLoss(attachment, limit);
    }
    double from = Math.max(0, attachment);
    double continuous = tiltedMomentAbove(1, from) - attachment * tiltedMomentAbove(0, from);
    return Math.max(0, continuous) + atoms().layerLoss(attachment, limit);
  }

  @Override
  public Cumulants cumulants() {
    return Cumulants.ofRaw(this::rawMoment);
  }
}
