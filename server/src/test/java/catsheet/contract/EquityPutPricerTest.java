package catsheet.contract;

import static catsheet.Cat.number;
import static catsheet.Cat.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EquityPutPricerTest {
  private static final double RATE = 0.1;
  private static final double VOL = 0.25;
  private static final double IMPACT = 0.0005;
  private static final double EVENTS = 2;
  private static final double SCALE = 3;
  private static final double[] WEIGHTS = {0.4, 0.2, 0.1, 0.1, 0.05, 0.05, 0.04, 0.03, 0.02, 0.01};
  private static final int[] SHAPES = {1, 4, 11, 25, 48, 90, 160, 270, 450, 800};
  private static final String INDEX =
      "compound(2, erlang(%s, %s, 3))"
          .formatted(Arrays.toString(WEIGHTS), Arrays.toString(SHAPES))
          .replace('[', '{')
          .replace(']', '}');
  private static final String CALM = "compound(1, erlang({1}, {0}, 1))";
  private static final double DRIFT =
      RATE
          - VOL * VOL / 2
          + EVENTS
              * (1
                  - IntStream.range(0, 10)
                      .mapToDouble(i -> WEIGHTS[i] * Math.pow(1 + IMPACT * SCALE, -SHAPES[i]))
                      .sum());

  private final Random random = new Random(3);
  private final GammaDistribution[] sizes =
      Arrays.stream(SHAPES)
          .mapToObj(shape -> new GammaDistribution(new Well19937c(shape), shape, SCALE))
          .toArray(GammaDistribution[]::new);

  @Test
  void withoutCatastrophesThePutsAreMcKeansAndBlackScholess() {
    double power = 2 * RATE / (VOL * VOL);
    double boundary = 80 * power / (1 + power);
    assertThat(number("EQUITYPUT.BOUNDARY", 80, RATE, VOL, CALM, IMPACT))
        .isCloseTo(boundary, withinPercentage(1e-10));
    for (double spot : new double[] {62, 100, 5000}) {
      assertThat(number("EQUITYPUT.PRICE", spot, 80, RATE, VOL, CALM, IMPACT))
          .isCloseTo((80 - boundary) * Math.pow(boundary / spot, power), withinPercentage(1e-5));
      assertThat(number("EQUITYPUT.TOUCH", spot, 60, RATE, VOL, CALM, IMPACT))
          .isCloseTo(Math.pow(60 / spot, power), withinPercentage(1e-5));
    }
    NormalDistribution normal = new NormalDistribution();
    double d1 = (Math.log(100 / 80.0) + 4 * RATE) / 0.5 + 0.25;
    assertThat(number("EQUITYPUT.PRICE", 100, 80, RATE, VOL, CALM, IMPACT, 0, 4))
        .isCloseTo(
            80 * Math.exp(-0.4) * normal.cumulativeProbability(0.5 - d1)
                - 100 * normal.cumulativeProbability(-d1),
            withinPercentage(1e-7));
  }

  private double loss() {
    double left = random.nextDouble();
    int component = 0;
    while (component < 9 && left >= WEIGHTS[component]) {
      left -= WEIGHTS[component++];
    }
    return sizes[component].sample();
  }

  private double exponential(double rate) {
    return -Math.log(1 - random.nextDouble()) / rate;
  }

  /**
   * One path, with no time steps. Discounting is a chance of dying at the rate of interest, and
   * over an exponential wait a Brownian motion falls to its lowest point and then rises by two
   * independent exponential amounts, so a touch between catastrophes is seen exactly.
   */
  private double perpetual(double barrier, double trigger, DoubleUnaryOperator payoff) {
    double root = Math.sqrt(DRIFT * DRIFT + 2 * (EVENTS + RATE) * VOL * VOL);
    double share = 100;
    double total = 0;
    while (true) {
      share *= Math.exp(-exponential((root + DRIFT) / (VOL * VOL)));
      if (share < barrier && (trigger == 0 || total > trigger)) {
        return payoff.applyAsDouble(barrier);
      }
      if (random.nextDouble() * (EVENTS + RATE) < RATE) {
        return 0;
      }
      double loss = loss();
      total += loss;
      share *= Math.exp(exponential((root - DRIFT) / (VOL * VOL)) - IMPACT * loss);
      if (share < barrier && total > trigger) {
        return payoff.applyAsDouble(share);
      }
    }
  }

  private static void assertAgreesWithPaths(double exact, DoubleSupplier path) {
    SummaryStatistics paths = new SummaryStatistics();
    IntStream.range(0, 100_000).forEach(i -> paths.addValue(path.getAsDouble()));
    assertThat(exact)
        .isCloseTo(paths.getMean(), within(4 * paths.getStandardDeviation() / Math.sqrt(100_000)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2500})
  void onTenComponentsWithShapesInTheHundredsThePutsAgreeWithPaths(double trigger) {
    double boundary = number("EQUITYPUT.BOUNDARY", 80, RATE, VOL, INDEX, IMPACT);
    assertAgreesWithPaths(
        number("EQUITYPUT.PRICE", 100, 80, RATE, VOL, INDEX, IMPACT, trigger),
        () -> perpetual(boundary, trigger, share -> 80 - share));
    assertAgreesWithPaths(
        number("EQUITYPUT.PRICE", 100, 80, RATE, VOL, INDEX, IMPACT, trigger, 3),
        () -> {
          double total = 0;
          for (double time = exponential(EVENTS); time < 3; time += exponential(EVENTS)) {
            total += loss();
          }
          double share =
              100
                  * Math.exp(
                      3 * DRIFT + VOL * Math.sqrt(3) * random.nextGaussian() - IMPACT * total);
          return trigger == 0 || total > trigger
              ? Math.exp(-3 * RATE) * Math.max(0, 80 - share)
              : 0;
        });
  }

  @Test
  void theTouchAgreesWithPaths() {
    assertAgreesWithPaths(
        number("EQUITYPUT.TOUCH", 100, 60, RATE, VOL, INDEX, IMPACT),
        () -> perpetual(60, 0, share -> 1));
  }

  @Test
  void lossesToDateCountTowardsTheTrigger() {
    String later = "asof(" + INDEX + ", 1, {0.5, 400})";
    assertThat(number("EQUITYPUT.PRICE", 100, 80, RATE, VOL, later, IMPACT, 1000, 4))
        .isCloseTo(
            number("EQUITYPUT.PRICE", 100, 80, RATE, VOL, INDEX, IMPACT, 600, 3),
            withinPercentage(1e-7));
    assertThat(number("EQUITYPUT.PRICE", 100, 80, RATE, VOL, later, IMPACT, 300))
        .isEqualTo(number("EQUITYPUT.PRICE", 100, 80, RATE, VOL, INDEX, IMPACT));
  }

  @Test
  void anotherIndexIsPointedToWhatWouldDo() {
    assertThat(refusal("EQUITYPUT.PRICE", 100, 80, RATE, VOL, "compound(1, gamma(2.5, 1))", IMPACT))
        .contains("TIJMS");
    assertThat(
            refusal(
                "EQUITYPUT.PRICE",
                100,
                80,
                RATE,
                VOL,
                "compound(negbin(1, 2), exponential(1))",
                IMPACT))
        .contains("Poisson");
    assertThat(refusal("EQUITYPUT.PRICE", 100, 80, 0, VOL, INDEX, IMPACT))
        .contains("rate must be above 0");
  }
}
