package catsheet.frequency;

import catsheet.numerics.Check;
import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import java.util.stream.IntStream;

/**
 * Van der Merwe's rate a + b·sin²(u + c) + d·exp(cos(2πu/period)), with u = time + shift: a short
 * cycle and a climatic one.
 */
public record Cyclic(double a, double b, double c, double d, double period, double shift)
    implements Patterned {
  /** I_k(1), the Fourier coefficients of exp(cos θ) = I_0 + 2·Σ I_k·cos kθ. I_16 is 7e-19. */
  private static final double[] BESSEL =
      IntStream.range(0, 16).mapToDouble(Cyclic::besselAtOne).toArray();

  private static final int CHECKS_PER_CYCLE = 256;

  public Cyclic {
    Check.finite(a, "a");
    Check.finite(b, "b");
    Check.finite(c, "c");
    Check.finite(d, "d");
    Check.positive(period, "period");
    Check.finite(shift, "shift");
    double highest = a + Math.max(b, 0) + Math.max(d * Math.E, d / Math.E);
    if (highest <= 0) {
      throw Refusal.of("a, b and d give a rate of at most %s, but it must be above 0.", highest);
    }
  }

  /** Σ_j 2^−(2j + k) / (j!·(j + k)!). */
  private static double besselAtOne(int order) {
    double term = 1;
    for (int i = 1; i <= order; i++) {
      term /= 2 * i;
    }
    double sum = 0;
    for (int j = 1; sum + term > sum; j++) {
      sum += term;
      term /= 4.0 * j * (j + order);
    }
    return sum;
  }

  @Override
  public double rate(double time) {
    double u = time + shift;
    double sine = Math.sin(u + c);
    return a + b * sine * sine + d * Math.exp(Math.cos(2 * Math.PI * u / period));
  }

  @Override
  public double expectedCount(double from, double to) {
    requireNotNegative(from, to);
    double length = to - from;
    double middle = (from + to) / 2 + shift;
    double shortCycle = (length - Math.sin(length) * Math.cos(2 * (middle + c))) / 2;
    double longCycle = BESSEL[0] * length;
    for (int k = 1; k < BESSEL.length; k++) {
      double speed = 2 * Math.PI * k / period;
      longCycle += 4 * BESSEL[k] * Math.cos(speed * middle) * Math.sin(speed * length / 2) / speed;
    }
    return a * length + b * shortCycle + d * longCycle;
  }

  /** The two cycles' lows may never meet within a term, so only the term itself is checked. */
  private void requireNotNegative(double from, double to) {
    if (a + Math.min(b, 0) + Math.min(d * Math.E, d / Math.E) >= 0) {
      return;
    }
    double checks = Math.ceil((to - from) / Math.min(Math.PI, period) * CHECKS_PER_CYCLE);
    for (long i = 0; i <= checks && to > from; i++) {
      Deadline.check();
      double time = from + (to - from) * i / checks;
      if (rate(time) < 0) {
        throw Refusal.of(
            "The cyclic frequency is negative (%s a year) at time %s. Raise a, or shrink b or d.",
            rate(time), time);
      }
    }
  }

  @Override
  public double peakRate() {
    return a + Math.max(b, 0) + Math.max(d * Math.E, d / Math.E);
  }
}
