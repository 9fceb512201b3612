package catsheet.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * The mean of a falling function over each cell of an even grid from 0. One polynomial serves a
 * whole run of cells wherever the function is smooth, so a long grid costs few more evaluations
 * than a short one.
 */
public final class CellAverages {
  private static final double RELATIVE_ERROR = 1e-11;

  private final DoubleUnaryOperator function;
  private final double[] kinks;
  private final double step;
  private final double[] averages;
  private final double negligible;

  private CellAverages(
      DoubleUnaryOperator function, double[] kinks, double step, int cells, double beside) {
    this.function = function;
    this.kinks = kinks;
    this.step = step;
    this.averages = new double[cells];
    // Rounding in a tail that is a difference of two others is about this share of the first cell.
    this.negligible = Math.max(1e-22 * function.applyAsDouble(0), RELATIVE_ERROR / 10 * beside);
  }

  /** Element k is the mean over [k·step, (k + 1)·step]. */
  public static double[] of(DoubleUnaryOperator function, double[] kinks, double step, int cells) {
    return beside(0, function, kinks, step, cells);
  }

  /**
   * For a function to which this much is added wherever it is above 0, so that it needs no digits
   * of its own as it comes down to 0.
   */
  @Internal
  public static double[] beside(
      double added, DoubleUnaryOperator function, double[] kinks, double step, int cells) {
    CellAverages grid = new CellAverages(function, kinks, step, cells, added);
    grid.fill(0, cells);
    return grid.averages;
  }

  private void fill(int first, int end) {
    double from = first * step;
    double to = end * step;
    if (end - first == 1) {
      averages[first] = integralOfCell(from) / step;
      return;
    }
    if (Quadrature.edges(from, to, kinks).length == 2) {
      Chebyshev fit = Chebyshev.fit(function, from, to);
      if (fit.isWithin(RELATIVE_ERROR, negligible)) {
        fillFrom(fit.antiderivative(), first, end);
        return;
      }
    }
    int middle = (first + end) >>> 1;
    fill(first, middle);
    fill(middle, end);
  }

  /** The first cell may be vastly wider than the distance over which the function falls. */
  private double integralOfCell(double from) {
    return from == 0
        ? Quadrature.tailMoment(function, 1, step, Double.POSITIVE_INFINITY, kinks)
        : Quadrature.integral(function, from, from + step, kinks, 1e-15 * averages[0] * step);
  }

  private void fillFrom(Chebyshev antiderivative, int first, int end) {
    double before = antiderivative.at(first * step);
    for (int cell = first; cell < end; cell++) {
      double after = antiderivative.at((cell + 1) * step);
      averages[cell] = (after - before) / step;
      before = after;
    }
  }
}
