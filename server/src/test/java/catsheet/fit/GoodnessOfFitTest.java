package catsheet.fit;

import static org.assertj.core.api.Assertions.assertThat;

import catsheet.Cat;
import catsheet.function.Value;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoodnessOfFitTest {
  private static GoodnessOfFit test(
      double[] losses, Family family, double threshold, int simulations, int seed) {
    return GoodnessOfFit.of(LossRecord.of(losses, threshold), family, simulations, seed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {"PARETO ~ pareto(1.3, 2)", "LOGNORMAL ~ lognormal(1.5, 0.7)"})
  void pValuesAreUniformUnderTheTrueModel(Family family, String law) {
    GoodnessOfFit[] tests =
        IntStream.rangeClosed(1, 150)
            .mapToObj(
                seed -> test(SeverityFitTest.sample(law, 2, 60, seed), family, 2, 199, 1000 + seed))
            .toArray(GoodnessOfFit[]::new);
    for (EdfStatistic statistic : EdfStatistic.values()) {
      double[] pValues =
          Arrays.stream(tests)
              .mapToDouble(
                  test ->
                      test.results()
                          .get(
                              test.results().stream()
                                  .map(GoodnessOfFit.Result::statistic)
                                  .toList()
                                  .indexOf(statistic))
                          .pValue()
                          .orElseThrow())
              .toArray();
      assertThat(
              new KolmogorovSmirnovTest()
                  .kolmogorovSmirnovTest(new UniformRealDistribution(0, 1), pValues))
          .as("%s", statistic)
          .isGreaterThan(0.01);
    }
  }

  @Test
  void aWrongFamilyIsRejected() {
    GoodnessOfFit test =
        test(SeverityFitTest.sample("pareto(1.3, 2)", 2, 200, 1), Family.EXPONENTIAL, 2, 199, 1);
    assertThat(test.results()).allMatch(result -> result.pValue().orElseThrow() == 1 / 200.0);
  }

  @Test
  void theAnswerIsTheSameOnAnyNumberOfCores() {
    double[] losses = SeverityFitTest.sample("burr(2.5, 0.9, 4)", 2, 100, 1);
    GoodnessOfFit[] answers =
        IntStream.of(1, 5)
            .mapToObj(
                cores ->
                    new ForkJoinPool(cores)
                        .submit(() -> test(losses, Family.BURR, 2, 100, 7))
                        .join())
            .toArray(GoodnessOfFit[]::new);
    assertThat(answers[0]).isEqualTo(answers[1]);
  }

  @Test
  void boundaryResamplesAndLossesAtTheThresholdAreKeptAndReported() {
    Value.Grid table =
        Cat.grid(
            "FIT.TEST",
            Cat.column(25, 25, 25, 48, 60, 75, 80, 120, 150, 250),
            "lognormal",
            25,
            200);
    assertThat(table.at(2, 0)).isEqualTo(Value.of("Anderson-Darling"));
    assertThat(Cat.numberIn(table.at(2, 1))).isBetween(0.1, 10.0);
    assertThat(Cat.numberIn(table.at(2, 2)) * 201)
        .satisfies(count -> assertThat(Math.abs(count - Math.rint(count))).isLessThan(1e-9));
    assertThat(table.at(4, 0)).isEqualTo(Value.of("resamples on a boundary"));
    assertThat(Cat.numberIn(table.at(4, 1))).isPositive();
    assertThat(table.at(5, 1)).isEqualTo(Value.of(3));
  }
}
