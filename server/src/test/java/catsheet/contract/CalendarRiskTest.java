package catsheet.contract;

import static catsheet.Cat.column;
import static catsheet.Cat.grid;
import static catsheet.Cat.number;
import static catsheet.Cat.numberIn;
import static catsheet.Cat.refusal;
import static catsheet.Cat.row;
import static catsheet.Cat.rows;
import static catsheet.Cat.table;
import static catsheet.Cat.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import catsheet.function.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The turning of an index's year to a bond's day of issue. */
class CalendarRiskTest {
  private static final int YEARS = 40;

  /** Events of 150 come only in the last fifth of the year, from day 293 on. */
  private static final String AUTUMN = "seasonal(0.2, {0, 0, 0, 0, 1})";

  private static final String STORMS = "compound(" + AUTUMN + ", discrete({150}))";

  /** Year, day and loss. */
  private static final List<int[]> EVENTS = events();

  private static List<int[]> events() {
    Random random = new Random(7);
    return IntStream.range(0, 70)
        .mapToObj(
            i ->
                new int[] {1 + random.nextInt(YEARS), 1 + random.nextInt(365), random.nextInt(170)})
        .toList();
  }

  private static String datedTable() {
    return text(
        "YLT",
        table(
            EVENTS.stream()
                .map(event -> event[0] + " " + event[1] + " " + event[2])
                .collect(Collectors.joining(";", "Year Day Loss;", ""))),
        YEARS);
  }

  private static String bond(double years, String trigger) {
    return text("BOND", 100, years, 200, 0.1, 0, trigger);
  }

  private static double expectedLoss(
      String bond, String index, String issue, String settlement, Object events) {
    return numberIn(
        grid("BOND.QUOTE", bond, index, issue, settlement, 0.04, 0.9, null, events).at(3, 1));
  }

  /** What a year's events on these days take of the layer, before it is capped at its width. */
  private static double takenIn(int year, int fromDay, int toDay, boolean isPerEvent) {
    List<Integer> losses =
        EVENTS.stream()
            .filter(event -> event[0] == year)
            .filter(
                event ->
                    Math.floorMod(event[1] - fromDay, 365) <= Math.floorMod(toDay - fromDay, 365))
            .map(event -> event[2])
            .toList();
    return isPerEvent
        ? losses.stream().mapToInt(loss -> Math.max(0, loss - 100)).sum()
        : losses.stream().mapToInt(loss -> loss).sum();
  }

