package catsheet.treaty;

import static catsheet.Cat.grid;
import static catsheet.Cat.number;
import static catsheet.Cat.numberIn;
import static catsheet.Cat.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import catsheet.Cat;
import catsheet.function.Value;
import catsheet.treaty.RandomTables.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BookPropertiesTest {
  private static final int YEARS = RandomTables.YEARS;
  private static final int SIMULATED = 50_000;
  private static final List<Object> MEASURES =
      List.of(0.9, "sd", "distortion(\"dual\", 2.5)", "distortion(\"ph\", 0.8)");

  /** The totals of a year table, rising. */
  private static double[] sortedYears(Object index) {
    return Cat.numbers(
        "RISK.VAR", index, IntStream.range(0, YEARS).mapToDouble(i -> (i + 0.5) / YEARS).toArray());
  }

  private static double[] sortedTotals(Stream<double[]> years) {
    return years.mapToDouble(year -> Arrays.stream(year).sum()).sorted().toArray();
  }

  private static double[] less(double[] losses, double[] paid) {
    return IntStream.range(0, losses.length).mapToDouble(i -> losses[i] - paid[i]).toArray();
  }

  /** A second treaty pays on each event, so it sees whether each was parted rightly. */
  @Property(seed = "141", tries = 25)
  void cededPlusNetIsGrossEventByEvent(@ForAll @IntRange(min = 1) int seed) {
    RandomTables random = new RandomTables(seed);
    double[][] years = random.years();
    String gross = RandomTables.yearTable(years);
    Terms first = random.terms(true);
    Terms second = random.terms(true);
    String ceded = text("CEDED", gross, first.text());
    String net = text("NET", gross, first.text());
    assertThat(sortedYears(text("CEDED", text("BOOK", ceded, net), second.text())))
        .containsExactly(sortedTotals(Arrays.stream(years).map(second::on)), within(1e-9));
    assertThat(sortedYears(text("CEDED", net, second.text())))
        .containsExactly(
            sortedTotals(Arrays.stream(years).map(year -> second.on(less(year, first.on(year))))),
            within(1e-9));
    assertThat(sortedYears(text("CEDED", ceded, second.text())))
        .containsExactly(
            sortedTotals(Arrays.stream(years).map(first::on).map(second::on)), within(1e-9));
  }

  @Property(seed = "142", tries = 10)
  void cededPlusNetIsGrossOnAnEventTable(@ForAll @IntRange(min = 1) int seed) {
    RandomTables random = new RandomTables(seed);
    String gross = random.eventTable();
    String treaty = random.terms(false).text();
    String whole = text("BOOK", text("CEDED", gross, treaty), text("NET", gross, treaty));
    double[] amounts = {20.5, 90.5, 250.5};
    assertThat(Cat.numbers("EXCEED", whole, amounts))
        .containsExactly(Cat.numbers("EXCEED", gross, amounts), within(1e-9));
  }

  private static List<String> partsOf(RandomTables random, boolean areYears) {
    return Stream.generate(
            () ->
                text(
                    "CEDED",
                    areYears ? RandomTables.yearTable(random.years()) : random.eventTable(),
                    random.terms(areYears).text()))
        .limit(3)
        .toList();
  }

  @Property(seed = "143", tries = 16)
  void sharesAddUpInAnyOrderOfParts(
      @ForAll @IntRange(min = 1) int seed,
      @ForAll boolean areYears,
      @ForAll @IntRange(max = 3) int kind) {
    List<String> parts = partsOf(new RandomTables(seed), areYears);
    Object measure = MEASURES.get(kind);
    String book = text("BOOK", parts.get(0), parts.get(1), parts.get(2));
    Value.Grid shares = grid("ALLOCATE", book, measure);
    Value.Grid turned =
        grid("ALLOCATE", text("BOOK", parts.get(2), parts.get(0), parts.get(1)), measure);
    double whole =
        switch (kind) {
          case 0 -> number("RISK.CVAR", book, measure);
          case 1 -> numberIn(grid("MOMENTS", book).at(1, 1));
          default -> number("RISK.PREMIUM", book, measure);
        };
    assertThat(IntStream.rangeClosed(1, 3).mapToDouble(row -> numberIn(shares.at(row, 4))).sum())
        .isCloseTo(whole, withinPercentage(1e-4));
    for (int cell = 0; cell < 12; cell++) {
      assertThat(numberIn(turned.at(1 + (cell / 4 + 1) % 3, 1 + cell % 4)))
          .isCloseTo(numberIn(shares.at(1 + cell / 4, 1 + cell % 4)), within(1e-6 * whole));
    }
  }

  @Property(seed = "144", tries = 8)
  void anExactPriceIsThatOfSimulatedYears(@ForAll @IntRange(min = 1) int seed) {
    RandomTables random = new RandomTables(seed);
    String one = random.eventTable();
    String other = random.eventTable();
    String treaty = random.terms(true).text();
    Value.Grid exact = grid("TREATY.PRICE", treaty, text("BOOK", one, other));
    Value.Grid simulated =
        grid(
            "TREATY.PRICE",
            treaty,
            text("BOOK", text("YEARS", one, SIMULATED), text("YEARS", other, SIMULATED)));
    assertThat(simulated.at(7, 0)).isEqualTo(Value.of("standard error"));
    assertThat(numberIn(simulated.at(0, 1)))
        .isCloseTo(numberIn(exact.at(0, 1)), within(4 * numberIn(simulated.at(7, 1))));
    double chance = numberIn(exact.at(2, 1));
    assertThat(numberIn(simulated.at(2, 1)))
        .isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / SIMULATED)));
  }

  /** The standard error is that of ten independent samples. */
  @Property(seed = "145", tries = 3)
  void anExactShareIsThatOfSimulatedYears(@ForAll @IntRange(min = 1) int seed) {
    RandomTables random = new RandomTables(seed);
    String one = random.eventTable();
    String other = "compound(2, lognormal(3, 0.7))";
    double[] shares =
        IntStream.rangeClosed(1, 10)
            .mapToObj(
                draw ->
                    text(
                        "BOOK",
                        text("YEARS", one, 10_000, draw),
                        text("YEARS", other, 10_000, draw)))
            .mapToDouble(book -> numberIn(grid("ALLOCATE", book, 0.95).at(2, 4)))
            .toArray();
    double mean = Arrays.stream(shares).average().orElseThrow();
    double error =
        Math.sqrt(Arrays.stream(shares).map(share -> Math.pow(share - mean, 2)).sum() / 90);
    assertThat(numberIn(grid("ALLOCATE", text("BOOK", one, other), 0.95).at(2, 4)))
        .isCloseTo(mean, within(4 * error));
  }

  /** Thin layers that fill a tower come to the table itself. */
  @Test
  void aBookOf500PartsComesFromARange() {
    double[][] years = new RandomTables(1).years();
    String gross = RandomTables.yearTable(years);
    Object[] parts =
        IntStream.range(0, 500)
            .mapToObj(i -> text("CEDED", gross, text("TREATY", i, i < 499 ? 1 : null)))
            .toArray();
    Value.Grid shares = grid("ALLOCATE", Cat.call("BOOK", Cat.column(parts)), 0.9);
    assertThat(shares.rows()).isEqualTo(502);
    assertThat(numberIn(shares.at(501, 4)))
        .isCloseTo(
            Arrays.stream(sortedTotals(Arrays.stream(years)))
                .skip(YEARS - 4)
                .average()
                .orElseThrow(),
            within(1e-9));
  }

  /** Scenarios of 10 and 40, equally likely: (25 + 0.25 × 40)/1.25. */
  @Test
  void aBlendOfYearTablesHasALargestLoss() {
    Value.Grid views =
        Cat.column(
            text("YLT", Cat.table("Year Loss; 1 10"), 1),
            text("YLT", Cat.table("Year Loss; 1 40"), 1));
    assertThat(number("RISK.PREMIUM", text("BLEND", views), text("DISTORTION", "ccoc", 0.25)))
        .isCloseTo(28, within(1e-12));
  }

  /** After 30 in excess of 10, a year keeps more than 90 only if it lost more than 120. */
  @Test
  void aPrintedAggregateCurveHasANet() {
    String printed = text("EP.MODEL", Cat.column(2, 10, 100), Cat.column(10, 40, 120), "aggregate");
    assertThat(number("EXCEED", text("NET", printed, text("TREATY", 0, null, 1, 10, 30)), 90))
        .isCloseTo(0.01, within(1e-9));
  }

  /** The event's loss is 100 × Beta(2, 3), for which P(X > 50) = 5/16. */
  @Test
  void simulatedYearsDrawAnEventsDeviation() {
    String table = text("ELT", Cat.table("EventID Rate Loss Deviation Exposure; 1 0.5 40 20 100"));
    double chance = -Math.expm1(-0.5 * 5 / 16);
    assertThat(number("EXCEED", text("LARGEST", text("YEARS", table, SIMULATED)), 50))
        .isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / SIMULATED)));
  }
}
