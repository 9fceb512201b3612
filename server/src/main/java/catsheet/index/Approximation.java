package catsheet.index;

import catsheet.loss.Cumulants;
import catsheet.loss.Discrete;
import catsheet.loss.Gamma;
import catsheet.loss.InverseGaussian;
import catsheet.loss.Law;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import java.util.List;

/** Chooses the parameters of the papers' approximations from an outcome's cumulants. */
final class Approximation {
  private static final List<String> MOMENTS =
      List.of("mean", "variance", "third moment", "fourth moment");

  /** Below this the translation is so long that rounding swamps the law. */
  private static final double LEAST_SKEWNESS = 1e-4;

  private final Method method;
  private final Outcome outcome;
  private final Cumulants cumulants;

  Approximation(Method method, Outcome outcome) {
    this.method = method;
    this.outcome = outcome;
    this.cumulants = outcome.cumulants();
  }

  Law law(boolean canBeNegative) {
    requireMoments(2);
    if (cumulants.variance() == 0) {
      return Discrete.certain(cumulants.mean());
    }
    return new CheckedLaw(method, curve(method), cumulants, canBeNegative, 0);
  }

  private Curve curve(Method chosen) {
    return switch (chosen) {
      case NORMAL -> Expansion.normal(cumulants);
      case LOGNORMAL -> Expansion.lognormal(requirePositiveMean());
      case EDGEWORTH -> Expansion.edgeworth(requireMoments(4));
      case CORRECTED_LOGNORMAL -> {
        requirePositiveMean();
        yield Expansion.correctedLognormal(requireMoments(4));
      }
      case GAMMA -> Curve.of(translatedGamma());
      case INVGAUSS -> Curve.of(translatedInverseGaussian());
      case GAMMA_IG -> blend();
      case MIXED -> curve(byReijnensRule());
      case EXACT, MC -> throw new IllegalArgumentException(chosen + " is no approximation");
    };
  }

  private Law translatedGamma() {
    double skewness = requireSkewed();
    double deviation = Math.sqrt(cumulants.variance());
    Gamma gamma = new Gamma(4 / (skewness * skewness), skewness * deviation / 2);
    return new Shifted(cumulants.mean() - gamma.mean(), gamma);
  }

  private Law translatedInverseGaussian() {
    double skewness = requireSkewed();
    double mean = 3 * Math.sqrt(cumulants.variance()) / skewness;
    return new Shifted(
        cumulants.mean() - mean, new InverseGaussian(mean, 9 * mean / (skewness * skewness)));
  }

  /** The gamma's excess kurtosis is 3/2 of the squared skewness, and the inverse Gaussian's 5/3. */
  private Curve blend() {
    double skewness = requireSkewed();
    double gammaWeight = 10 - 6 * requireMoments(4).excessKurtosis() / (skewness * skewness);
    return Curve.blend(gammaWeight, translatedGamma(), translatedInverseGaussian());
  }

  private Method byReijnensRule() {
    requireMoments(3);
    double skewness = eventSkewness();
    double kurtosis = cumulants.excessKurtosis();
    if (skewness >= 0 && skewness <= 5 && kurtosis >= 0 && kurtosis <= 1.5) {
      return Method.GAMMA_IG;
    }
    if ((skewness > 5 && skewness < 15) || (kurtosis > 1.5 && kurtosis < 50)) {
      return Method.INVGAUSS;
    }
    requireMoments(4);
    throw Refusal.of(
        "The method mixed is outside its rule here: one event's skewness is %s and the total's excess"
            + " kurtosis %s. It needs the first from 0 to 15, or the second from 1.5 to 50.",
        NumberText.rounded(skewness, 3), NumberText.rounded(kurtosis, 3));
  }

  /** Of one event taken at random from all the parts that are not yet known. */
  private double eventSkewness() {
    List<Outcome.Scenario> scenarios = outcome.scenarios();
    if (scenarios.size() > 1) {
      throw new Refusal("The method mixed has no rule for losses that share a severity.");
    }
    LatticeSum events =
        new LatticeSum(
            scenarios.get(0).parts().stream().filter(part -> !part.isCertain()).toList());
    double count = events.perEvent(severity -> 1);
    Cumulants event =
        Cumulants.ofRaw(
            order -> events.perEvent(severity -> severity.cumulants().rawMoment(order)) / count);
    return event.variance() > 1e-12 * event.mean() * event.mean() ? event.skewness() : 0;
  }

  private Cumulants requireMoments(int count) {
    for (int order = 1; order <= count; order++) {
      if (Double.isInfinite(cumulants.ofOrder(order))) {
        throw Refusal.of(
            "The method %s needs a moment that this model lacks: its %s is infinite. Use the method"
                + " \"exact\", which needs none.",
            method.word(), MOMENTS.get(order - 1));
      }
    }
    return cumulants;
  }

  private double requireSkewed() {
    double skewness = requireMoments(3).skewness();
    if (skewness < LEAST_SKEWNESS) {
      throw Refusal.of(
          "The method %s needs a loss that is skewed to the right, but the skewness is %s.",
          method.word(), NumberText.rounded(skewness, 3));
    }
    return skewness;
  }

  private Cumulants requirePositiveMean() {
    if (cumulants.mean() <= 0) {
      throw Refusal.of(
          "The method %s needs a mean above 0, but it is %s.", method.word(), cumulants.mean());
    }
    return cumulants;
  }
}
