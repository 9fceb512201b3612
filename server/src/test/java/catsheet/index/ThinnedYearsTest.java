package catsheet.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import catsheet.index.table.EventIds;
import catsheet.index.table.Occurrences;
import catsheet.index.table.YearCount;
import catsheet.loss.Law;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Part of an undated year, on tables with too many subsets to list, against listing them all. */
class ThinnedYearsTest {
  private static final int YEARS = 10_000;

  /** One year in eight has 14 to 16 events, and the others up to 6. */
  private static double[][] years(boolean isRound) {
    Random random = new Random(3);
    return IntStream.range(0, YEARS)
        .mapToObj(
            year ->
                IntStream.range(0, year % 8 == 0 ? 14 + random.nextInt(3) : random.nextInt(7))
                    .mapToDouble(event -> Math.exp(5 + 1.5 * random.nextGaussian()))
                    .map(loss -> isRound ? Math.ceil(loss) : loss)
                    .toArray())
        .toArray(double[][]::new);
  }

  private static YearTable tableOf(double[][] years) {
    return new YearTable(
        YEARS,
        IntStream.range(0, YEARS)
            .flatMap(year -> Arrays.stream(years[year]).mapToInt(loss -> year))
            .toArray(),
        Arrays.stream(years).flatMapToDouble(Arrays::stream).toArray(),
        Optional.empty());
  }

  /** Adds P(total > x) and E(total − x)+ over the subsets of the events from {@code next} on. */
  private static void addSubsets(
      double[] losses, int next, double excess, double weight, double chance, double[] sums) {
    if (next < losses.length) {
      addSubsets(losses, next + 1, excess, weight * (1 - chance), chance, sums);
      addSubsets(losses, next + 1, excess + losses[next], weight * chance, chance, sums);
    } else if (excess > 0) {
      sums[0] += weight;
      sums[1] += weight * excess;
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 0.25", "false, 0.75", "true, 0.5"})
  void theTotalIsThatOfEverySubset(boolean isRound, double chance) {
    double[][] years = years(isRound);
    Law law = Method.EXACT.lawOf(tableOf(years), chance);
    for (double x : new double[] {0, 1000, 12_000}) {
      double[] sums = new double[2];
      for (double[] year : years) {
        double[] own = new double[2];
        addSubsets(year, 0, -x, 1.0 / YEARS, chance, own);
        Arrays.setAll(sums, i -> sums[i] + own[i]);
      }
      assertThat(law.survival(x)).as("at %s", x).isCloseTo(sums[0], within(1e-6));
      assertThat(law.layerLoss(x, Double.POSITIVE_INFINITY))
          .isCloseTo(sums[1], withinPercentage(1e-3));
    }
  }

  @Test
  void theLargestIsExact() {
    double[][] years = years(false);
    double none =
        Arrays.stream(years)
            .mapToDouble(
                year -> Math.pow(0.75, (double) Arrays.stream(year).filter(x -> x > 900).count()))
            .average()
            .orElseThrow();
    assertThat(Method.EXACT.lawOf(new Largest(tableOf(years)), 0.25).cdf(900))
        .isCloseTo(none, within(1e-11));
  }

  /** Years weigh 0.1 and 0.3, and the quiet one 0.6. */
  @Test
  void yearsKeepTheirWeights() {
    int[] slots = {1, 2};
    YearCount years = YearCount.of(3).weighted(slots, new double[] {0.1, 0.3});
    YearEvents events =
        new YearEvents(
            new Occurrences(
                "weighted",
                years,
                slots,
                new int[] {0, 2, 3},
                new double[0],
                EventIds.own("", row -> row)),
            new double[] {4, 9, 16});
    Law law = Method.EXACT.lawOf(new YearTable(events), 0.5);
    assertThat(law.survival(10)).isCloseTo(0.1 / 4 + 0.3 / 2, within(1e-15));
    assertThat(law.cdf(0)).isCloseTo(0.6 + 0.1 / 4 + 0.3 / 2, within(1e-15));
  }
}
