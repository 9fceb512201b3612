package catsheet.loss;

import static catsheet.Cat.number;
import static catsheet.Cat.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import catsheet.Cat;
import catsheet.function.Value;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * What every distribution must do. The table's figures are from SciPy's laws and its quadrature.
 */
class DistributionContractTest {
  private static final double DIGITS_NINE = 1e-7;

  @ParameterizedTest
  @CsvFileSource(resources = "/distributions.tsv", delimiter = '\t', numLinesToSkip = 1)
  void agreesWithSciPy(
      String model,
      double x,
      double tail,
      double density,
      double layer,
      double mean,
      double deviation,
      double skewness) {
    assertThat(number("EXCEED", model, x)).isCloseTo(tail, withinPercentage(DIGITS_NINE));
    assertThat(number("CDF", model, x)).isCloseTo(1 - tail, within(1e-10));
    assertThat(number("PDF", model, x)).isCloseTo(density, withinPercentage(DIGITS_NINE));
    assertThat(number("RISK.VAR", model, 1 - tail)).isCloseTo(x, withinPercentage(DIGITS_NINE));
    assertThat(number("LAYER.LOSS", model, x, x)).isCloseTo(layer, withinPercentage(DIGITS_NINE));
    Value.Grid moments = Cat.grid("MOMENTS", model);
    assertThat(Cat.numberIn(moments.at(0, 1))).isCloseTo(mean, withinPercentage(1e-5));
    assertThat(Cat.numberIn(moments.at(1, 1))).isCloseTo(deviation, withinPercentage(1e-5));
    assertThat(Cat.numberIn(moments.at(2, 1))).isCloseTo(skewness, withinPercentage(1e-5));

    double[] draws = Cat.numbers("SIMULATE", model, 20_000);
    double share = Arrays.stream(draws).filter(draw -> draw > x).count() / 20_000.0;
    assertThat(share).isCloseTo(tail, within(4 * Math.sqrt(tail * (1 - tail) / 20_000)));
    assertThat(Arrays.stream(draws).average().orElseThrow())
        .isCloseTo(mean, within(4 * deviation / Math.sqrt(20_000)));
  }

  @Test
  void aFarTailKeepsItsDigits() {
    assertThat(number("EXCEED", "exponential(1)", 600))
        .isCloseTo(Math.exp(-600), withinPercentage(1e-10));
    assertThat(number("EXCEED", "above(gamma(2, 1), 5000)", 5001))
        .isCloseTo(5002 / 5001.0 / Math.E, withinPercentage(1e-8));
  }

  @Test
  void aBarelyFiniteMeanIsIntegratedToItsEnd() {
    double valueAtRisk = Math.pow(0.01, -1 / 1.001);
    assertThat(number("RISK.CVAR", "pareto(1.001, 1)", 0.99))
        .isCloseTo(valueAtRisk * 1001, withinPercentage(1e-7));
  }

  @Test
  void aMissingMomentIsNamedAndNeverANumber() {
    assertThat(Cat.grid("MOMENTS", "pareto(2.5, 1)").at(2, 1)).isEqualTo(Value.of("infinite"));
    assertThat(Cat.grid("MOMENTS", "compound(2, burr(2, 0.5, 1))").at(0, 1))
        .isEqualTo(Value.of("infinite"));
    assertThat(refusal("LAYER.LOSS", "gpd(1, 1)", 5)).contains("mean is infinite");
    assertThat(refusal("RISK.CVAR", "pareto(0.9, 1)", 0.9, 1, "mc")).contains("mean is infinite");
  }

  @Test
  void atomsAreExact() {
    assertThat(number("RISK.VAR", "discrete({0, 50, 100}, {0.98, 0.015, 0.005})", 0.995))
        .isEqualTo(50);
    assertThat(number("RISK.VAR", "layer(pareto(1, 1), 2, 3)", 0.9)).isEqualTo(3);
    assertThat(number("CDF", "above(discrete({1, 2, 3}), 1)", 2)).isEqualTo(0.5);
    assertThat(refusal("PDF", "franchise(exponential(1), 1)", 0))
        .contains("probability of its own");
    assertThat(number("LOGLIK", "discrete({1, 2, 4})", Cat.column(1, 2, 4), 2))
        .isCloseTo(2 * Math.log(0.5), within(1e-12));
  }

  @Test
  void anExtremeValueLawWithMassBelowZeroIsNoLoss() {
    assertThat(refusal("COMPOUND", 2, "gev(0.1, 1, 0)")).contains("severity", "ABOVE");
    assertThat(refusal("ABOVE", "gpd(-0.5, 1)", 2)).contains("never exceeds");
  }
}
