package catsheet.function.declared;

import static catsheet.function.Parameter.date;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.numbers;
import static catsheet.function.WorksheetFunction.declare;
import static catsheet.function.declared.FitInputs.DATES;
import static catsheet.function.declared.FitInputs.FAMILY;
import static catsheet.function.declared.FitInputs.FROM;
import static catsheet.function.declared.FitInputs.LOSSES;
import static catsheet.function.declared.FitInputs.SEED;
import static catsheet.function.declared.FitInputs.THRESHOLD;
import static catsheet.function.declared.FitInputs.TO;

import catsheet.fit.DatedLosses;
import catsheet.fit.EventRecord;
import catsheet.fit.Family;
import catsheet.fit.Levels;
import catsheet.fit.RecordChecks;
import catsheet.fit.RecordPeriod;
import catsheet.fit.SeverityDraws;
import catsheet.function.Arguments;
import catsheet.function.Model;
import catsheet.function.Parameter;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import catsheet.function.cells.CellDates;
import catsheet.function.cells.DataColumn;
import catsheet.function.cells.YearRows;
import catsheet.numerics.Check;
import catsheet.numerics.Deadline;
import catsheet.numerics.Draws;
import catsheet.numerics.Refusal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** What a record of losses says by itself, and how far a model fitted to it can be trusted. */
public final class ExperienceFunctions {
  private static final int MOST_DRAWS = 100_000;

  /** A year with no 29 February, as a year table's are. */
  private static final int COMMON_YEAR = 2001;

  private static final String RECORD =
      "{2016;2018;2019;2021;2021;2022;2023;2024},{240;75;410;60;1130;95;180;340}";

