package catsheet.fit;

import static catsheet.Cat.column;
import static catsheet.Cat.grid;
import static catsheet.Cat.number;
import static catsheet.Cat.numberIn;
import static catsheet.Cat.refusal;
import static catsheet.Cat.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import catsheet.Cat;
import catsheet.function.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeverityFitTest {
  private static final double THRESHOLD = 2;

  /** A law of each family, of which a fair share lies below the threshold. */
  private static final List<List<String>> LAWS =
      List.of(
          List.of("exponential", "exponential(5)"),
          List.of("lognormal", "lognormal(1.5, 0.9)"),
          List.of("gamma", "gamma(2.5, 2)"),
          List.of("weibull", "weibull(1.4, 6)"),
          List.of("burr", "burr(2.5, 0.9, 4)"),
          List.of("gpd", "gpd(0.3, 6)"),
          List.of("gpd-excess", "gpd(0.6, 3, 2)"),
          List.of("pareto", "pareto(1.3, 2)"),
          List.of("invgauss", "invgauss(6, 9)"),
          List.of("gev", "gev(0.25, 2, 4)"));

  static double[] sample(String law, double threshold, int size, int seed) {
    return Cat.numbers("SIMULATE", "above(" + law + ", " + threshold + ")", size, 1, seed);
  }

  private static double lookUp(Value.Grid table, String label, int column) {
    return numberIn(table.at(table.cells().indexOf(Value.of(label)) / table.columns(), column));
  }

  @Property(seed = "21", tries = 3)
  void eachFamilysParametersAreRecoveredFromALargeTruncatedSample(
      @ForAll @IntRange(min = 1) int seed) {
    for (List<String> law : LAWS) {
      Value.Grid fit =
          grid("FIT.PARAMS", sample(law.get(1), THRESHOLD, 20_000, seed), law.get(0), THRESHOLD);
      Value.Grid truth = grid("PARAMS", law.get(1));
      for (int row = 0; !fit.at(row, 0).equals(Value.of("log-likelihood")); row++) {
        double expected = numberIn(truth.at(row, 1));
        assertThat(numberIn(fit.at(row, 1)))
            .as("%s", law)
            .isCloseTo(expected, within(4 * numberIn(fit.at(row, 2))));
        assertThat(numberIn(fit.at(row, 2))).as("%s", law).isLessThan(0.05 * expected);
      }
    }
  }

  @Property(seed = "22", tries = 4)
  void rescalingTheLossesRescalesTheFitAndRowOrderDoesNotMatter(
      @ForAll @IntRange(min = 1) int seed) {
    for (List<String> law : LAWS) {
      double[] losses = sample(law.get(1), THRESHOLD, 400, seed);
      List<Double> shuffled = new ArrayList<>(Arrays.stream(losses).boxed().toList());
      Collections.shuffle(shuffled, new Random(seed));
      for (String method : List.of("mle", "mps")) {
        String fit = text("FIT", losses, law.get(0), THRESHOLD, method);
        String inDollars =
            text(
                "FIT",
                Arrays.stream(losses).map(loss -> loss * 1e6).toArray(),
                law.get(0),
                THRESHOLD * 1e6,
                method);
        assertThat(number("RISK.VAR", inDollars, 0.99))
            .as(fit)
            .isCloseTo(1e6 * number("RISK.VAR", fit, 0.99), withinPercentage(1e-5));
        assertThat(text("FIT", column(shuffled.toArray()), law.get(0), THRESHOLD, method))
            .isEqualTo(fit);
      }
    }
  }

  /** The estimate is the exposure above each loss's own threshold over the uncensored losses. */
  @Test
  void theExponentialFitHasItsClosedFormUnderCensoringAndSeveralThresholds() {
    Value.Grid fit =
        grid(
            "FIT.PARAMS",
            column(3, 5, 1, 9, 40, 0),
            "exponential",
            column(2, 2, 2, 4, 4, 4),
            null,
            20);
    assertThat(lookUp(fit, "mean", 1)).isCloseTo((1 + 3 + 5 + 16) / 3.0, within(1e-9));
    assertThat(lookUp(fit, "mean", 2)).isCloseTo(25 / 3.0 / Math.sqrt(3), within(1e-5));
    assertThat(lookUp(fit, "losses used", 1)).isEqualTo(4);
    assertThat(lookUp(fit, "losses left out", 1)).isEqualTo(2);
  }

  @Test
  void aFitMostlyBelowItsThresholdCarriesAWarning() {
    Value.Grid fit = grid("FIT.PARAMS", column(101, 102, 104, 109), "exponential", 100);
    assertThat(fit.at(fit.rows() - 1, 0)).isEqualTo(Value.of("warning"));
  }

  @ParameterizedTest
  @CsvSource({"gamma, shape falls to 0", "lognormal, Pareto", "weibull, Pareto", "gpd, Pareto"})
  void aTailHeavierThanTheFamilyAllowsIsABoundary(String family, String tendency) {
    assertThat(refusal("FIT", column(25, 26, 28, 30, 35, 45, 80, 2000), family, 25))
        .contains("boundary", tendency, "Try");
  }

  @Test
  void dataThatCannotBeFittedIsRefusedByItsCause() {
    for (String function : List.of("FIT", "FIT.PARAMS", "FIT.TEST")) {
      assertThat(refusal(function, column(1, 2), "lognormal")).contains("too few");
      assertThat(refusal(function, column(7, 7, 7, 7), "lognormal")).contains("all equal");
      assertThat(refusal(function, column(1, -2, 3, 4), "lognormal")).contains("negative", "row 2");
      assertThat(refusal(function, column(1, 2, 3, 4), "lognormal", column(1, 1)))
          .contains("equal length");
    }
    assertThat(refusal("FIT.ERLANG", column(7, 7, 7, 7))).contains("all equal");
    assertThat(refusal("FIT.INDEX", column(45_000, 45_100), column(2, 3, 4), "pareto", 1))
        .contains("equal length");
    assertThat(refusal("FIT", column(1, 2, 3), "pareto")).contains("threshold above 0");
  }

  @Test
  void compareRanksByAicAndSaysWhyAFamilyFailed() {
    Value.Grid table = grid("FIT.COMPARE", column(25, 26, 28, 30, 35, 45, 80, 2000), 25);
    assertThat(table.rows()).isEqualTo(10);
    double alpha = 8 / Math.log(26.0 * 28 * 30 * 35 * 45 * 80 * 2000 / Math.pow(25, 7));
    double logLikelihood = 8 * Math.log(alpha / 25) - 8 - 8 / alpha;
    assertThat(lookUp(table, "pareto", 1)).isCloseTo(2 - 2 * logLikelihood, within(1e-8));
    assertThat(
            table.cells().stream()
                .filter(
                    cell -> table.cells().indexOf(cell) % 5 == 1 && cell instanceof Value.Numeric)
                .mapToDouble(Cat::numberIn)
                .toArray())
        .isSorted();
    assertThat(table.at(9, 4).toString()).contains("boundary");
  }

  @Test
  void plotPointsAreThoseOfTheLawAboveTheThreshold() {
    Value losses = column(12, 11, 16);
    assertThat(numberIn(grid("FIT.PLOT", "exponential(2)", losses, "pp", 10).at(2, 1)))
        .isCloseTo(1 - Math.exp(-1), within(1e-12));
    assertThat(numberIn(grid("FIT.PLOT", "exponential(2)", losses, "qq", 10).at(2, 0)))
        .isCloseTo(10 + 2 * Math.log(2), within(1e-12));
    Value.Grid excess = grid("FIT.PLOT", "exponential(2)", losses, "mean excess", 10);
    assertThat(numberIn(excess.at(1, 1))).isEqualTo(3);
    assertThat(numberIn(excess.at(1, 2))).isCloseTo(2, within(1e-10));
  }
}
