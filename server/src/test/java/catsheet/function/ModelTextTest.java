package catsheet.function;

import static catsheet.Cat.column;
import static catsheet.Cat.grid;
import static catsheet.Cat.number;
import static catsheet.Cat.refusal;
import static catsheet.Cat.row;
import static catsheet.Cat.rows;
import static catsheet.Cat.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import catsheet.Cat;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ModelTextTest {
  private static final String SEASON =
      "asof(compound(negbin(3, 2), erlang({0.5, 0.5}, {1, 3}, 20)), 0.5, {0.1, 2; 0.4, 7})";

  @Test
  void theTextIsTheCallWithoutItsPrefixAndDefaults() {
    assertThat(text("ABOVE", text("DIST.LOGNORMAL", 18.58, 1.49), 25e6))
        .isEqualTo("above(lognormal(18.58, 1.49), 25000000)");
    assertThat(text("DIST.GPD", 0.7, 1e-9, 0)).isEqualTo("gpd(0.7, 1e-9)");
    assertThat(text("BOND", 2e10, 1, null, null, 0.5)).isEqualTo("bond(20000000000, 1, , 0, 0.5)");
    assertThat(text("PORTFOLIO", " GAMMA( 2.0,+3E0 )", column("exponential(1)", null)))
        .isEqualTo("portfolio(gamma(2, 3), exponential(1))");
  }

  @Test
  void sizeClassesSurviveAsText() {
    String index =
        text(
            "IBNR.INDEX",
            1,
            "pareto(2, 10)",
            1,
            rows(row("From", "Model"), row(50, "reporting(1, 0.1)"), row(20, "reporting(2, 0.1)")));
    assertThat(index).endsWith("{20, reporting(2, 0.1); 50, reporting(1, 0.1)})");
    assertThat(text("PORTFOLIO", index)).isEqualTo("portfolio(" + index + ")");
  }

  @Property(seed = "11", tries = 500)
  void everyNumberSurvivesToTheLastBit(@ForAll long bits) {
    double number = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    Assume.that(Double.isFinite(number));
    assertThat(Cat.numberIn(grid("PARAMS", text("DIST.LOGNORMAL", number, 1)).at(0, 1)))
        .isEqualTo(number + 0.0);
  }

  @Test
  void everyCutOffTextIsRefusedAsAModel() {
    for (int length = 1; length < SEASON.length(); length++) {
      assertThat(refusal("RISK.VAR", SEASON.substring(0, length), 0.5)).contains("model");
    }
    assertThat(refusal("RISK.VAR", SEASON + ")", 0.5)).contains("end of the text");
  }

  @Property(seed = "12", tries = 500)
  void aGarbledTextIsReadOrRefusedButNeverADefect(@ForAll long seed) {
    Random random = new Random(seed);
    char[] letters = SEASON.toCharArray();
    letters[random.nextInt(letters.length)] = "(){},;\"-e.9 x".charAt(random.nextInt(13));
    assertThat(Cat.call("MOMENTS", new String(letters)).toString()).doesNotContain("defect");
  }

  @Test
  void typedTextIsCheckedAsACallWouldBe() {
    assertThat(refusal("CDF", "above(lognormal(1, -2), 5)", 1)).contains("lognormal", "sdlog");
    assertThat(refusal("CDF", "lognormol(1, 2)", 1)).contains("no model called lognormol");
  }

  @Test
  void nestingIsLimitedOnTheWayInAndOut() {
    String deepest = "franchise(".repeat(31) + "exponential(1)" + ", 0)".repeat(31);
    assertThat(number("EXCEED", deepest, 1)).isCloseTo(Math.exp(-1), within(1e-15));
    assertThat(refusal("FRANCHISE", deepest, 0)).contains("32 levels");
    assertThat(refusal("CDF", "above(".repeat(100_000), 1)).contains("32 levels");
  }

  @Test
  void aLongModelSpillsDownAColumnAndIsTakenBackWhole() {
    double[] losses = new Random(1).doubles(5000).toArray();
    Value.Grid pieces = grid("DIST.DISCRETE", losses);
    assertThat(pieces.rows()).isGreaterThan(2);
    assertThat(pieces.cells()).allMatch(piece -> ((Value.Text) piece).text().length() <= 32_767);
    assertThat(number("LAYER.LOSS", pieces, 0))
        .isCloseTo(Arrays.stream(losses).average().orElseThrow(), within(1e-12));
    assertThat(number("LAYER.LOSS", grid("PORTFOLIO", pieces, "exponential(1)"), 0))
        .isCloseTo(number("LAYER.LOSS", pieces, 0) + 1, within(1e-12));
    assertThat(refusal("CDF", pieces.at(0, 0), 1)).contains("cut off", "A1#");
  }

  @Test
  void paramsRunsListsAcrossTheRow() {
    assertThat(grid("PARAMS", "erlang({0.75, 0.25}, {1, 3}, 20)"))
        .isEqualTo(rows(row("weights", 0.75, 0.25), row("shapes", 1, 3), row("scale", 20)));
  }
}
