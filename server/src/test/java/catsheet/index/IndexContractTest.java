package catsheet.index;

import static catsheet.Cat.number;
import static catsheet.Cat.numberIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import catsheet.Cat;
import catsheet.function.Value;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every index must do, fresh and part-way through its term. */
class IndexContractTest {
  private static final double HORIZON = 2;
  private static final int PATHS = 40_000;
  private static final String EVENTS = "{0.1, 2.2, 2; 0.45, 1.3, 1.5}";
  private static final String CLAIMS = "{0.1, 1396000, 698; 0.25, 1056000, 528}";

  /** Each index, with the events that it is given at time 0.6. */
  private static final List<List<String>> INDICES =
      List.of(
          List.of("compound(3, above(lognormal(0, 0.8), 0.5))", EVENTS),
          List.of("compound(negbin(3, 2), erlang({0.2, 0.5, 0.3}, {0, 1, 4}, 0.5))", EVENTS),
          List.of("compound(cyclic(3, 1, 0.5, 0.5, 1.7), layer(pareto(1.5, 1), 1.2, 5))", EVENTS),
          List.of("compound(scaled(seasonal(3, {0, 1, 5, 2}), 1.5), discrete({1, 2, 5}))", EVENTS),
          List.of("compound(cir(0.8, 4, 3, 6), weibull(0.8, 1))", EVENTS),
          List.of("compound(gbm(0.1, 0.4, 4), layer(exponential(2), 0.5, 3))", EVENTS),
          List.of("compound(3, shared.exponential(9, 10))", EVENTS),
          List.of(
              "history({44200, 44240, 44437, 44437, 44600, 44832, 44987}, {2.4, 7.5, 11.3, 0.6, 3.4, 1, 2})",
              EVENTS),
          List.of("portfolio(compound(2, gamma(2, 1)), compound(1, invgauss(2, 3)))", EVENTS),
          List.of("pcs.index(1, pareto(7, 1), 1, 0.6, 1, 0.5, 0.06, 0.01)", EVENTS),
          List.of(
              "pcs.index(negbin(seasonal(2, {1, 3}), 3), weibull(1.2, 1), 3, 0.4, 1, 0.3)", EVENTS),
          List.of("pcs.index(negbin(2, 3), shared.exponential(14, 15), 1, 0.4, 1.5, 0.2)", EVENTS),
          List.of("claims.index(6, 1000, exponential(2000), exponential(0.33), 1, 3e-7)", CLAIMS),
          List.of(
              "claims.index(2, gamma(2, 2500), gamma(0.7, 500), weibull(0.7, 0.3), 3, 1e-7)",
              CLAIMS),
          List.of(
              "claims.index(2, 20, weibull(1.5, 2), discrete({0.1, 0.5, 1.4}), 1, 0.005)",
              "{0.1, 20; 0.5, 3}"),
          List.of("ibnr.index(0.9, lognormal(4.5, 0.6), 3, reporting(1.5, 0.4))", "{0.2, 30, 100}"),
          List.of(
              "ibnr.index(negbin(2, 2), gamma(2, 40), 1, {30, reporting(3, 0.2, \"asymptotic\", 2); 100, reporting(1, 0.3, \"hybrid\", 1)})",
              "{0.2, 30, 190}"),
          List.of("ibnr.index(2, discrete({10, 50, 200}), 3, {20, reporting(1, 0.3)})", ""));

  static Stream<String> indices() {
    return INDICES.stream()
        .flatMap(row -> Stream.of(row.get(0), "asof(" + row.get(0) + ", 0.6, " + row.get(1) + ")"));
  }

  private static double moment(String index, int row) {
    return numberIn(Cat.grid("MOMENTS", index, HORIZON).at(row, 1));
  }

  private static double layer(String index, double attachment, double limit) {
    return number("LAYER.LOSS", index, attachment, limit, HORIZON);
  }

  private static void assertWithinFourErrors(double exact, DoubleStream draws) {
    SummaryStatistics sample = new SummaryStatistics();
    draws.forEach(sample::addValue);
    assertThat(sample.getStandardDeviation()).isPositive();
    assertThat(exact)
        .isCloseTo(sample.getMean(), within(4 * sample.getStandardDeviation() / Math.sqrt(PATHS)));
  }

  @ParameterizedTest
  @MethodSource("indices")
  void exactAgreesWithItsOwnSimulation(String index) {
    double[] draws = Cat.numbers("SIMULATE", index, PATHS, HORIZON);
    double deviation = moment(index, 1);
    double x = moment(index, 0) + deviation / 3;
    assertWithinFourErrors(moment(index, 0), Arrays.stream(draws));
    assertWithinFourErrors(
        number("EXCEED", index, x, HORIZON), Arrays.stream(draws).map(draw -> draw > x ? 1 : 0));
    assertWithinFourErrors(
        layer(index, x, deviation),
        Arrays.stream(draws).map(draw -> Math.min(Math.max(draw - x, 0), deviation)));
    double valueAtRisk = number("RISK.VAR", index, 0.9, HORIZON);
    assertWithinFourErrors(
        number("RISK.CVAR", index, 0.9, HORIZON),
        Arrays.stream(draws).map(draw -> valueAtRisk + 10 * Math.max(draw - valueAtRisk, 0)));
  }

  /**
   * E[L²] = 2·∫ x·S(x) dx. Over each slice the integral of S is a layer, and x is taken at its
   * middle, so the slices are thin where the law lies.
   */
  @ParameterizedTest
  @MethodSource("indices")
  void cumulantsAgreeWithTheLattice(String index) {
    double mean = moment(index, 0);
    double deviation = moment(index, 1);
    double from = Math.max(0, mean - 10 * deviation);
    double first = from == 0 ? 0 : layer(index, 0, from);
    double second = first * from;
    for (double area = 1; area > 1e-9 * deviation || from < mean; ) {
      double width = Math.max(deviation, from - mean) / 25;
      area = layer(index, from, width);
      first += area;
      second += area * (2 * from + width);
      from += width;
    }
    assertThat(first).isCloseTo(mean, withinPercentage(1e-3));
    assertThat(Math.sqrt(second - first * first)).isCloseTo(deviation, withinPercentage(0.1));
  }

  @ParameterizedTest
  @MethodSource("indices")
  void layersAddUpAndPricesFallAsTheStrikeRises(String index) {
    double mean = moment(index, 0);
    double step = moment(index, 1) / 4;
    assertThat(layer(index, 0, mean) + layer(index, mean, step) + layer(index, mean + step, 0))
        .isCloseTo(mean, withinPercentage(2e-3));
    Value strikes = Cat.row(mean + step, mean + step / 2, mean, mean - step);
    assertThat(Cat.numbers("PCS.OPTION", index, strikes, step, HORIZON, 0.04))
        .isSorted()
        .doesNotHaveDuplicates();
    double share = layer(index, mean, step) / step;
    assertThat(number("BOND.PRICE", Cat.text("BOND", mean, HORIZON, mean + step), index, 0))
        .isCloseTo(1 - share, within(2e-6));
    assertThat(number("FUTURE.PRICE", index, mean, HORIZON, null, 1, 1))
        .isCloseTo(layer(index, 0, mean) / mean, within(1e-12));
  }
}
