package catsheet.schedule;

import catsheet.numerics.Refusal;
import java.text.ParseException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.quartz.CronExpression;

/**
 * When a job is due.
 *
 * @param written as the user gave it
 * @param expression in Quartz's form
 */
public record Timetable(String written, String expression, ZoneId zone) {
  private static final List<String> DAYS =
      List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN");

  /** A day's number, and not the step after a slash or the ordinal after a #. */
  private static final Pattern DAY_NUMBER = Pattern.compile("(?<![/#\\d])[0-7](?!\\d)");

  /** From cron's five fields, or Quartz's six or seven, which start with seconds. */
  static Timetable of(String written, ZoneId zone) {
    String[] fields = written.strip().split("\\s+", -1);
    Timetable timetable =
        new Timetable(written, fields.length == 5 ? inQuartzForm(fields) : written.strip(), zone);
    if (timetable.after(Instant.now()).isEmpty()) {
      throw Refusal.of("cron is \"%s\", a time that never comes.", written);
    }
    return timetable;
  }

  /** Quartz counts Sunday as 1 where cron has 0, so days go by name. */
  private static String inQuartzForm(String[] fields) {
    boolean isAnyWeekday = fields[4].matches("[*?]|0-7");
    if (!isAnyWeekday && !fields[2].matches("[*?]")) {
      throw new Refusal(
          "cron names both a day of the month and a day of the week. Make one of them *.");
    }
    String weekdays =
        DAY_NUMBER.matcher(fields[4]).replaceAll(day -> DAYS.get(Integer.parseInt(day.group())));
    return String.join(
        " ",
        "0",
        fields[0],
        fields[1],
        isAnyWeekday ? fields[2] : "?",
        fields[3],
        isAnyWeekday ? "?" : weekdays);
  }

  CronExpression cron() {
    try {
      CronExpression cron = new CronExpression(expression);
      cron.setTimeZone(TimeZone.getTimeZone(zone));
      return cron;
    } catch (ParseException unreadable) {
      throw Refusal.of(
          "cron must be minute, hour, day, month and weekday, as in \"30 6 * * MON-FRI\", but is \"%s\" (%s).",
          written, unreadable.getMessage());
    }
  }

  /** The first time that it is due after this one. */
  @SuppressWarnings("JavaUtilDate") // Quartz takes no other.
  public Optional<Instant> after(Instant time) {
    return Optional.ofNullable(cron().getNextValidTimeAfter(Date.from(time))).map(Date::toInstant);
  }
}
