package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Refusal;

/** A loss that takes one of a list of amounts. */
public record Discrete(Atoms atoms) implements MixedDistribution {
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
}
