package catsheet.loss;

import catsheet.numerics.Quadrature;
import catsheet.numerics.Refusal;
import java.util.Arrays;

/**
 * Moments as integrals of the two tails outward from the mean. Expanding raw moments instead would
 * cancel every digit of the skewness of a narrow law.
 */
final class CentralMoments {
  private CentralMoments() {}

  static Cumulants cumulantsOf(Distribution law) {
    double mean = existing(law, 1, law.mean());
    return Cumulants.ofCentral(mean, about(law, mean, 2), about(law, mean, 3), about(law, mean, 4));
  }

  private static double about(Distribution law, double mean, int order) {
    double whole = Double.POSITIVE_INFINITY;
    if (law.tailIndex() <= order) {
      return whole;
    }
    double[] kinks = Arrays.stream(law.kinks()).map(kink -> Math.abs(kink - mean)).toArray();
    double above =
        Quadrature.tailMoment(
            gap -> law.continuousSurvival(mean + gap), order, whole, law.tailIndex(), kinks);
    double below =
        Quadrature.tailMoment(gap -> law.continuousCdf(mean - gap), order, whole, whole, kinks);
    double atoms = law.atoms().expectation(value -> Math.pow(value - mean, order));
    return existing(law, order, above + (order % 2 == 0 ? below : -below) + atoms);
  }

  /** For a law that has every moment. */
  static Cumulants requireFinite(Cumulants cumulants) {
    if (!Double.isFinite(cumulants.mean() + cumulants.fourth())) {
      throw overflow();
    }
    return cumulants;
  }

  private static double existing(Distribution law, int order, double moment) {
    if (!Double.isFinite(moment) && law.tailIndex() > order) {
      throw overflow();
    }
    return moment;
  }

  /** An overflow must not pass for a moment that does not exist. */
  private static Refusal overflow() {
    return new Refusal(
        "The model's moments are too large to hold in a cell. Check its parameters' units.");
  }
}
