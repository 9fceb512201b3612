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

  public double years() {
    return (ChronoUnit.DAYS.between(from, to) + 1) / DAYS_A_YEAR;
  }
}
