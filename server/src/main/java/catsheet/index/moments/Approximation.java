package catsheet.index.moments;

import catsheet.loss.Cumulants;
import catsheet.loss.Discrete;
import catsheet.loss.Gamma;
import catsheet.loss.InverseGaussian;
import catsheet.loss.Law;
import catsheet.loss.Shifted;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** Chooses the parameters of the papers' approximations from a loss's cumulants. */
public final class Approximation {
  private static final List<String> MOMENTS =
      List.of("mean", "variance", "third moment", "fourth moment");

  /** Below this the translation is so long that rounding swamps the law. */
  private static final double LEAST_SKEWNESS = 1e-4;

  private final String method;
  private final Cumulants cumulants;
  private final boolean canBeNegative;

  /** The method's word is for messages. */
  public Approximation(String method, Cumulants cumulants, boolean canBeNegative) {
    this.method = method;
    this.cumulants = cumulants;
    this.canBeNegative = canBeNegative;
  }

  private Law checked(Supplier<RoughLaw> curve) {
    requireMoments(2);
    if (cumulants.variance() == 0) {
      return Discrete.certain(cumulants.mean());
    }
    return new CheckedLaw(method, curve.get(), cumulants, canBeNegative, 0);
  }

  public Law normal() {
    return checked(() -> Expansion.normal(cumulants));
  }

  public Law lognormal() {
    return checked(() -> Expansion.lognormal(requirePositiveMean()));
  }

  public Law edgeworth() {
    return checked(() -> Expansion.edgeworth(requireMoments(4)));
  }

  public Law correctedLognormal() {
    return checked(
        () -> {
          requirePositiveMean();
          return Expansion.correctedLognormal(requireMoments(4));
        });
  }

  public Law gamma() {
    return checked(() -> RoughLaw.of(translatedGamma()));
  }

  public Law inverseGaussian() {
    return checked(() -> RoughLaw.of(translatedInverseGaussian()));
  }

  public Law gammaAndInverseGaussian() {
    return checked(this::blend);
  }

  /** One of the last two, chosen with the skewness of a single event. */
  public Law mixed(DoubleSupplier eventSkewness) {
    return checked(() -> byReijnensRule(eventSkewness));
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
  private RoughLaw blend() {
    double skewness = requireSkewed();
    double gammaWeight = 10 - 6 * requireMoments(4).excessKurtosis() / (skewness * skewness);
    return RoughLaw.blend(gammaWeight, translatedGamma(), translatedInverseGaussian());
  }

  private RoughLaw byReijnensRule(DoubleSupplier eventSkewness) {
    requireMoments(3);
    double skewness = eventSkewness.getAsDouble();
    double kurtosis = cumulants.excessKurtosis();
    if (skewness >= 0 && skewness <= 5 && kurtosis >= 0 && kurtosis <= 1.5) {
      return blend();
    }
    if ((skewness > 5 && skewness < 15) || (kurtosis > 1.5 && kurtosis < 50)) {
      return RoughLaw.of(translatedInverseGaussian());
    }
    requireMoments(4);
    throw Refusal.of(
        "The method mixed is outside its rule here: one event's skewness is %s and the total's excess"
            + " kurtosis %s. It needs the first from 0 to 15, or the second from 1.5 to 50.",
        NumberText.rounded(skewness, 3), NumberText.rounded(kurtosis, 3));
  }

  private Cumulants requireMoments(int count) {
    for (int order = 1; order <= count; order++) {
      if (Double.isInfinite(cumulants.ofOrder(order))) {
        throw Refusal.of(
                "The method %s needs a moment that this model lacks: its %s is infinite.",
                method, MOMENTS.get(order - 1))
            .orMethod("exact");
      }
    }
    return cumulants;
  }

  private double requireSkewed() {
    double skewness = requireMoments(3).skewness();
    if (skewness < LEAST_SKEWNESS) {
      throw Refusal.of(
          "The method %s needs a loss that is skewed to the right, but the skewness is %s.",
          method, NumberText.rounded(skewness, 3));
    }
    return skewness;
  }

  private Cumulants requirePositiveMean() {
    if (cumulants.mean() <= 0) {
      throw Refusal.of(
          "The method %s needs a mean above 0, but it is %s.", method, cumulants.mean());
    }
    return cumulants;
  }
}