  public static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "ONLEVEL",
                  "A column of amounts brought to one year's level, each beside its date.")
              .takes(
                  DATES,
                  numbers("amounts", "One for each date, or one for all, such as a threshold."),
                  Parameter.levels(
                      "index",
                      "A yearly growth rate such as 0.05, or rows of a year or date and its level. A year's level is the mean of its rows."),
                  date("year", "The year to bring them to."))
              .example("CAT.ONLEVEL({2019;2021;2024},{100;250;40},0.05,2025)")
              .returnsTable(ExperienceFunctions::onLevel),
          declare(
                  "RECORD",
                  "What happened, as a year table of calendar years, empty ones included. A contract's expected loss on it is the burning cost.")
              .takes(
                  DATES,
                  LOSSES,
                  date("firstYear", "By default the first date's. Earlier losses are left out.")
                      .optional(),
                  date("lastYear", "By default the last date's. Later losses are left out.")
                      .optional())
              .example("CAT.RECORD({2019;2021;2024},{100;250;40},2015,2025)")
              .returnsModel(ExperienceFunctions::record),
          declare(
                  "FIT.CHECKS",
                  "Rows of a check, its statistic, its p-value and what it means for the price: trends in counts and in sizes, clustering, and the fit of sizes.")
              .takes(DATES, LOSSES, FAMILY, THRESHOLD, FROM, TO)
              .example("CAT.FIT.CHECKS(" + RECORD + ",\"pareto\",50)")
              .returnsTable(ExperienceFunctions::checks),
          declare(
                  "FIT.COUNTS",
                  "Under a header, a row for each whole year of a record: the year, its events above the threshold, those of the fitted frequency, and its total loss.")
              .takes(DATES, LOSSES, THRESHOLD, FROM, TO, FitFrequencyFunctions.KIND)
              .example("CAT.FIT.COUNTS(" + RECORD + ",50,,,\"trend\")")
              .returnsTable(ExperienceFunctions::counts),
          declare(
                  "FIT.DRAWS",
                  "A column of indices that the record could as well have come from. A price on that column is a sample of prices.")
              .takes(
                  DATES,
                  LOSSES,
                  FAMILY,
                  THRESHOLD,
                  number("count", "How many. 1,000 give a steady 90% interval.").zeroIsOmitted(),
                  FROM,
                  TO,
                  FitFrequencyFunctions.KIND,
                  SEED)
              .example("CAT.FIT.DRAWS(" + RECORD + ",\"pareto\",50,3)")
              .returnsTable(ExperienceFunctions::draws));

  private ExperienceFunctions() {}

  private static int yearOf(Arguments given, String name) {
    return ((CellDates.Span) given.meaning(name)).first().getYear();
  }

  /** A row with no amount stays in its place, so that the column lines up with the dates. */
  private static Value.Grid onLevel(Arguments given) {
    Levels levels =
        given.meaning("index") instanceof YearRows rows
            ? Levels.ofRows(rows.years(), rows.numbers())
            : Levels.growingAt(given.number("index"));
    int year = yearOf(given, "year");
    DataColumn dates = given.column("dates");
    double[] amounts = given.column("amounts").placedBeside(dates);
    double[] days = dates.places();
    List<Value> cells = new ArrayList<>();
    for (int i = 0; i < amounts.length; i++) {
      cells.add(
          Double.isNaN(amounts[i])
              ? Value.of("")
              : Value.of(amounts[i] * levels.factor(dates.dayOf(days[i]).getYear(), year)));
    }
    return Value.Grid.column(cells);
  }

  private static Model record(Arguments given) {
    DataColumn column = FitInputs.losses(given);
    double[] losses = column.values();
    List<LocalDate> days = FitInputs.days(given, given.column("dates").beside(column));
    RecordPeriod period = calendarYears(given);
    int first = period.from().getYear();
    int width = given.column("dates").holdsYears() ? 3 : 4;
    List<List<Value>> rows =
        new ArrayList<>(
            List.of(texts("Year", "Loss", "CalendarYear", "DayOfYear").subList(0, width)));
    IntStream.range(0, losses.length)
        .filter(i -> period.holds(days.get(i)))
        .boxed()
        .sorted(Comparator.comparing(days::get))
        .map(
            i ->
                cells(
                    days.get(i).getYear() - first + 1,
                    losses[i],
                    days.get(i).getYear(),
                    days.get(i).withYear(COMMON_YEAR).getDayOfYear()))
        .forEach(row -> rows.add(row.subList(0, width)));
    if (rows.size() == 1) {
      throw Refusal.of(
          "No loss is dated from %s to %s. Check firstYear and lastYear.",
          period.from(), period.to());
    }
    return Model.call("YLT", Value.Grid.ofRows(rows), period.to().getYear() - first + 1.0);
  }

  /** A part of a year would pass for a whole one, and lower the burning cost. */
  private static RecordPeriod calendarYears(Arguments given) {
    RecordPeriod whole =
        RecordPeriod.of(
            FitInputs.days(given, given.column("dates").values()),
            Optional.empty(),
            Optional.empty());
    LocalDate from =
        FitInputs.span(given, "firstYear").map(CellDates.Span::first).orElse(whole.from());
    LocalDate to = FitInputs.span(given, "lastYear").map(CellDates.Span::last).orElse(whole.to());
    if (to.isBefore(from) || from.getDayOfYear() != 1 || to.plusDays(1).getDayOfYear() != 1) {
      throw Refusal.of(
          "firstYear and lastYear must be whole calendar years, in that order, but the record would run from %s to %s. Give years, such as 1980 and 2024.",
          from, to);
    }
    return new RecordPeriod(from, to);
  }

  private static Value.Grid checks(Arguments given) {
    return Value.Grid.ofRows(
        RecordChecks.of(FitInputs.dated(given), FitInputs.family(given)).stream()
            .map(
                finding ->
                    List.of(
                        Value.of(finding.check()),
                        cellOf(finding.statistic()),
                        cellOf(finding.pValue()),
                        Value.of(finding.meaning())))
            .toList());
  }

  private static Value.Grid counts(Arguments given) {
    DatedLosses record = FitInputs.dated(given);
    EventRecord events = record.events();
    double[] observed = events.yearlyCounts(1, "a count of events");
    double[] fitted =
        FitFrequencyFunctions.expectedByYear(
            events, FitFrequencyFunctions.fit(events, given.word("frequency")), observed.length);
    double[] totals = record.yearlyTotals();
    int before = events.period().to().getYear() - observed.length;
    List<List<Value>> rows =
        new ArrayList<>(List.of(texts("year", "events", "fitted events", "total loss")));
    for (int i = 0; i < observed.length; i++) {
      rows.add(cells(before + 1 + i, observed[i], fitted[i], totals[i]));
    }
    return Value.Grid.ofRows(rows);
  }

  /** Sizes and arrivals have separate likelihoods, so each is drawn from a stream of its own. */
  private static Value.Grid draws(Arguments given) {
    int count = Check.whole(given.number("count"), 1, MOST_DRAWS, "count");
    List<UniformRandomProvider> streams = Draws.stretches(FitInputs.seed(given), 2);
    DatedLosses record = FitInputs.dated(given);
    Family family = FitInputs.family(given);
    List<double[]> severities = SeverityDraws.of(record.sizes(), family, count, streams.get(0));
    List<Model> frequencies =
        FitFrequencyFunctions.draws(
            record.events(), given.word("frequency"), count, streams.get(1));
    List<Value> indices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Deadline.check();
      Model severity =
          Model.call("ABOVE", FitInputs.modelOf(family, severities.get(i)), record.threshold());
      indices.add(Value.of(Model.call("COMPOUND", frequencies.get(i), severity).text()));
    }
    return Value.Grid.column(indices);
  }

  private static Value cellOf(OptionalDouble number) {
    return number.isPresent() ? Value.of(number.getAsDouble()) : Value.of("undefined");
  }

  private static List<Value> cells(double... numbers) {
    return Arrays.stream(numbers).mapToObj(Value::of).toList();
  }

  private static List<Value> texts(String... texts) {
    return Stream.of(texts).map(Value::of).toList();
  }
}
