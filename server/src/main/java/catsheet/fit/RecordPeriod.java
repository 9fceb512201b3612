package catsheet.fit;

import catsheet.numerics.Refusal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The days over which events were recorded, both ends included. */
public record RecordPeriod(LocalDate from, LocalDate to) {
  static final double DAYS_A_YEAR = 365.25;

  public RecordPeriod {
    if (to.isBefore(from)) {
      throw Refusal.of(
          "from must not be after to, but the record would run from %s to %s.", from, to);
    }
  }

  /** An end that is not given is that of the calendar year of the first or last date. */
  public static RecordPeriod of(
      List<LocalDate> dates, Optional<LocalDate> from, Optional<LocalDate> to) {
    return new RecordPeriod(
        from.orElse(Collections.min(dates).withDayOfYear(1)),
        to.orElse(LocalDate.of(Collections.max(dates).getYear(), 12, 31)));
  }

  public boolean holds(LocalDate day) {
    return !day.isBefore(from) && !day.isAfter(to);
  }

  /**
   * The first day of the stretch of so many months that ends the record. Years and quarters are
   * counted back from time 0, the day after {@code to}.
   */
  LocalDate monthsBack(int months) {
    return to.plusDays(1).minusMonths(months);
  }

  /** How many stretches of so many months fit in the record. */
  int wholeStretches(int months) {
    int count = 0;
    while (!monthsBack((count + 1) * months).isBefore(from)) {
      count++;
    }
    return count;
  }

  /** The time at which this day starts, in calendar years: below 0 within the record. */
  double timeOf(LocalDate day) {
    int back = monthsBack(0).getYear() - day.getYear();
    back += monthsBack(12 * back).isAfter(day) ? 1 : 0;
    LocalDate start = monthsBack(12 * back);
    return (double) ChronoUnit.DAYS.between(start, day)
            / ChronoUnit.DAYS.between(start, monthsBack(12 * (back - 1)))
        - back;
  }

  public double years() {
    return (ChronoUnit.DAYS.between(from, to) + 1) / DAYS_A_YEAR;
  }
}
