package catsheet.contract;

import catsheet.frequency.CountTable;
import catsheet.frequency.MixedPoissonCount;
import catsheet.loss.Atoms;
import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import org.apache.commons.numbers.complex.Complex;

/**
 * The moment T at which catastrophe losses first exceed a trigger, and the share's move until then.
 * Laid end to end, the losses' phases are a Poisson process, so the number n that end below the
 * trigger is Poisson, and by lack of memory the overshoot is a whole number of fresh phases.
 */
final class TriggerTime {
  private static final double MOST_WORK = 3e6;

  private final InsurerShare share;
  private final double level;
  private final double[] phasesBelow;
  private final int[] shapes;
  private final double[] weights;

  /** For a trigger that is this much more loss away, in the index's units. */
  TriggerTime(InsurerShare share, double lossToGo) {
    this.share = share;
    level = lossToGo * share.impact();
    Atoms phases = share.phases();
    double expected = level / share.phaseSize();
    if (expected * phases.size() > MOST_WORK) {
      throw Refusal.of(
          "trigger is %s times the severity's scale, too many steps to follow. Use a larger scale.",
          expected);
    }
    CountTable table = new CountTable(1e-18);
    table.add(1, MixedPoissonCount.poisson(expected));
    phasesBelow = table.masses();
    shapes = new int[phases.size()];
    weights = new double[phases.size()];
    for (int i = 0; i < shapes.length; i++) {
      shapes[i] = (int) phases.value(i);
      weights[i] = phases.mass(i);
    }
  }

  /** The fall in the log price that the trigger stands for. */
  double level() {
    return level;
  }

  /**
   * E[e^(−rate·T)·(S_T/S_0)^s]·e^(s·level) = Σ P(n)·g_n. Each catastrophe's wait is worth a = λ/(λ
   * + rate − the diffusion's exponent), and each phase of overshoot ζ = 1/(1 + s·phaseSize), so g_n
   * = a·(Σ_{j ≤ n} w_j·g_{n − j} + Σ_{j > n} w_j·ζ^(j − n)).
   */
  Complex transform(Complex s) {
    Deadline.check();
    double jumpRate = share.jumpRate();
    Complex wait =
        Complex.ofCartesian(jumpRate, 0)
            .divide(share.diffusionExponent(s).subtractFrom(jumpRate + share.rate()));
    double[] re = new double[phasesBelow.length];
    double[] im = new double[phasesBelow.length];
    fillOvershoots(Complex.ONE.divide(s.multiply(share.phaseSize()).add(1)), re, im);
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 0; n < re.length; n++) {
      double x = re[n];
      double y = im[n];
      for (int i = 0; i < shapes.length && shapes[i] <= n; i++) {
        x += weights[i] * re[n - shapes[i]];
        y += weights[i] * im[n - shapes[i]];
      }
      re[n] = flushed(wait.getReal() * x - wait.getImaginary() * y);
      im[n] = flushed(wait.getReal() * y + wait.getImaginary() * x);
      sumRe += phasesBelow[n] * re[n];
      sumIm += phasesBelow[n] * im[n];
    }
    return Complex.ofCartesian(sumRe, sumIm);
  }

  /** Σ_{j > n} w_j·ζ^(j − n) for each n, from the longest shape down. */
  private void fillOvershoots(Complex zeta, double[] re, double[] im) {
    int next = shapes.length - 1;
    Complex beyond = Complex.ZERO;
    for (; next >= 0 && shapes[next] > re.length; next--) {
      beyond = beyond.add(zeta.pow(shapes[next] - re.length).multiply(weights[next]));
    }
    double x = beyond.getReal();
    double y = beyond.getImaginary();
    for (int n = re.length - 1; n >= 0; n--) {
      if (next >= 0 && shapes[next] == n + 1) {
        x += weights[next--];
      }
      re[n] = flushed(x * zeta.getReal() - y * zeta.getImaginary());
      im[n] = flushed(x * zeta.getImaginary() + y * zeta.getReal());
      x = re[n];
      y = im[n];
    }
  }

  /** Arithmetic on numbers near underflow is very slow, and they count for nothing. */
  private static double flushed(double value) {
    return Math.abs(value) < 1e-200 ? 0 : value;
  }
}
