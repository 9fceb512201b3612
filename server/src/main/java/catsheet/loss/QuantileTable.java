package catsheet.loss;

import catsheet.numerics.Bisection;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Quick draws from a continuous law that can only be inverted by search. Quantiles at even steps of
 * probability are joined by straight lines, except in the steps where a line would be off, such as
 * the tails and any gap, where the search is still done.
 */
final class QuantileTable {
  private static final int STEPS = 4096;

  /** The error in probability that a line may have: far below what any number of paths can see. */
  private static final double TOLERANCE = 1e-7;

  private final DoubleUnaryOperator tail;
  private final double[] quantiles = new double[STEPS + 1];
  private final boolean[] isStraight = new boolean[STEPS];

  /** For a tail that falls from 1 at 0. */
  QuantileTable(DoubleUnaryOperator tail) {
    this.tail = tail;
    double top = 1;
    while (tail.applyAsDouble(top) > 1e-17) {
      top *= 16;
    }
    quantiles[STEPS] = top;
    for (int i = 1; i < STEPS; i++) {
      quantiles[i] = search(i, Math.max(quantiles[i - 1], top * 1e-30), top);
    }
    for (int i = 0; i < STEPS; i++) {
      isStraight[i] = true;
      for (double part : new double[] {0.25, 0.5, 0.75}) {
        double error = tail.applyAsDouble(onLine(i, part)) - (1 - (i + part) / STEPS);
        isStraight[i] &= Math.abs(error) < TOLERANCE;
      }
    }
  }

  private double search(double position, double from, double to) {
    return Bisection.least(x -> tail.applyAsDouble(x) <= 1 - position / STEPS, from, to);
  }

  private double onLine(int step, double part) {
    return quantiles[step] + part * (quantiles[step + 1] - quantiles[step]);
  }

  double sample(UniformRandomProvider random) {
    double position = random.nextDouble() * STEPS;
    int step = (int) position;
    return isStraight[step]
        ? onLine(step, position - step)
        : search(position, Math.max(quantiles[step], quantiles[1] * 1e-12), quantiles[step + 1]);
  }
}
