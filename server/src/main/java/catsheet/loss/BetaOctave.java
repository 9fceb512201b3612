package catsheet.loss;

import catsheet.numerics.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The probability that a mixture of thousands of betas puts on each cell between an amount and its
 * double. Each beta's density is sampled on the few panels, each a half of a larger one, on which
 * it is a polynomial. The samples add up over the betas, so each panel is spread over its cells
 * only once.
 */
final class BetaOctave {
  static final int CELLS = 8192;

  private static final int NODES = 14;
  private static final double[] COSINES =
      IntStream.range(0, NODES).mapToDouble(i -> Math.cos(Math.PI * (i + 0.5) / NODES)).toArray();

  /**
   * Over a panel the log density may change this much, which leaves an error of about 1e-8 of its
   * size.
   */
  private static final double MOST_LOG_CHANGE = 6;

  /** The share of a beta that a panel may hold and be left out. */
  private static final double NEGLIGIBLE = 1e-16;

  private final double from;
  private final double[] masses = new double[CELLS];

  /** Panel 1 is the octave, and panel p has the halves 2p and 2p + 1. */
  private final Panel[] panels = new Panel[2 * CELLS];

  private static final class Panel {
    private final double left;
    private final double right;
    private final double logLeft;
    private final double logRight;
    private final double[] points = new double[NODES];
    private final double[] logPoints = new double[NODES];
    private final double[] densities = new double[NODES];

    Panel(double left, double right) {
      this.left = left;
      this.right = right;
      logLeft = Math.log(left);
      logRight = Math.log(right);
      Arrays.setAll(points, i -> left + (right - left) * (1 + COSINES[i]) / 2);
      Arrays.setAll(logPoints, i -> Math.log(points[i]));
    }
  }

  private BetaOctave(double from) {
    this.from = from;
  }

  static double[] masses(List<ScaledBeta> betas, double from) {
    BetaOctave octave = new BetaOctave(from);
    for (int i = 0; i < betas.size(); i++) {
      if (i % 256 == 0) {
        Deadline.check();
      }
      octave.add(betas.get(i), 1, 0, CELLS);
    }
    octave.spread(1, 0, CELLS);
    return octave.masses;
  }

  private double edge(int cell) {
    return from * (1 + (double) cell / CELLS);
  }

  private void add(ScaledBeta beta, int place, int first, int cells) {
    if (edge(first) >= beta.exposure()) {
      return;
    }
    if (cells == 1) {
      masses[first] += Math.max(0, beta.survival(edge(first)) - beta.survival(edge(first + 1)));
      return;
    }
    if (panels[place] == null) {
      panels[place] = new Panel(edge(first), edge(first + cells));
    }
    if (!isAddedWhole(beta, panels[place])) {
      add(beta, 2 * place, first, cells / 2);
      add(beta, 2 * place + 1, first + cells / 2, cells / 2);
    }
  }

  /** False if the beta is not smooth enough on this panel. */
  private static boolean isAddedWhole(ScaledBeta beta, Panel panel) {
    double width = panel.right - panel.left;
    boolean reachesEnd = panel.right >= beta.exposure();
    if (reachesEnd && beta.b() <= 1) {
      return false;
    }
    double atLeft = beta.logDensity(panel.left, panel.logLeft);
    double atRight =
        reachesEnd ? Double.NEGATIVE_INFINITY : beta.logDensity(panel.right, panel.logRight);
    double turn = beta.turningPoint();
    double atTurn =
        turn > panel.left && turn < panel.right ? beta.logDensity(turn, Math.log(turn)) : atLeft;
    double highest = Math.max(atTurn, Math.max(atLeft, atRight));
    if (Math.exp(highest) * width < NEGLIGIBLE * beta.weight()) {
      return true;
    }
    // A polynomial needs the end of the beta's range a panel's width away. Across a peak it needs
    // more care.
    double change = highest - Math.min(atTurn, Math.min(atLeft, atRight));
    double bend =
        Math.abs(
            beta.logDensity(panel.points[NODES / 2], panel.logPoints[NODES / 2])
                - (atLeft + atRight) / 2);
    if (beta.exposure() - panel.right < width || change > MOST_LOG_CHANGE || bend > 1) {
      return false;
    }
    for (int i = 0; i < NODES; i++) {
      panel.densities[i] += Math.exp(beta.logDensity(panel.points[i], panel.logPoints[i]));
    }
    return true;
  }

  private void spread(int place, int first, int cells) {
    if (cells == 1 || panels[place] == null) {
      return;
    }
    double[] densities = panels[place].densities;
    if (densities[0] > 0) {
      double[] integral = integralOf(densities);
      double halfWidth = from * cells / CELLS / 2;
      double before = at(integral, -1);
      for (int cell = 0; cell < cells; cell++) {
        double after = at(integral, 2.0 * (cell + 1) / cells - 1);
        masses[first + cell] += Math.max(0, after - before) * halfWidth;
        before = after;
      }
    }
    spread(2 * place, first, cells / 2);
    spread(2 * place + 1, first + cells / 2, cells / 2);
  }

  /**
   * The Chebyshev series of an antiderivative, on −1 to 1, of the polynomial through these values.
   */
  private static double[] integralOf(double[] values) {
    double[] series = new double[NODES + 2];
    for (int i = 0; i < NODES; i++) {
      double term = 1;
      double next = COSINES[i];
      for (int order = 0; order < NODES; order++) {
        series[order] += 2 * values[i] * term / NODES;
        double afterNext = 2 * COSINES[i] * next - term;
        term = next;
        next = afterNext;
      }
    }
    double[] integral = new double[NODES + 1];
    Arrays.setAll(
        integral, order -> order == 0 ? 0 : (series[order - 1] - series[order + 1]) / (2 * order));
    return integral;
  }

  /** Clenshaw's recurrence, for a series with no constant term. */
  private static double at(double[] series, double t) {
    double next = 0;
    double afterNext = 0;
    for (int order = series.length - 1; order > 0; order--) {
      double term = series[order] - afterNext + 2 * t * next;
      afterNext = next;
      next = term;
    }
    return t * next - afterNext;
  }
}
