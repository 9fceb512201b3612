package catsheet.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.combinatorics.BinomialCoefficientDouble;
import org.apache.commons.numbers.complex.Complex;

/**
 * A bounded function from its Laplace transform, by the method of Abate and Whitt: the trapezoid
 * rule on a vertical line makes an alternating series, which Euler's averaging sums. Terms are
 * doubled until the sum stops moving, since a function with sharp features needs many.
 */
public final class LaplaceInversion {
  /**
   * The rule's own error is e^−SHIFT of the function's bound, and rounding grows by e^(SHIFT/2).
   */
  private static final double SHIFT = 23;

  private static final int AVERAGED = 20;
  private static final int MOST_TERMS = 1 << 18;
  private static final double TOLERANCE = 1e-9;

  private LaplaceInversion() {}

  /** The real part of the points at which the transform is taken. */
  public static double realPartAt(double t) {
    return SHIFT / (2 * t);
  }

  /**
   * The function at t > 0, for one of about size 1.
   *
   * @param fewestTerms enough to reach the frequency of its sharpest feature
   */
  public static double at(UnaryOperator<Complex> transform, double t, double fewestTerms) {
    double[] partialSums = new double[0];
    double earlier = Double.NaN;
    for (int terms = 32; terms <= MOST_TERMS; terms *= 2) {
      Deadline.check();
      int known = partialSums.length;
      partialSums = Arrays.copyOf(partialSums, terms + AVERAGED + 1);
      for (int k = known; k < partialSums.length; k++) {
        double term =
            transform.apply(Complex.ofCartesian(realPartAt(t), k * Math.PI / t)).getReal();
        partialSums[k] = k == 0 ? term / 2 : partialSums[k - 1] + (k % 2 == 0 ? term : -term);
      }
      double average = 0;
      for (int j = 0; j <= AVERAGED; j++) {
        average += BinomialCoefficientDouble.value(AVERAGED, j) * partialSums[terms + j];
      }
      double value = Math.scalb(average, -AVERAGED) * Math.exp(SHIFT / 2) / t;
      if (terms >= fewestTerms && Math.abs(value - earlier) < TOLERANCE) {
        return value;
      }
      earlier = value;
    }
    throw new Refusal("The price did not reach its accuracy. Check vol, and the size of impact.");
  }
}
