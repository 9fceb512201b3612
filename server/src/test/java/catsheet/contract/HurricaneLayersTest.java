package catsheet.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import catsheet.Cat;
import catsheet.SharedData;
import catsheet.function.Calculator;
import catsheet.function.Limits;
import catsheet.function.Value;
import catsheet.table.DataFolder;
import catsheet.workbook.Formulas;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Round layers with one reinstatement. The figures are from SciPy's FFT on every whole amount,
 * whose probabilities are good to 1e-10.
 */
class HurricaneLayersTest {
  private static Formulas formulas;

  @BeforeAll
  static void open() {
    formulas =
        new Formulas(
            new Calculator(
                Limits.configured(),
                new DataFolder(SharedData.file("UShurricane.csv").getParent(), Long.MAX_VALUE)));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/hurricane-layers.tsv", delimiter = '\t', numLinesToSkip = 1)
  void everyRowAgreesWithAnFft(
      double attachment,
      double limit,
      double mean,
      double deviation,
      double attaching,
      double exhausting,
      double premium) {
    Value.Grid price =
        (Value.Grid)
            formulas.evaluate(
                "CAT.TREATY.PRICE(CAT.TREATY(%s,%s,,,,{1}),CAT.ELT(\"UShurricane.csv\"))"
                    .formatted(attachment, limit),
                Map.of());
    assertThat(Cat.numberIn(price.at(0, 1))).isCloseTo(mean, within(1e-5 * mean));
    assertThat(Cat.numberIn(price.at(1, 1))).isCloseTo(deviation, within(1e-5 * deviation));
    assertThat(Cat.numberIn(price.at(2, 1))).isCloseTo(attaching, within(errorOf(attaching)));
    assertThat(Cat.numberIn(price.at(3, 1))).isCloseTo(exhausting, within(errorOf(exhausting)));
    assertThat(Cat.numberIn(price.at(4, 1))).isCloseTo(premium, within(1e-5 * premium));
  }

  private static double errorOf(double probability) {
    return Math.min(1e-6, 1e-4 * probability) + 1e-10;
  }
}
