package catsheet.numerics;

import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A point on the way up a smooth function of up to three variables, by Newton's method in a trust
 * region. Commons Math has no optimiser that uses second derivatives; its simplex takes hundreds of
 * evaluations where this takes ten, and cannot tell a summit from a slope that flattens for ever.
 */
public final class Ascent {
  private static final int MOST_STEPS = 300;
  private static final double LONGEST_STEP = 4;
  private static final double SHORTEST_STEP = 1e-7;

  /** A gain this small may be lost in the rounding of a long sum, while the slope is not. */
  private static final double UNSEEN_GAIN = 1e-6;

  /** On a slope that flattens as e^−x, Newton's step stays near 1 however little is gained. */
  private static final double SUMMIT_DISTANCE = 0.01;

  private final double[] point;
  private final Jet height;

  /** The principal directions as rows, with the slope and the downward curvature along each. */
  private final double[][] axes;

  private final double[] slopes;
  private final double[] curvatures;

  private Ascent(double[] point, Jet height) {
    this.point = point;
    this.height = height;
    int size = height.isFinite() ? point.length : 0;
    axes = new double[size][];
    slopes = new double[size];
    curvatures = new double[size];
    if (size > 0) {
      RealMatrix hessian = new Array2DRowRealMatrix(height.hessian(size), false);
      EigenDecomposition principal = new EigenDecomposition(hessian);
      for (int i = 0; i < size; i++) {
        axes[i] = principal.getEigenvector(i).toArray();
        slopes[i] = along(i, height);
        curvatures[i] = -principal.getRealEigenvalue(i);
      }
    }
  }

  /**
   * Climbs until {@code isDone}, or until no step goes up. The variables should be scaled so that a
   * change of 1 is large but not wild. The function returns NaN where it is not defined.
   */
  public static Ascent climb(
      Function<Jet[], Jet> function, double[] start, Predicate<Ascent> isDone) {
    Ascent here = new Ascent(start, function.apply(Jet.variables(start)));
    double radius = 1;
    for (int step = 0; step < MOST_STEPS && radius > SHORTEST_STEP; step++) {
      Deadline.check();
      if (here.axes.length == 0 || isDone.test(here)) {
        break;
      }
      double[] next = here.stepWithin(radius);
      Jet height = function.apply(Jet.variables(next));
      double length = here.longestMove(radius);
      double slack = here.gainLeft() < UNSEEN_GAIN ? UNSEEN_GAIN : 0;
      if (height.isFinite() && height.value() > here.value() - slack) {
        here = new Ascent(next, height);
        radius = Math.min(LONGEST_STEP, Math.max(radius, 2 * length));
      } else {
        radius = length / 4;
      }
    }
    return here;
  }

  public double[] point() {
    return point.clone();
  }

  /** The height, or −∞ where the function is not defined. */
  public double value() {
    return height.isFinite() ? height.value() : Double.NEGATIVE_INFINITY;
  }

  /** Twice what the local parabola still rises: infinite unless it curves down every way. */
  public double gainLeft() {
    double gain = height.isFinite() ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < axes.length; i++) {
      gain += curvatures[i] > 0 ? slopes[i] * slopes[i] / curvatures[i] : Double.POSITIVE_INFINITY;
    }
    return gain;
  }

  /** Whether a strict maximum is at hand, and not only a slope too gentle to matter. */
  public boolean isSummit() {
    return gainLeft() < UNSEEN_GAIN && longestMove(LONGEST_STEP) < SUMMIT_DISTANCE;
  }

  /** The top of the local parabola, which near a summit doubles the number of right digits. */
  public double[] summit() {
    return stepWithin(SUMMIT_DISTANCE);
  }

  /**
   * The delta method: a function's standard error, where the height is a log-likelihood and so its
   * curvature is the observed information.
   */
  public double standardError(Jet quantity) {
    double error = 0;
    for (int i = 0; i < axes.length; i++) {
      error = Math.hypot(error, along(i, quantity) / Math.sqrt(curvatures[i]));
    }
    return error;
  }

  private double along(int axis, Jet quantity) {
    double[] gradient = quantity.gradient(point.length);
    double slope = 0;
    for (int i = 0; i < gradient.length; i++) {
      slope += axes[axis][i] * gradient[i];
    }
    return slope;
  }

  /** Dividing by the curvature's size keeps the move uphill where the surface curves up. */
  private double move(int axis, double radius) {
    double move = slopes[axis] == 0 ? 0 : slopes[axis] / Math.abs(curvatures[axis]);
    return Math.max(-radius, Math.min(radius, move));
  }

  private double longestMove(double radius) {
    double longest = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      longest = Math.max(longest, Math.abs(move(axis, radius)));
    }
    return longest;
  }

  private double[] stepWithin(double radius) {
    double[] next = point.clone();
    for (int axis = 0; axis < axes.length; axis++) {
      for (int i = 0; i < next.length; i++) {
        next[i] += move(axis, radius) * axes[axis][i];
      }
    }
    return next;
  }
}
