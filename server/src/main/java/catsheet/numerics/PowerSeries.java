package catsheet.numerics;

import java.util.Arrays;

/**
 * Σ c_n·z^n at many complex points inside the unit disc, for coefficients between 0 and 1. Horner's
 * rule runs on a block of points at once, which the JIT vectorises, and only over the terms that
 * still count there.
 */
final class PowerSeries {
  private static final int BLOCK = 64;
  private static final double LOG_NO_TRACE = -40;

  private PowerSeries() {}

  /** Real and imaginary parts in turn, of the series at each z = 1 − deficit. */
  static double[] atOneLess(double[] coefficients, double[] deficits) {
    double[] sums = new double[deficits.length];
    double[] zRe = new double[BLOCK];
    double[] zIm = new double[BLOCK];
    double[] re = new double[BLOCK];
    double[] im = new double[BLOCK];
    for (int first = 0; first < deficits.length; first += 2 * BLOCK) {
      Deadline.check();
      int size = Math.min(BLOCK, (deficits.length - first) / 2);
      double largestSquare = 0;
      for (int j = 0; j < size; j++) {
        zRe[j] = 1 - deficits[first + 2 * j];
        zIm[j] = -deficits[first + 2 * j + 1];
        largestSquare = Math.max(largestSquare, zRe[j] * zRe[j] + zIm[j] * zIm[j]);
      }
      double needed = largestSquare < 1 ? 1 + 2 * LOG_NO_TRACE / Math.log(largestSquare) : 1e18;
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      for (int n = (int) Math.min(coefficients.length, needed) - 1; n >= 0; n--) {
        hornerStep(re, im, zRe, zIm, coefficients[n]);
      }
      for (int j = 0; j < size; j++) {
        sums[first + 2 * j] = re[j];
        sums[first + 2 * j + 1] = im[j];
      }
      Arrays.fill(zRe, 0);
      Arrays.fill(zIm, 0);
    }
    return sums;
  }

  private static void hornerStep(
      double[] re, double[] im, double[] zRe, double[] zIm, double term) {
    for (int j = 0; j < BLOCK; j++) {
      double real = re[j];
      double imaginary = im[j];
      re[j] = real * zRe[j] - imaginary * zIm[j] + term;
      im[j] = real * zIm[j] + imaginary * zRe[j];
    }
  }
}
