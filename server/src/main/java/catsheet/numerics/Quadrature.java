package catsheet.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/**
 * Integrals to about twelve digits. Commons Math's integrators refine the whole interval evenly,
 * which a kink or a long tail defeats; this one halves only the worst piece.
 */
public final class Quadrature {
  private static final double RELATIVE_ERROR = 1e-12;

  /** Where the integrand's own rounding bars the way to twelve digits, this many will do. */
  private static final double NOISY_RELATIVE_ERROR = 1e-7;

  /** Or, where the integrand is a tail that is all but gone, an error this small in its height. */
  private static final double PROBABILITY_ROUNDING = 1e-15;

  /** Values below this are losing their digits. */
  private static final double NEAR_UNDERFLOW = 1e-305;

  private static final int MOST_HALVINGS = 300;

  /** How much longer each piece of an outward integral is than the last. */
  private static final double GROWTH = 4;

  private Quadrature() {}

  /**
   * The integral over a finite interval.
   *
   * @param kinks points where the function is not smooth; those outside the interval are ignored
   * @param negligible an absolute error that does not matter to the caller
   */
  public static double integral(
      DoubleUnaryOperator function, double from, double to, double[] kinks, double negligible) {
    Deadline.check();
    PriorityQueue<Chebyshev> pieces =
        new PriorityQueue<>(Comparator.comparingDouble(piece -> -errorOf(piece)));
    double[] edges = edges(from, to, kinks);
    for (int i = 1; i < edges.length; i++) {
      pieces.add(Chebyshev.fit(function, edges[i - 1], edges[i]));
    }
    for (int halvings = 0; ; halvings++) {
      double sum = 0;
      double error = 0;
      for (Chebyshev piece : pieces) {
        sum += piece.integral();
        error += errorOf(piece);
      }
      double allowed =
          halvings < MOST_HALVINGS
              ? RELATIVE_ERROR * Math.abs(sum) + NEAR_UNDERFLOW * (to - from)
              : NOISY_RELATIVE_ERROR * Math.abs(sum) + PROBABILITY_ROUNDING * (to - from);
      if (error <= allowed + negligible) {
        return sum;
      }
      if (halvings == MOST_HALVINGS) {
        throw outOfReach();
      }
      Chebyshev worst = pieces.remove();
      double middle = worst.from() + (worst.to() - worst.from()) / 2;
      pieces.add(Chebyshev.fit(function, worst.from(), middle));
      pieces.add(Chebyshev.fit(function, middle, worst.to()));
    }
  }

  /**
   * The integral of order·t^(order − 1)·tail(t) from 0 to {@code width}, which may be infinite.
   * With tail(t) = P(T > t) that is E[min(T, width)^order].
   *
   * @param tail never rises
   * @param tailIndex the α of a tail that ends as t^−α, else infinity
   */
  public static double tailMoment(
      DoubleUnaryOperator tail, int order, double width, double tailIndex, double[] kinks) {
    if (width == 0 || tail.applyAsDouble(0) <= 0) {
      return 0;
    }
    if (Double.isInfinite(width) && tailIndex <= order) {
      return Double.POSITIVE_INFINITY;
    }
    DoubleUnaryOperator integrand =
        order == 1 ? tail : t -> order * Math.pow(t, order - 1) * tail.applyAsDouble(t);
    double end = Math.min(width, halvingDistance(tail, width));
    double sum = integral(integrand, 0, end, kinks, 0);
    double height = end * integrand.applyAsDouble(end);
    while (end < width) {
      double next = Math.min(width, end * GROWTH);
      sum += integral(integrand, end, next, kinks, 1e-14 * sum);
      double nextHeight = next * integrand.applyAsDouble(next);
      double decay = Math.log(height / nextHeight) / Math.log(GROWTH);
      if (Double.isInfinite(width) && Math.abs(decay - (tailIndex - order)) < 1e-12) {
        return sum + nextHeight / (tailIndex - order);
      }
      if (nextHeight <= 0 || (tailIndex > order && nextHeight < 1e-16 * sum * Math.min(1, decay))) {
        return requireWhole(sum, Double.isFinite(tailIndex) && nextHeight <= 0 ? height : 0);
      }
      end = next;
      height = nextHeight;
    }
    return sum;
  }

  /** A power tail that underflowed while it still counted has left the sum short. */
  private static double requireWhole(double sum, double heightBeforeUnderflow) {
    if (heightBeforeUnderflow > 1e-10 * sum) {
      throw outOfReach();
    }
    return sum;
  }

  /** Within a small factor, how far the tail runs before it halves. */
  private static double halvingDistance(DoubleUnaryOperator tail, double width) {
    double half = tail.applyAsDouble(0) / 2;
    double distance = Math.min(width, 1);
    while (distance < Math.min(width, 1e300) && tail.applyAsDouble(distance) > half) {
      distance *= GROWTH * GROWTH;
    }
    while (distance > 1e-300 && tail.applyAsDouble(distance / GROWTH) <= half) {
      distance /= GROWTH;
    }
    return distance;
  }

  /** Both ends and the kinks between them, in order. */
  static double[] edges(double from, double to, double[] kinks) {
    double[] edges = new double[kinks.length + 2];
    int count = 0;
    edges[count++] = from;
    for (double kink : kinks) {
      if (kink > from && kink < to) {
        edges[count++] = kink;
      }
    }
    edges[count++] = to;
    Arrays.sort(edges, 0, count);
    return Arrays.copyOf(edges, count);
  }

  private static double errorOf(Chebyshev piece) {
    return piece.error() * (piece.to() - piece.from());
  }

  private static Refusal outOfReach() {
    return new Refusal(
        "The model's parameters are too extreme for this result to reach its accuracy."
            + " Check their size and units.");
  }
}
