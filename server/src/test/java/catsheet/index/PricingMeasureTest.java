package catsheet.index;

import static catsheet.Cat.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

/** The numerical changes of measure, against the closed forms. ABOVE at 0 hides a law's family. */
class PricingMeasureTest {
  private static void assertSamePrices(String template, String law, double strike) {
    String closed = template.formatted(law);
    String numerical = template.formatted("above(" + law + ", 0)");
    assertThat(number("PCS.OPTION", numerical, strike, strike, 2))
        .isCloseTo(number("PCS.OPTION", closed, strike, strike, 2), withinPercentage(1e-3));
    assertThat(number("RISK.CVAR", numerical, 0.99, 2))
        .isCloseTo(number("RISK.CVAR", closed, 0.99, 2), withinPercentage(1e-3));
  }

  @Test
  void aNumericalTiltIsTheClosedOne() {
    assertSamePrices("pcs.index(2, %s, 1, 0.5, 1, 0.4)", "gamma(0.7, 2)", 4);
    assertSamePrices("pcs.index(2, %s, 1, 0.5, 1, 0.5)", "pareto(1.8, 1)", 8);
    assertSamePrices("pcs.index(2, %s, 1, 0.5, 1, -0.5)", "pareto(1.8, 1)", 3);
  }

  @Test
  void aNumericalEsscherTransformIsTheClosedOne() {
    assertSamePrices(
        "claims.index(2, 30, %s, exponential(0.5), 1, 0.01)", "erlang({0.6, 0.4}, {1, 3}, 1)", 150);
    assertSamePrices(
        "claims.index(2, gamma(3, 10), %s, exponential(0.5), 1, 0.01)", "invgauss(2, 3)", 200);
  }

  /**
   * With no lag and thousands of claims, the total is compound Poisson on a compound Poisson loss.
   */
  @Test
  void manyClaimsLoseNoAccuracy() {
    double claims = 20_000;
    double expected = 0;
    double chance = Math.exp(-2);
    for (int catastrophes = 1; catastrophes < 12; catastrophes++) {
      chance *= 2.0 / catastrophes;
      expected +=
          chance * number("CDF", "compound(" + claims * catastrophes + ", exponential(1))", 60_100);
    }
    assertThat(number("CDF", "claims.index(2, 20000, exponential(1), discrete({0}), 1)", 60_100))
        .isCloseTo(Math.exp(-2) + expected, withinPercentage(1e-7));
  }
}
