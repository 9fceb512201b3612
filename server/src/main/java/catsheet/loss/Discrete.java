package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Draws;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** A loss that takes one of a list of amounts. */
public record Discrete(Atoms atoms) implements MixedDistribution, DirectlySampled {
  /** The weights are relative: they are scaled to add up to 1. */
  public static Discrete of(double[] values, double[] weights) {
    for (int i = 0; i < values.length; i++) {
      Check.notNegative(values[i], "Each of values");
      Check.notNegative(weights[i], "Each of weights");
    }
    Atoms atoms = Atoms.of(values, weights);
    if (atoms.size() == 0 || Double.isInfinite(atoms.total())) {
      throw Refusal.of("weights must have a finite sum above 0, but add up to %s.", atoms.total());
    }
    return new Discrete(atoms.normalised());
  }

  /** The empirical law of these amounts. */
  public static Discrete equallyLikely(double[] values) {
    return of(values, Arrays.stream(values).map(value -> 1).toArray());
  }

  /** An amount that is known. */
  public static Discrete certain(double value) {
    return new Discrete(Atoms.at(value, 1));
  }

  @Override
  public double continuousSurvival(double x) {
    return 0;
  }

  @Override
  public double continuousCdf(double x) {
    return 0;
  }

  @Override
  public double logDensity(double x) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double sample(UniformRandomProvider random) {
    return atoms.sample(random);
  }

  /** Many losses are drawn as how often each amount occurs, one binomial count after another. */
  @Override
  public double sampleSum(long count, UniformRandomProvider random) {
    if (count < 20L * atoms.size() || count > Integer.MAX_VALUE) {
      return MixedDistribution.super.sampleSum(count, random);
    }
    double sum = 0;
    int left = (int) count;
    for (int i = 0; i < atoms.size() && left > 0; i++) {
      double share = atoms.mass(i) / (atoms.mass(i) + atoms.massAbove(atoms.value(i)));
      int times = Draws.binomial(left, share, random);
      sum += times * atoms.value(i);
      left -= times;
    }
    return sum;
  }
}
