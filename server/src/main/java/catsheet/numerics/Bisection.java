package catsheet.numerics;

import java.util.function.DoublePredicate;

/**
 * Finds where a condition starts to hold. Halving the doubles' bit patterns takes at most 64 steps
 * at any scale, needs no bracket, and lands exactly on a jump, which a root finder does not.
 */
public final class Bisection {
  private Bisection() {}

  /** The least double in [from, to] that passes, or {@code to} if none before it does. */
  public static double least(DoublePredicate passes, double from, double to) {
    long low = rank(from);
    long high = rank(to);
    while (low < high) {
      long middle = (low & high) + ((low ^ high) >> 1);
      if (passes.test(unrank(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return unrank(high);
  }

  private static long rank(double x) {
    long magnitude = Double.doubleToLongBits(Math.abs(x));
    return x < 0 ? -magnitude : magnitude;
  }

  private static double unrank(long rank) {
    return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
  }
}