  private static double eroded(String trigger, double first, double second) {
    double taken =
        switch (trigger) {
          case "occurrence" -> first + second;
          case "annual" -> Math.max(0, first - 100) + Math.max(0, second - 100);
          default -> Math.max(0, first + second - 100);
        };
    return Math.min(1, taken / 100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aggregate", "annual", "occurrence"})
  void aBondIssuedOnTheFirstOfJuneHasItsTablesOwnYear(String trigger) {
    boolean isPerEvent = trigger.equals("occurrence");
    double byHand =
        IntStream.rangeClosed(1, YEARS)
            .mapToDouble(year -> eroded(trigger, takenIn(year, 1, 365, isPerEvent), 0))
            .average()
            .orElseThrow();
    assertThat(byHand).isGreaterThan(0.1);
    for (String issue : List.of("2025-06-01", "2024-06-01", "2024-02-29", "2025-12-31")) {
      assertThat(expectedLoss(bond(1, trigger), datedTable(), issue, issue, null))
          .isCloseTo(byHand, within(1e-12));
    }
  }

  /** From 10 October (day 283) to 31 May (day 151), and then 1 June to 30 November (day 334). */
  @ParameterizedTest
  @ValueSource(strings = {"aggregate", "annual", "occurrence"})
  void theRestOfATermIsEveryPairOfTheTablesYears(String trigger) {
    boolean isPerEvent = trigger.equals("occurrence");
    double known = isPerEvent ? 20 : 120;
    double sum = 0;
    for (int first = 1; first <= YEARS; first++) {
      for (int second = 1; second <= YEARS; second++) {
        sum +=
            eroded(
                trigger,
                known + takenIn(first, 283, 151, isPerEvent),
                takenIn(second, 152, 334, isPerEvent));
      }
    }
    assertThat(
            expectedLoss(
                bond(1.5, trigger),
                datedTable(),
                "2025-06-01",
                "2025-10-10",
                row("2025-08-01", 120)))
        .isCloseTo((sum / YEARS / YEARS - 0.2) / 0.8, within(1e-6));
  }

  /** Indices in which 0.2 events of 150 a year all fall from day 293 on. */
  private static List<String> autumnIndices() {
    String events = text("ELT", table("EventID Rate Loss; 1 0.2 150"));
    String doubled = "compound(" + AUTUMN + ", discrete({300}))";
    String half = "compound(" + text("FREQ.SCALED", AUTUMN, 0.5) + ", discrete({150}))";
    Value weights = row(0, 0, 0, 0, 1);
    return List.of(
        STORMS,
        text("PORTFOLIO", half, half),
        text("BOOK", text("SCALED", STORMS, 0.4), text("SCALED", STORMS, 0.6)),
        text("SCALED", half, 1, 2),
        text("CEDED", doubled, text("TREATY", 100, 150)),
        text("NET", doubled, text("TREATY", 150)),
        text("BLEND", column(STORMS, text("SCALED", doubled, 0.5))),
        text("LARGEST", STORMS),
        text("ASOF", STORMS, 0.01),
        text("SEASON", events, weights),
        text(
            "SEASON",
            text("BOOK", text("SCALED", events, 0.5), text("SCALED", events, 0.5)),
            weights),
        text("SEASON", text("ASOF", events, 0.01), weights),
        text("CEDED", text("SEASON", events, weights), text("TREATY", 0)),
        text("PCS.INDEX", AUTUMN, "discrete({150})", 5, 0, 1));
  }

  /** Issued on 1 July for half a year, a bond has all of the season; settled in January, none. */
  @Test
  void theSeasonIsTurnedWithinEveryKindOfIndex() {
    for (String index : autumnIndices()) {
      assertThat(expectedLoss("bond(100, 0.5)", index, "2025-07-01", "2025-08-01", null))
          .as(index)
          .isCloseTo(-Math.expm1(-0.2), within(1e-6));
      assertThat(expectedLoss("bond(100, 1)", index, "2025-07-01", "2026-01-02", null))
          .as(index)
          .isZero();
    }
  }

  @Test
  void indicesWithNoClosedFormHaveTheirQuietSeasonTurnedToo() {
    String years = text("YEARS", STORMS, 2000);
    List<String> indices =
        new ArrayList<>(
            List.of(
                years,
                text("NET", years, text("TREATY", 0, 20, 1, 10, 30)),
                text("BOOK", years, text("CEDED", years, text("TREATY", 100))),
                text("COMPOUND", text("FREQ.NEGBIN", AUTUMN, 2), "discrete({150})"),
                text("COMPOUND", AUTUMN, text("SHARED.EXPONENTIAL", 3, 300)),
                text("CLAIMS.INDEX", AUTUMN, 20, "exponential(10)", "exponential(0.01)", 1),
                text("IBNR.INDEX", AUTUMN, "discrete({150})", 1, text("REPORTING", 50, 0))));
    for (String index : indices) {
      assertThat(expectedLoss("bond(100, 0.5)", index, "2025-07-01", "2025-08-01", null))
          .as(index)
          .isBetween(0.05, 0.25);
      assertThat(expectedLoss("bond(100, 1)", index, "2025-07-01", "2026-01-02", null))
          .as(index)
          .isZero();
    }
  }

  /** The gamma level, given a quiet season of mean 0.2, has shape 2 and rate 2.2. */
  @Test
  void aQuietSeasonLowersAnUncertainRate() {
    String index = text("COMPOUND", text("FREQ.NEGBIN", AUTUMN, 2), "discrete({150})");
    assertThat(expectedLoss("bond(100, 2)", index, "2025-07-01", "2026-02-01", null))
        .isCloseTo(1 - Math.pow(2.2 / 2.4, 2), within(1e-9));
  }

  /** 73 days are a fifth of the year, and from 8 August, day 220, they hold 3/4 of the season. */
  @Test
  void aYearTableWithNoDaysTakesASeason() {
    String undated = text("YLT", table("Year Loss; 1 150; 1 150; 2 150"), 10);
    String index = text("SEASON", undated, row(0, 0, 1, 3, 0));
    assertThat(expectedLoss("bond(100, 1)", index, "2025-01-01", "2025-08-08", null))
        .isCloseTo((1 - 0.25 * 0.25 + 0.75) / 10, within(1e-9));
    assertThat(expectedLoss("bond(100, 1)", index, "2024-10-20", "2025-05-01", null))
        .isCloseTo(0.2, withinPercentage(0.5));
    assertThat(number("EXCEED", index, 100)).isEqualTo(0.2);
  }

  @Test
  void aPrintedTablesLossFallsAtTheRiskYearsEnd() {
    String curve = text("EP.MODEL", column(10, 100), column(50, 100), "aggregate");
    assertThat(expectedLoss("bond(100, 1)", curve, "2025-06-01", "2026-03-01", null))
        .isCloseTo(0.01, within(1e-9));
    // The known loss is in the scaled index's own units, and with it 200 more will do.
    assertThat(
            expectedLoss(
                "bond(230, 2)",
                text("SCALED", curve, 2),
                "2025-06-01",
                "2026-08-01",
                row("2026-05-31", 30)))
        .isCloseTo(0.01, within(1e-9));
    assertThat(refusal("BOND.QUOTE", "bond(40, 1)", curve, "2025-06-01", "2026-03-01", 0, 1))
        .contains("below the first row");
  }

  @Test
  void anEventOnAnAnniversaryBelongsToTheNewRiskYear() {
    for (String settlement : List.of("2026-06-01", "2026-07-01")) {
      Value apart = rows(row("2026-05-31", 80), row("2026-06-01", 80));
      Value together = rows(row("2025-06-01", 80), row("2026-05-31", 80));
      assertThat(List.of(repaid(settlement, apart), repaid(settlement, together)))
          .satisfiesExactly(
              whole -> assertThat(whole).isCloseTo(1, within(1e-12)),
              part -> assertThat(part).isCloseTo(0.4, within(1e-12)));
    }
  }

  private static double repaid(String settlement, Value events) {
    String bond = text("BOND", 100, 2, 200, 0, 0, "annual", 1);
    return numberIn(
        grid("BOND.FLOWS", bond, STORMS, "2025-06-01", settlement, 0, null, events).at(1, 2));
  }

  @Test
  void eventsThatAnIndexAlreadyHoldsCountOnce() {
    String known = text("ASOF", STORMS, 0.2, row(0.1, 130));
    String bond = bond(2, "aggregate");
    // 30 more leave 40 of the layer, which any one event takes.
    assertThat(expectedLoss(bond, known, "2025-06-01", "2026-02-01", row("2025-11-01", 30)))
        .isCloseTo(-Math.expm1(-0.2), within(1e-9));
    assertThat(refusal("BOND.QUOTE", bond, known, "2025-06-01", "2025-07-01", 0, 1))
        .contains("CAT.ASOF", "first 0.2 years");
    assertThat(
            refusal(
                "BOND.QUOTE",
                bond,
                known,
                "2025-06-01",
                "2026-02-01",
                0,
                1,
                null,
                row("2025-07-07", 130)))
        .contains("CAT.ASOF", "first 0.2 years");
  }

  @Test
  void whatCannotBeRightIsRefused() {
    Value weights = row(1, 2);
    String events = text("ELT", table("EventID Rate Loss; 1 0.2 150"));
    String stopLoss = text("CEDED", STORMS, text("TREATY", 0, 0, 1, 100, 500));
    assertThat(refusal("SEASON", datedTable(), weights)).contains("have days");
    assertThat(refusal("SEASON", text("YEARS", events, 100), weights)).contains("have days");
    assertThat(refusal("SEASON", STORMS, weights)).contains("already changes over time");
    assertThat(refusal("SEASON", "ep.model({10, 100}, {50, 100}, \"aggregate\")", weights))
        .contains("year's end");
    assertThat(refusal("BOOK", text("SCALED", text("SEASON", events, weights), 2), events))
        .contains("Put the season on the whole book");
    assertThat(refusal("BOND.QUOTE", "bond(100, 2)", stopLoss, "2025-06-01", "2025-06-01", 0, 1))
        .contains("CAT.YEARS");
    assertThat(
            refusal(
                "BOND.QUOTE",
                "bond(100, 1)",
                text("PORTFOLIO", STORMS, "exponential(5)"),
                "2025-06-01",
                "2025-07-01",
                0,
                1))
        .contains("plain distribution");
  }
}
