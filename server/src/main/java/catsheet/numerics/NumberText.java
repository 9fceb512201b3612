package catsheet.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text that is the same in every locale and on every JDK. */
public final class NumberText {
  private static final int ALWAYS_KEPT_DIGITS = 15;
  private static final int BRIEF_DIGITS = 12;

  private NumberText() {}

  /** The fewest digits that read back as the same double. */
  public static String exact(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    if (number == Math.rint(number) && Math.abs(number) < 1e15) {
      return Long.toString((long) number);
    }
    // Double.toString changed its digits in JDK 19, and model text must not change with the JDK.
    for (int digits = ALWAYS_KEPT_DIGITS; ; digits++) {
      String text = rounded(number, digits);
      if (Double.parseDouble(text) == number) {
        return text;
      }
    }
  }

  /** Rounded for a message, where 0.30000000000000004 would distract. */
  public static String brief(double number) {
    return Double.isFinite(number) ? rounded(number, BRIEF_DIGITS) : Double.toString(number);
  }

  /** Rounded to this many significant digits, without trailing zeros. */
  public static String rounded(double number, int digits) {
    BigDecimal decimal =
        new BigDecimal(number)
            .round(new MathContext(digits, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -6 && exponent < 21) {
      return decimal.toPlainString();
    }
    return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
