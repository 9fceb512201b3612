package catsheet.loss;

import catsheet.numerics.Bisection;
import catsheet.numerics.Deadline;
import catsheet.numerics.Draws;
import catsheet.numerics.Internal;
import catsheet.numerics.Quadrature;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The law of a single loss: a continuous part, and perhaps some atoms. A family supplies its
 * distribution function, tail, density and mean. Quantiles, layers and higher moments follow from
 * those to about twelve digits. Equal distributions must be {@code equals}: they key the caches.
 */
public interface Distribution extends Law {
  /** The log density of the continuous part. */
  double logDensity(double x);

  /** ln P(X > x). Families override this so that it stays finite where the tail underflows. */
  default double logSurvival(double x) {
    double tail = survival(x);
    return tail > 0.5 ? Math.log1p(-cdf(x)) : Math.log(tail);
  }

  /** The amounts that have a probability of their own. */
  default Atoms atoms() {
    return Atoms.NONE;
  }

  /** P(X > x) without the atoms. */
  default double continuousSurvival(double x) {
    return survival(x);
  }

  /** P(X ≤ x) without the atoms. */
  default double continuousCdf(double x) {
    return cdf(x);
  }

  /** The probability of the continuous part. */
  default double continuousMass() {
    return atoms().size() == 0 ? 1 : continuousSurvival(Double.NEGATIVE_INFINITY);
  }

  /** P(from < X ≤ to) without the atoms, from whichever tail keeps more digits. */
  default double continuousMassBetween(double from, double to) {
    if (to <= from) {
      return 0;
    }
    double above = continuousSurvival(from);
    double mass =
        above < 0.5 ? above - continuousSurvival(to) : continuousCdf(to) - continuousCdf(from);
    return Math.max(0, mass);
  }

  /** The α of a tail that ends as x^−α, so that moments exist below order α; else infinity. */
  default double tailIndex() {
    return Double.POSITIVE_INFINITY;
  }

  /** Where the density jumps. Knowing them only saves work. */
  default double[] kinks() {
    return new double[0];
  }

  /** The same law as a mixture of gamma laws on one scale, if it is one. */
  default Optional<ErlangMixture> asErlang() {
    return Optional.empty();
  }

  /** The law reweighted by x^power, for a power other than 0. */
  default Tilt tilted(double power) {
    return Tilted.of(this, power);
  }

  /** The law reweighted by e^(aversion·x), for an aversion above 0: the Esscher transform. */
  default Tilt esscher(double aversion) {
    return EsscherTilted.of(this, aversion);
  }

  /** Roughly the memory held, for bounding the caches. */
  default long bytes() {
    return atoms().bytes();
  }

  /** E[X], or infinity. The default holds for a law with no mass below 0. */
  default double mean() {
    return layerLoss(0, Double.POSITIVE_INFINITY);
  }

  /** The first four cumulants. */
  default Cumulants cumulants() {
    return CentralMoments.cumulantsOf(this);
  }

  /** The least x with ln P(X > x) ≤ logTail. Families give it in closed form where they can. */
  default double inverseLogSurvival(double logTail) {
    return atoms()
        .snap(Bisection.least(x -> logSurvival(x) <= logTail, -Double.MAX_VALUE, Double.MAX_VALUE));
  }

  /** One random loss. */
  default double sample(UniformRandomProvider random) {
    return inverseLogSurvival(-Draws.exponential(random));
  }

  /** One random loss, given that it exceeds a threshold whose log tail is {@code logShare}. */
  default double sampleAbove(double threshold, double logShare, UniformRandomProvider random) {
    return Math.max(threshold, inverseLogSurvival(logShare - Draws.exponential(random)));
  }

  /** The total of so many random losses. */
  default double sampleSum(long count, UniformRandomProvider random) {
    double sum = 0;
    for (long i = 1; i <= count; i++) {
      sum += sample(random);
      if (i % 4096 == 0) {
        Deadline.check();
      }
    }
    return sum;
  }

  /** The same for losses above a threshold, as {@link #sampleAbove} draws them. */
  default double sampleSumAbove(
      double threshold, double logShare, long count, UniformRandomProvider random) {
    double sum = 0;
    for (long i = 1; i <= count; i++) {
      sum += sampleAbove(threshold, logShare, random);
      if (i % 4096 == 0) {
        Deadline.check();
      }
    }
    return sum;
  }

  /** This law, after checking that it can be a loss. */
  default Distribution requireNotNegative(String name) {
    if (continuousCdf(0) > 0) {
      throw Refusal.of(
          "%s is below 0 with probability %s, so it cannot be a loss."
              + " Cut it off with CAT.ABOVE(dist, threshold).",
          name, continuousCdf(0));
    }
    return this;
  }

  @Override
  default double density(double x) {
    if (continuousMass() == 0) {
      throw noDensity();
    }
    if (atoms().massAt(x) > 0) {
      throw noDensityAt(atoms().massAt(x));
    }
    return Math.exp(logDensity(x));
  }

  @Override
  default double quantile(double p) {
    return Quantiles.of(this, atoms(), p);
  }

  @Override
  default double layerLoss(double attachment, double limit) {
    return atoms().layerLoss(attachment, limit) + continuousLayer(attachment, limit);
  }

  /** The continuous part's share of {@link #layerLoss}. */
  default double continuousLayer(double attachment, double limit) {
    double[] kinks = Arrays.stream(kinks()).map(kink -> kink - attachment).toArray();
    return Quadrature.tailMoment(
        excess -> continuousSurvival(attachment + excess), 1, limit, tailIndex(), kinks);
  }

  /**
   * Whether its tail is read from a table: too rough for quadrature, but with quick, exact layers.
   */
  default boolean isTabulated() {
    return false;
  }

  @Override
  default Optional<Atoms> atomsUpTo(double x) {
    return continuousMass() == 0 ? Optional.of(atoms()) : Optional.empty();
  }

  @Override
  default Optional<Atoms> listedWhole() {
    return atomsUpTo(Double.POSITIVE_INFINITY);
  }

  /** Why a law of atoms alone has no density. */
  static Refusal noDensity() {
    return new Refusal(
        "model takes only separate amounts, so it has no density. Use CAT.CDF or CAT.EXCEED.");
  }

  /** Why there is no density at an atom. */
  static Refusal noDensityAt(double mass) {
    return Refusal.of(
        "x is an amount with a probability of its own (%s), so there is no density there."
            + " Use CAT.CDF, or another x.",
        mass);
  }

  @Override
  @Internal
  default double largest() {
    double last =
        atoms().size() == 0 ? Double.POSITIVE_INFINITY : atoms().value(atoms().size() - 1);
    return Double.isFinite(last) && logSurvival(last) == Double.NEGATIVE_INFINITY
        ? last
        : Double.POSITIVE_INFINITY;
  }
}
