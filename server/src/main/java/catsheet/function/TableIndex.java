package catsheet.function;

import static catsheet.function.FitInputs.row;

import catsheet.frequency.Poisson;
import catsheet.index.Compound;
import catsheet.index.LossIndex;
import catsheet.index.YearTable;
import catsheet.loss.Atoms;
import catsheet.loss.EventLoss;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The index of an event or year loss table.
 *
 * @param facts rows of a name and a value that say how the table was read
 */
record TableIndex(LossIndex index, List<List<Value>> facts, long bytes) {
  private static final int[] DAYS_BEFORE_MONTH = {
    0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334
  };
  private static final double DAYS = 365;

  /** Oasis writes a period's weight to six decimals. */
  private static final double WEIGHT_ROUNDING = 5.1e-7;

  static TableIndex ofEvents(TableRows rows) {
    double[] rates =
        rows.require(LossColumn.RATE, "rate", rate -> rate >= 0, "0 or more")
            .orElseThrow(
                () ->
                    new Refusal(
                        "table has no column of rates, headed Rate or EventRate. For a table of years, use CAT.YLT."));
    requireEachEventOnce(rows);
    double[] means = rows.losses();
    double[] deviations = deviations(rows, rates.length);
    double[] exposures = rows.values(LossColumn.EXPOSURE).orElse(new double[0]);
    List<EventLoss.Event> events = new ArrayList<>();
    for (int i = 0; i < rates.length; i++) {
      if (deviations[i] > 0 && exposures.length == 0) {
        throw new Refusal(
            "table has deviations but no column of exposures, headed EXPVALUE, MaxLoss or Exposure, which their beta law needs. Add one, or leave the deviations out.");
      }
      if (deviations[i] > 0 && means[i] > Atoms.upperEdge(exposures[i])) {
        throw Refusal.of(
            "%s has a loss of %s, above its exposure of %s.",
            rows.place(i), means[i], exposures[i]);
      }
      events.add(
          new EventLoss.Event(
              rates[i] / rows.samples(),
              means[i],
              deviations[i],
              deviations[i] > 0 ? exposures[i] : means[i]));
    }
    double total =
        Check.positive(
            events.stream().mapToDouble(EventLoss.Event::rate).sum(),
            "The sum of the table's rates");
    List<List<Value>> facts = rows.facts();
    facts.add(row("events a year", total));
    facts.add(
        row(
            "events with a deviation",
            (double) events.stream().filter(event -> event.deviation() > 0).count()));
    facts.add(
        row(
            "deviations too large for a beta law",
            (double) events.stream().filter(EventLoss.Event::isTooSpread).count()));
    return new TableIndex(
        new Compound(new Poisson(total), EventLoss.of(events, total)),
        facts,
        EventLoss.bytesFor(events.size()));
  }

  /** Rows for several perspectives or regions would otherwise count as separate events. */
  private static void requireEachEventOnce(TableRows rows) {
    double[] events = rows.values(LossColumn.EVENT).orElse(new double[0]);
    double[] samples = rows.values(LossColumn.SAMPLE).orElse(new double[events.length]);
    Set<List<Double>> seen = new HashSet<>();
    for (int i = 0; i < events.length; i++) {
      if (!seen.add(List.of(events[i], samples[i]))) {
        throw Refusal.of(
            "%s repeats an earlier row's event. Keep one perspective, and one row for each event.",
            rows.place(i));
      }
    }
  }

  /** The independent and the correlated part are added plainly. */
  private static double[] deviations(TableRows rows, int size) {
    Function<LossColumn, Optional<double[]>> column =
        kind -> rows.require(kind, "deviation", deviation -> deviation >= 0, "0 or more");
    List<double[]> parts =
        Stream.of(LossColumn.INDEPENDENT_DEVIATION, LossColumn.CORRELATED_DEVIATION)
            .flatMap(kind -> column.apply(kind).stream())
            .toList();
    return parts.isEmpty()
        ? column.apply(LossColumn.DEVIATION).orElse(new double[size])
        : IntStream.range(0, size)
            .mapToDouble(i -> parts.get(0)[i] + (parts.size() > 1 ? parts.get(1)[i] : 0))
            .toArray();
  }

  static TableIndex ofYears(TableRows rows, int years) {
    double[] numbers =
        rows.require(
                LossColumn.YEAR,
                "year",
                year -> year == Math.rint(year) && year >= 0 && year <= years,
                "a whole number up to years (" + years + ")")
            .orElseThrow(
                () ->
                    new Refusal(
                        "table has no column of years, headed Year, YearID or Period. For a table of rates, use CAT.ELT."));
    if (Arrays.stream(numbers).anyMatch(year -> year == 0)) {
      rows.require(
          LossColumn.YEAR,
          "year",
          year -> year < years,
          "below years (" + years + ") in a table that counts from 0");
    }
    rows.require(
        LossColumn.WEIGHT,
        "PeriodWeight",
        weight -> Math.abs(weight - 1.0 / years) <= WEIGHT_ROUNDING,
        "1/years, since every year is equally likely and years is " + years);
    int all =
        Check.whole(
            (double) years * rows.samples(),
            1,
            Integer.MAX_VALUE / 2,
            "years times the number of samples");
    double[] samples =
        rows.samples() > 1
            ? rows.values(LossColumn.SAMPLE).orElseThrow()
            : new double[numbers.length];
    Optional<double[]> times = times(rows);
    YearTable table =
        new YearTable(
            all,
            IntStream.range(0, numbers.length)
                .map(i -> (int) (numbers[i] * rows.samples() + samples[i]))
                .toArray(),
            rows.losses(),
            times);
    List<List<Value>> facts = rows.facts();
    facts.add(row("events a year", (double) numbers.length / all));
    facts.add(row("years", all));
    facts.add(
        List.of(
            Value.of("dates"),
            Value.of(times.isPresent() ? "the table's" : "none: spread evenly")));
    return new TableIndex(table, facts, 20L * numbers.length);
  }

  /** The middle of each event's day. A table that puts every event on 1 January has no dates. */
  private static Optional<double[]> times(TableRows rows) {
    Optional<double[]> months =
        rows.require(
            LossColumn.MONTH,
            "month",
            month -> month == Math.rint(month) && month >= 1 && month <= 12,
            "a whole number from 1 to 12");
    int mostDays = months.isPresent() ? 31 : 366;
    Optional<double[]> days =
        rows.require(
            LossColumn.DAY, "day", day -> day >= 0 && day <= mostDays, "from 1 to " + mostDays);
    return months
        .or(() -> days)
        .map(
            any ->
                IntStream.range(0, any.length)
                    .mapToDouble(
                        i -> {
                          double day =
                              (months.isPresent()
                                      ? DAYS_BEFORE_MONTH[(int) months.get()[i] - 1]
                                      : 0)
                                  + (days.isPresent() ? days.get()[i] : 15);
                          return (Math.max(1, Math.min(DAYS, day)) - 0.5) / DAYS;
                        })
                    .toArray())
        .filter(times -> Arrays.stream(times).anyMatch(time -> time > 1 / DAYS));
  }
}
