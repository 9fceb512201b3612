package catsheet.frequency;

import static catsheet.Cat.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.RombergIntegrator;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class FrequencyTest {
  private static final String FIVE_EVENTS = "{0.1, 1; 0.2, 1; 0.22, 1; 0.45, 1; 0.55, 1}";
  private static final int[] EVENTS_BY_QUARTER = {3, 1, 1};

  private final RandomDataGenerator random = new RandomDataGenerator(new Well19937c(7));

  @Test
  void theCyclicCountIsTheIntegralOfItsRate() {
    double integral =
        new RombergIntegrator(1e-13, 1e-13, 5, 30)
            .integrate(
                1 << 22,
                t ->
                    24
                        + 2 * Math.pow(Math.sin(t + 4 - 2.6), 2)
                        + 1.4 * Math.exp(Math.cos(2 * Math.PI * (t + 4) / 3.5)),
                0.3,
                2.9);
    assertThat(new Cyclic(24, 2, -2.6, 1.4, 3.5, 4).expectedCount(0.3, 2.9))
        .isCloseTo(integral, within(1e-10));
  }

  @Test
  void seasonsRepeatAndAQuietOneHasNoEvents() {
    Seasonal seasonal = Seasonal.of(8, new double[] {0, 1, 3, 0});
    assertThat(seasonal.expectedCount(0.375, 2.625)).isCloseTo(1 + 6 + 8 + 2 + 3, within(1e-12));
    assertThat(seasonal.expectedCount(0.8, 1.2)).isZero();
  }

  /**
   * The draw's posterior is gamma(2 + 5, rate 2 + 1.8), and 4.2 more events are expected at a draw
   * of 1.
   */
  @Test
  void aNegativeBinomialLearnsFromItsEvents() {
    assertThat(
            number(
                "CDF",
                "asof(compound(negbin(3, 2), discrete({1})), 0.6, " + FIVE_EVENTS + ")",
                5 + 8,
                2))
        .isCloseTo(new PascalDistribution(7, 3.8 / 8).cumulativeProbability(8), within(1e-12));
  }

  @Test
  void aCirRateLearnsFromItsEvents() {
    double rho = Math.exp(-0.8 / 4);
    double scale = 9 * (1 - rho) / 1.6;
    assertAgreesWithWeightedPaths(
        "cir(0.8, 10, 3, 12)",
        12,
        rate -> random.nextGamma(16 / 9.0 + random.nextPoisson(rho * rate / scale + 1e-12), scale));
  }

  @Test
  void aGbmRateLearnsFromItsEvents() {
    assertAgreesWithWeightedPaths(
        "gbm(0.1, 0.5, 8)",
        8,
        rate -> rate * Math.exp(random.nextGaussian((0.1 - 0.125) / 4, 0.25)));
  }

  /**
   * Paths of the rate, each weighted by the likelihood of the events, give the posterior by
   * themselves.
   */
  private static void assertAgreesWithWeightedPaths(
      String frequency, double start, DoubleUnaryOperator next) {
    double exact =
        number(
            "CDF",
            "asof(compound(" + frequency + ", discrete({1})), 0.6, " + FIVE_EVENTS + ")",
            5 + 12,
            2);
    double gaps = 0;
    double squares = 0;
    double weights = 0;
    for (int path = 0; path < 30_000; path++) {
      double rate = start;
      double weight = 1;
      double ahead = 0;
      for (int quarter = 0; quarter < 8; quarter++) {
        rate = next.applyAsDouble(rate);
        double seen = Math.max(0, Math.min(0.25, 0.6 - quarter / 4.0));
        weight *=
            quarter < 3 ? Math.pow(rate, EVENTS_BY_QUARTER[quarter]) * Math.exp(-rate * seen) : 1;
        ahead += rate * (0.25 - seen);
      }
      double gap = weight * (Gamma.regularizedGammaQ(13, ahead) - exact);
      gaps += gap;
      squares += gap * gap;
      weights += weight;
    }
    assertThat(Math.sqrt(squares) / weights).isLessThan(0.005);
    assertThat(Math.abs(gaps)).isLessThan(4 * Math.sqrt(squares));
  }

  /** Waits are 100 or 300 days, so a year holds one event unless the first two waits are short. */
  @Test
  void historyDrawsItsWaitsFromTheRecord() {
    String history = "history({45000, 45100, 45400, 45200}, {1, 1, 1, 0.5}, 1)";
    assertThat(number("CDF", history, 1)).isCloseTo(0.75, within(1e-12));
    assertThat(number("CDF", history, 2)).isCloseTo(0.875, within(1e-12));
    assertThat(number("EXCEED", "asof(" + history + ", 0.5)", 0, 0.8)).isZero();
    assertThat(number("CDF", "asof(" + history + ", 0.5)", 0, 1)).isZero();
  }
}
