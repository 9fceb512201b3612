package catsheet.loss;

import catsheet.numerics.Quadrature;
import java.util.Arrays;

/** A law reweighted by e^(aversion·x), where that has no closed form. */
final class EsscherTilted extends Reweighted {
  /** So far out that only a tail's exponential rate is left in its log. */
  private static final double FAR = 1e100;

  private EsscherTilted(Distribution base, double aversion) {
    super(base, aversion, x -> aversion * x, x -> weightAbove(base, aversion, x));
  }

  static Tilt of(Distribution base, double aversion) {
    double rate = Double.isFinite(base.tailIndex()) ? 0 : -base.logSurvival(FAR) / FAR;
    // A rate that still falls between here and there belongs to a tail heavier than any
    // exponential.
    boolean isHeavy = rate < -base.logSurvival(FAR / 1e50) / (FAR / 1e50) * (1 - 1e-9);
    if (isHeavy || !(aversion < rate)) {
      throw Tilt.pastMomentFunction(aversion, isHeavy ? 0 : rate);
    }
    EsscherTilted tilted = new EsscherTilted(base, aversion);
    return new Tilt(
        tilted.moment(), base.continuousMass() == 0 ? new Discrete(tilted.atoms()) : tilted);
  }

  /** By parts, e^(αx)·S(x) + α·∫ e^(αy)·S(y) dy from x on. */
  private static double weightAbove(Distribution base, double aversion, double x) {
    double[] kinks = Arrays.stream(base.kinks()).map(kink -> kink - x).toArray();
    double unbounded = Double.POSITIVE_INFINITY;
    return weightedTail(base, aversion, x)
        + aversion
            * Quadrature.tailMoment(
                gap -> weightedTail(base, aversion, x + gap), 1, unbounded, unbounded, kinks);
  }

  private static double weightedTail(Distribution base, double aversion, double x) {
    double logTail =
        base.atoms().massAbove(x) == 0 ? base.logSurvival(x) : Math.log(base.continuousSurvival(x));
    return Math.exp(aversion * x + logTail);
  }
}
