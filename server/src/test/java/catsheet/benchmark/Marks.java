package catsheet.benchmark;

import catsheet.Cat;
import catsheet.function.Calculator;
import catsheet.function.Limits;
import catsheet.function.Value;
import catsheet.numerics.Memo;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A fund's 300 holdings in BOND.QUOTE, beside the same in BOND.PRICE. Each has its own index. */
public final class Marks {
  private static final int LEAST_ROUNDS = 2;
  private static final int KIND_SECONDS = 20;
  private static final LocalDate SETTLEMENT = LocalDate.of(2026, 8, 20);
  private static final List<String> TRIGGERS = List.of("aggregate", "annual", "occurrence");
  private static final String SEASON = "{0, 0, 0, 0, 0, 1, 2, 6, 8, 3, 1, 0}";

  private record Holding(String bond, String index, LocalDate issue) {
    List<Value> quoted() {
      return Cat.values(bond, index, issue.toString(), SETTLEMENT.toString(), 0.04, 1.01);
    }

    List<Value> pricedOnTheDay() {
      double now = ChronoUnit.DAYS.between(issue, SETTLEMENT) / 365.25;
      return Cat.values(bond, "asof(" + index + ", " + now + ")", 0.04);
    }

    List<Value> pricedAtIssue() {
      return Cat.values(bond, index, 0.04);
    }
  }

  private Marks() {}

  public static void main(String[] arguments) {
    System.out.println("\nMilliseconds of one core, the least of several rounds, with no law kept");
    System.out.printf(
        "%-38s %10s %22s %22s%n", "", "BOND.QUOTE", "BOND.PRICE on the day", "BOND.PRICE at issue");
    List<double[]> kinds =
        List.of(
            timed(
                144,
                "seasonal compound indices",
                i ->
                    "compound(seasonal(1.7, "
                        + SEASON
                        + "), lognormal("
                        + (3 + i / 200.0)
                        + ", 1.8))"),
            timed(
                144,
                "exceedance tables with seasons",
                i ->
                    "season(ep.model({10, 50, 250}, {"
                        + (400 + i)
                        + ", 1400, 2900}), "
                        + SEASON
                        + ")"),
            timed(
                12,
                "tables of 10,000 dated years",
                i -> "years(compound(1.7, lognormal(3.3, 1.8)), 10000, " + (1 + i) + ")"));
    double[] all = new double[3];
    Arrays.setAll(all, way -> kinds.stream().mapToDouble(times -> times[way]).sum());
    print("All 300", all);
  }

  private static double[] timed(int count, String kind, IntFunction<String> indexOf) {
    SplittableRandom random = new SplittableRandom(16);
    List<Holding> holdings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int years = 3 + random.nextInt(2);
      int attachment = 1000 + random.nextInt(1500);
      holdings.add(
          new Holding(
              Cat.text(
                  "BOND",
                  attachment,
                  years,
                  1.5 * attachment,
                  0.08,
                  0,
                  TRIGGERS.get(i % 3),
                  4,
                  // A printed table knows no loss below its first row.
                  indexOf.apply(i).contains("ep.model") ? 600 : 0,
                  0,
                  true),
              indexOf.apply(i),
              SETTLEMENT.minusDays(random.nextInt(365 * years))));
    }
    double[] least = new double[3];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    long end = System.nanoTime() + KIND_SECONDS * 1_000_000_000L;
    for (int round = 0; round < LEAST_ROUNDS || System.nanoTime() < end; round++) {
      least[0] = Math.min(least[0], millisOf("BOND.QUOTE", holdings, Holding::quoted));
      least[1] = Math.min(least[1], millisOf("BOND.PRICE", holdings, Holding::pricedOnTheDay));
      least[2] = Math.min(least[2], millisOf("BOND.PRICE", holdings, Holding::pricedAtIssue));
    }
    print(count + " on " + kind, least);
    return least;
  }

  private static double millisOf(
      String function, List<Holding> holdings, Function<Holding, List<Value>> arguments) {
    Memo.clear();
    Calculator calculator = new Calculator(Limits.configured());
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    holdings.forEach(holding -> Fresh.checked(calculator.call(function, arguments.apply(holding))));
    return (clock.getCurrentThreadCpuTime() - start) / 1e6;
  }

  private static void print(String kind, double[] millis) {
    System.out.printf(
        Locale.ROOT,
        "%-38s %10.0f %14.0f (%.2fx) %14.0f (%.2fx)%n",
        kind,
        millis[0],
        millis[1],
        millis[0] / millis[1],
        millis[2],
        millis[0] / millis[2]);
  }
}
