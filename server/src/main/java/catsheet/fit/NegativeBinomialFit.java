package catsheet.fit;

import catsheet.numerics.Bisection;
import catsheet.numerics.Refusal;
import java.util.Arrays;

/** The shape of a negative binomial law, by maximum likelihood from yearly counts. */
public final class NegativeBinomialFit {
  private NegativeBinomialFit() {}

  /** There is a maximum, and only one, just when the variance over n is above the mean. */
  public static double shape(double[] counts) {
    int n = counts.length;
    double total = Arrays.stream(counts).sum();
    // n² times (variance − mean), in whole numbers, so that equality is exact.
    double excess =
        n * Arrays.stream(counts).map(count -> count * (count - 1)).sum() - total * total;
    double mean = total / n;
    if (excess <= 0) {
      throw Refusal.of(
          "The negbin fit runs to a boundary: the yearly counts vary no more than Poisson counts do"
              + " (variance %s, mean %s), so shape grows without end. Try poisson.",
          mean + excess / n / n, mean);
    }
    double byMoments = total * total / excess;
    return Bisection.least(
        shape -> score(counts, mean, shape) <= 0, 1e-6 * byMoments, 1e6 * byMoments);
  }

  /** Σ (ψ(count + shape) − ψ(shape)) − n·ln(1 + mean/shape), less n·mean/shape on both sides. */
  private static double score(double[] counts, double mean, double shape) {
    double sum = 0;
    for (double count : counts) {
      for (int j = 1; j < count; j++) {
        sum -= j / (shape * (shape + j));
      }
    }
    double x = mean / shape;
    double gap = x < 1e-4 ? x * x * (0.5 - x * (1.0 / 3 - x / 4)) : x - Math.log1p(x);
    return sum + counts.length * gap;
  }
}
