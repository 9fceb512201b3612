package catsheet.numerics;

import org.apache.commons.numbers.gamma.LogGamma;

/** The modified Bessel function of the first kind, which the Commons libraries lack. */
public final class Bessel {
  /** From this √(order² + z²), Debye's expansion is good to 14 digits; below, e^z can be held. */
  private static final double LARGE = 500;

  private Bessel() {}

  /** ln(I_order(z)·e^−z), for an order from −1 up and z above 0. It overflows for none. */
  public static double logScaledI(double order, double z) {
    double size = Math.hypot(order, z);
    return size < LARGE
        ? logSeries(order == -1 ? 1 : order, z) - z
        : debye(Math.abs(order), z, size);
  }

  /** Σ (z/2)^(2k + order)/(k!·Γ(k + order + 1)), whose terms are all positive. */
  private static double logSeries(double order, double z) {
    double sum = 0;
    double term = 1;
    for (int k = 1; sum + term > sum; k++) {
      sum += term;
      term *= z * z / (4 * k * (k + order));
    }
    return order * Math.log(z / 2) - LogGamma.value(order + 1) + Math.log(sum);
  }

  /**
   * The uniform expansion, with each u_k(p)/order^k written as a polynomial in p² over size^k, so
   * that it holds for small orders too. At such z, I_−order equals I_order to the last bit.
   */
  private static double debye(double order, double z, double size) {
    double t = order * order / (size * size);
    double first = (3 - 5 * t) / 24;
    double second = (81 + t * (-462 + t * 385)) / 1152;
    double third = (30375 + t * (-369603 + t * (765765 - t * 425425))) / 414720;
    double fourth =
        (4465125 + t * (-94121676 + t * (349922430 + t * (-446185740 + t * 185910725)))) / 39813120;
    double correction = (first + (second + (third + fourth / size) / size) / size) / size;
    double surplus = order * order / (size + z);
    return surplus
        - order * Math.log1p((order + surplus) / z)
        - Math.log(size) / 2
        - Tails.LOG_ROOT_TWO_PI
        + Math.log1p(correction);
  }
}
