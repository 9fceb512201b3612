package catsheet.numerics;

import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;

/**
 * The deficit 1 − E[z^K] of a random whole number K, at each of a lattice's points z. Holding the
 * deficit and not the transform keeps the leading digits of rare events, whose transform is all but
 * 1.
 */
public final class Spectrum {
  /** e^x is below the rounding of 1 from here down. */
  private static final double NO_TRACE = -42;

  /** Real and imaginary parts in turn. Never changed once the spectrum is built. */
  private final double[] parts;

  Spectrum(double[] parts) {
    this.parts = parts;
  }

  double[] parts() {
    return parts;
  }

  /** Roughly the memory held. */
  public long bytes() {
    return (long) Double.BYTES * parts.length;
  }

  /** That of the sum with an independent number: 1 − (1 − u)(1 − v). */
  public Spectrum convolvedWith(Spectrum other) {
    double[] sum = new double[parts.length];
    for (int re = 0, im = 1; im < parts.length; re += 2, im += 2) {
      double[] v = other.parts;
      sum[re] = parts[re] + v[re] - (parts[re] * v[re] - parts[im] * v[im]);
      sum[im] = parts[im] + v[im] - (parts[re] * v[im] + parts[im] * v[re]);
    }
    return new Spectrum(sum);
  }

  /** This less a multiple of another, which takes one component out of a mixture. */
  public Spectrum minus(double weight, Spectrum other) {
    double[] rest = new double[parts.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = parts[i] - weight * other.parts[i];
    }
    return new Spectrum(rest);
  }

  /** That of a sum of a Poisson number of copies: 1 − exp(−mean·u). */
  public Spectrum poissonSum(double mean) {
    double[] sum = new double[parts.length];
    for (int re = 0; re < parts.length; re += 2) {
      putDeficitOfExp(sum, re, -mean * parts[re], -mean * parts[re + 1]);
    }
    return new Spectrum(sum);
  }

  /** That of a sum of a negative binomial number of copies: 1 − (1 + u·mean/shape)^−shape. */
  public Spectrum negativeBinomialSum(double mean, double shape) {
    double[] sum = new double[parts.length];
    for (int re = 0; re < parts.length; re += 2) {
      double x = parts[re] * mean / shape;
      double y = parts[re + 1] * mean / shape;
      double logModulus = Math.log1p(x * (2 + x) + y * y) / 2;
      putDeficitOfExp(sum, re, -shape * logModulus, -shape * Math.atan2(y, 1 + x));
    }
    return new Spectrum(sum);
  }

  /** That of a sum of N copies, from P(N > n) for each n: u·Σ P(N > n)·(1 − u)^n. */
  public Spectrum tabulatedSum(double[] countTail) {
    return new Spectrum(multiply(PowerSeries.atOneLess(countTail, parts), parts));
  }

  /** A function applied to the deficit at each point. */
  public Spectrum map(UnaryOperator<Complex> function) {
    double[] mapped = new double[parts.length];
    for (int re = 0; re < parts.length; re += 2) {
      Deadline.check();
      Complex value = function.apply(Complex.ofCartesian(parts[re], parts[re + 1]));
      mapped[re] = value.getReal();
      mapped[re + 1] = value.getImaginary();
    }
    return new Spectrum(mapped);
  }

  /** The deficit at the one real point, where the transform is largest. */
  public double atRealPoint() {
    return parts[0];
  }

  /** Multiplies the first array by the second in place, point by point, and returns it. */
  static double[] multiply(double[] target, double[] factor) {
    for (int re = 0, im = 1; im < target.length; re += 2, im += 2) {
      double real = target[re] * factor[re] - target[im] * factor[im];
      target[im] = target[re] * factor[im] + target[im] * factor[re];
      target[re] = real;
    }
    return target;
  }

  /** Stores 1 − exp(x + iy), through half angles so that a small result keeps its digits. */
  private static void putDeficitOfExp(double[] target, int re, double x, double y) {
    if (x < NO_TRACE) {
      target[re] = 1;
      return;
    }
    double modulus = Math.exp(x);
    double shortfall = x < -0.5 ? 1 - modulus : -Math.expm1(x);
    double sine = Math.sin(y / 2);
    target[re] = shortfall + 2 * modulus * sine * sine;
    target[re + 1] = -2 * modulus * sine * Math.cos(y / 2);
  }
}
