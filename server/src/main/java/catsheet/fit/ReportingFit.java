package catsheet.fit;

import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import catsheet.numerics.Tails;
import java.util.Arrays;

/**
 * Pérez-Fructuoso's estimates from one catastrophe's cumulative reported amounts, a period apart.
 * The falls in ln(ultimate − reported) are normal, with mean rate + vol²/2.
 */
public final class ReportingFit {
  private static final int LEAST_AMOUNTS = 3;

  /** Two parameters and the total are estimated, which leaves classes − 3 degrees of freedom. */
  private static final int CONSTRAINTS = 3;

  private final LogSteps steps;

  /** Pearson's test of normality, on equally probable classes. */
  public record Normality(
      double chiSquare,
      int degreesOfFreedom,
      double pValue,
      int classes,
      double expectedPerClass) {}

  /** Zeros at the end are blank cells: a cumulative amount does not return to 0. */
  public ReportingFit(double[] reported, double ultimate) {
    Check.positive(ultimate, "ultimate");
    int count = reported.length;
    while (count > 0 && reported[count - 1] == 0) {
      count--;
    }
    if (count < LEAST_AMOUNTS) {
      throw Refusal.of(
          "There are too few reported amounts: at least %s are needed, and there are %s.",
          LEAST_AMOUNTS, count);
    }
    for (int i = 0; i < count; i++) {
      if (reported[i] >= ultimate) {
        throw Refusal.of(
            "reported must stay below ultimate, %s, but amount number %s is %s. Give the ultimate"
                + " loss, and end the range before it is reached.",
            ultimate, i + 1, reported[i]);
      }
      if (i > 0 && reported[i] == 0 && reported[i - 1] > 0) {
        throw Refusal.of(
            "reported must be cumulative, with no gaps, but amount number %s is 0 after %s.",
            i + 1, reported[i - 1]);
      }
    }
    steps =
        new LogSteps(Arrays.stream(reported, 0, count).map(amount -> ultimate - amount).toArray());
  }

  /** Per period. */
  public double rate() {
    double rate = -steps.mean() - steps.variance() / 2;
    if (rate <= 0) {
      throw Refusal.of(
          "reported gives a rate of %s, but it must be above 0. Check that the amounts are cumulative, oldest first.",
          rate);
    }
    return rate;
  }

  public double vol() {
    return steps.areAllEqual() ? 0 : steps.deviation();
  }

  /** Moore's rule, 2·n^0.4. */
  public int standardClasses() {
    return (int) Math.max(CONSTRAINTS + 1, Math.ceil(2 * Math.pow(steps.size(), 0.4) - 1e-9));
  }

  /** Against the normal law with the falls' mean and their deviation over n − 1. */
  public Normality normality(double classCount) {
    int n = steps.size();
    if (n <= CONSTRAINTS + 1) {
      throw Refusal.of(
          "There are too few reported amounts: the test needs at least %s, and has %s.",
          CONSTRAINTS + 3, n + 1);
    }
    if (steps.areAllEqual()) {
      throw new Refusal(
          "The unreported amount falls by the same share every period, so there is no spread to test.");
    }
    int classes = Check.whole(classCount, CONSTRAINTS + 1, n, "classes");
    double[] counts = new double[classes];
    double mean = steps.mean();
    double deviation = steps.deviation();
    for (int i = 0; i < n; i++) {
      counts[
          Math.min(
              classes - 1, (int) (classes * Tails.normal((steps.at(i) - mean) / deviation)))]++;
    }
    double expected = (double) n / classes;
    double chiSquare =
        Arrays.stream(counts).map(count -> (count - expected) * (count - expected)).sum()
            / expected;
    int freedom = classes - CONSTRAINTS;
    return new Normality(
        chiSquare, freedom, Tails.gamma(freedom / 2.0, chiSquare / 2), classes, expected);
  }
}
