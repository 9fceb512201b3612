package catsheet.treaty.years;

import catsheet.index.Outcome;
import catsheet.index.Timing;
import catsheet.index.YearEvents;
import catsheet.index.YearTable;
import catsheet.index.table.Occurrences;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A part from now on. Each risk year draws one of the table's years, and its annual terms see only
 * the events that are still to come in it, in the order in which they come.
 *
 * @param part with its annual terms as the current risk year has left them
 * @param timings the season of its undated events, and the turning of its year
 */
public record YearsToCome(YearPart part, List<Timing> timings, double now) {
  /** What its events between two times come to. */
  public Outcome between(double from, double to) {
    return YearTable.yearByYear(
        from,
        to,
        (year, start, end) -> {
          YearPart own = year == (int) now || !part.hasAnnualTerms() ? part : part.renewed();
          return own.hasAnnualTerms()
              ? new YearTable(cut(List.of(own), start, end).get(0).losses()).within(0, 1)
              : tableOf(own.losses(), end - start < 1).within(start, end);
        });
  }

  /** After refusing a season for events that have days. */
  public YearsToCome checked() {
    if (timings.stream().anyMatch(Timing.Season.class::isInstance)) {
      tableOf(part.losses(), true);
    }
    return this;
  }

  private YearTable tableOf(YearEvents losses, boolean needsTimes) {
    if (needsTimes && losses.isPartlyDated()) {
      throw new Refusal(
          "Some of the book's events have days and some have none, so part of a year cannot be worked out. Give every table its days, or read all of them with \"day=none\".");
    }
    YearTable table = new YearTable(losses);
    for (Timing timing : timings) {
      table = table.retimed(timing);
    }
    return table;
  }

  /** The parts on years that hold only the events of a stretch of the risk year. */
  public List<YearPart> cut(List<YearPart> parts, double start, double end) {
    SummedYears book = SummedYears.book(parts);
    Occurrences all = book.occurrences();
    if (end - start == 1 && (timings.isEmpty() || !all.hasTimes())) {
      return parts;
    }
    Rearranged.Table stretch =
        Rearranged.of(
            List.of("stretch", all.key(), timings, start, end),
            all.hasTimes(),
            years -> {
              YearEvents events = new YearEvents(all, new double[all.size()]);
              if (all.hasTimes()) {
                addDated(years, events, tableOf(events, true).timesWithin(start, end));
              } else {
                addSubsets(years, events, tableOf(events, true).shareOf(start, end));
              }
            });
    return book.on(stretch).parts();
  }

  private static void addDated(Rearranged years, YearEvents events, DoubleUnaryOperator times) {
    for (int year = 0; year < events.listedYears(); year++) {
      for (int i = events.start(year); i < events.start(year + 1); i++) {
        double time = times.applyAsDouble(events.time(i));
        if (!Double.isNaN(time)) {
          years.add(i, time);
        }
      }
      years.close(events.weight(year) / events.totalWeight());
    }
  }

  /**
   * Each subset of a year's events may be all that fall in the stretch, and is a year of its own.
   */
  private static void addSubsets(Rearranged years, YearEvents events, double share) {
    int[] sizes =
        IntStream.range(0, events.listedYears())
            .map(year -> events.start(year + 1) - events.start(year))
            .toArray();
    if (Arrays.stream(sizes).mapToDouble(size -> size * Math.pow(2, size - 1)).sum()
        > Rearranged.MOST_LISTED) {
      throw new Refusal(
          "The table has no days, and too many events to follow its annual terms through part of a year. Simulate years, which have days: CAT.YEARS(index, 100000).");
    }
    for (int year = 0; year < sizes.length; year++) {
      for (int subset = 1; subset < 1 << sizes[year]; subset++) {
        int size = Integer.bitCount(subset);
        for (int left = subset; left > 0; left &= left - 1) {
          years.add(events.start(year) + Integer.numberOfTrailingZeros(left), Double.NaN);
        }
        years.close(
            events.weight(year)
                / events.totalWeight()
                * Math.pow(share, size)
                * Math.pow(1 - share, sizes[year] - size));
      }
    }
  }

  /**
   * The sum of independent tables as one, of every pair of their years. Empty if those are too
   * many.
   */
  public static Optional<YearPart> paired(YearPart one, YearPart other) {
    Occurrences first = one.occurrences();
    Occurrences second = other.occurrences();
    if (first.hasTimes() != second.hasTimes()
        || (first.slots().length + 1.0) * second.size()
                + (second.slots().length + 1.0) * first.size()
            > Rearranged.MOST_LISTED) {
      return Optional.empty();
    }
    Rearranged.Table pairs =
        Rearranged.of(
            List.of("pairs", first.key(), second.key()),
            first.hasTimes(),
            years -> {
              YearEvents these = new YearEvents(first, new double[first.size()]);
              YearEvents those = new YearEvents(second, new double[second.size()]);
              for (int i = 0; i <= these.listedYears(); i++) {
                for (int j = 0; j <= those.listedYears(); j++) {
                  years.close(addYear(years, these, i, 0) * addYear(years, those, j, first.size()));
                }
              }
            });
    return Optional.of(
        SummedYears.of(
            List.of(
                one.on(pairs.side(0, first.size())),
                other.on(pairs.side(first.size(), second.size())))));
  }

  /** Gives its probability. One past the listed years stands for the quiet ones. */
  private static double addYear(Rearranged years, YearEvents events, int year, int offset) {
    if (year == events.listedYears()) {
      return events.quietWeight() / events.totalWeight();
    }
    IntStream.range(events.start(year), events.start(year + 1))
        .forEach(i -> years.add(offset + i, events.time(i)));
    return events.weight(year) / events.totalWeight();
  }
}
