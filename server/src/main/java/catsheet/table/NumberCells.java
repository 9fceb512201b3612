package catsheet.table;

import catsheet.table.ReadOptions.DecimalMark;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Numbers as people write them: grouped, with a currency, in accountants' brackets or as a
 * percentage.
 */
public final class NumberCells {

  private static final Pattern CURRENCY =
      Pattern.compile("\\h*(?:US\\$|\\p{Sc}|USD|EUR|GBP|CHF|JPY)\\h*");
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");

  private NumberCells() {}

  /** Groups must be of three digits and all parted alike, or 1,23 could pass for 123. */
  private static Pattern pattern(String mark, String group) {
    return Pattern.compile(
        "(?<sign>[-+−]?)(?<whole>[1-9]\\d{0,2}(?<gap>["
            + group
            + "\\h'’])\\d{3}(?:\\k<gap>\\d{3}){0,6}|\\d*)"
            + "(?:"
            + mark
            + "(?<fraction>\\d*))?(?<exponent>[eE][-+]?\\d{1,3})?\\h?(?<percent>%?)");
  }

  /** The cell as a finite number, if it is one. */
  public static Optional<Double> read(Object cell, DecimalMark mark) {
    if (cell instanceof Double number) {
      return Optional.of(number);
    }
    String written = cell.toString();
    if (isPlain(written, mark == DecimalMark.POINT)) {
      return Optional.of(Double.parseDouble(written));
    }
    String text = withoutCurrency(written);
    boolean isBracketed = text.startsWith("(") && text.endsWith(")");
    Matcher parts =
        (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA)
            .matcher(isBracketed ? "-" + text.substring(1, text.length() - 1) : text);
    if (text.length() > 400 || !parts.matches()) {
      return Optional.empty();
    }
    String whole = parts.group("whole").replaceAll("\\D", "");
    String fraction = Optional.ofNullable(parts.group("fraction")).orElse("");
    if (whole.isEmpty() && fraction.isEmpty()) {
      return Optional.empty();
    }
    BigDecimal size =
        new BigDecimal(
            "0" + whole + "." + fraction + Optional.ofNullable(parts.group("exponent")).orElse(""));
    double number = size.movePointLeft(parts.group("percent").isEmpty() ? 0 : 2).doubleValue();
    boolean isNegative = parts.group("sign").matches("[-−]");
    return Optional.of(isNegative ? 0 - number : number).filter(Double::isFinite);
  }

  /**
   * Only digits, perhaps with a sign and a point: nearly every cell of a long file, and worth
   * sparing the patterns.
   */
  private static boolean isPlain(String text, boolean allowsPoint) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '.') {
        points++;
      } else if (letter >= '0' && letter <= '9') {
        digits++;
      } else {
        return false;
      }
    }
    return digits > 0 && digits < 100 && points <= (allowsPoint ? 1 : 0);
  }

  /** One sign, and not between digits. */
  private static String withoutCurrency(String text) {
    Matcher sign = CURRENCY.matcher(text);
    if (!sign.find()) {
      return text;
    }
    String before = text.substring(0, sign.start());
    String after = text.substring(sign.end());
    return before.matches(".*\\d.*") && after.matches(".*\\d.*") ? text : before + after;
  }

  /** The currency that the cell names, or nothing. */
  static String currencyOf(Object cell) {
    if (!(cell instanceof String text) || isPlain(text, true)) {
      return "";
    }
    Matcher sign = CURRENCY.matcher(text);
    return sign.find() ? RawSheet.trimmed(sign.group()) : "";
  }
}
