package catsheet.function;

import catsheet.numerics.Refusal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Calendar dates in cells: Excel's serial numbers in the 1900 system, or ISO text. */
final class CellDates {
  /** Serial numbers count from here, from March 1900 on. */
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** 31 December 9999. */
  private static final double LAST_SERIAL = 2_958_465;

  /** A serial number up to this is before 1906: far more likely a year, or a time in years. */
  private static final double LAST_YEAR = 2200;

  private static final Pattern ISO =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ]\\d\\d:\\d\\d[\\d:.Z+-]*)?");

  private CellDates() {}

  /** The day on which this serial number falls. */
  static LocalDate dayOf(double serial) {
    return DAY_ZERO.plusDays((long) Math.floor(serial));
  }

  /** The serial number of a cell that is not blank, or NaN if it holds no date. */
  static double serialOf(Value cell) {
    if (cell instanceof Value.Numeric numeric) {
      return numeric.number() > 0 && numeric.number() < LAST_SERIAL + 1
          ? numeric.number()
          : Double.NaN;
    }
    Matcher iso = ISO.matcher(cell instanceof Value.Text text ? text.text().strip() : "");
    try {
      return iso.matches()
          ? (double) ChronoUnit.DAYS.between(DAY_ZERO, LocalDate.parse(iso.group(1)))
          : Double.NaN;
    } catch (DateTimeParseException noSuchDay) {
      return Double.NaN;
    }
  }

  /** One date. */
  static double single(String name, Value cell) {
    double serial = serialOf(cell);
    if (Double.isNaN(serial) || looksLikeAYear(cell)) {
      throw Refusal.of(
          "%s must be a date, such as DATE(2024,12,31) or \"2024-12-31\", but is %s.",
          name, cell.describe());
    }
    return serial;
  }

  static boolean looksLikeAYear(Value cell) {
    return cell instanceof Value.Numeric numeric && numeric.number() <= LAST_YEAR;
  }
}
