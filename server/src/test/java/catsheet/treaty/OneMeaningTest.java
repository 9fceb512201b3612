package catsheet.treaty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import catsheet.Cat;
import catsheet.contract.Bond;
import catsheet.function.Value;
import catsheet.index.EventTerms;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What the random trees do not reach: refusals, printed curves, names, and stored years. */
class OneMeaningTest {
  /** Each row names the source of its value. */
  @TestFactory
  Stream<DynamicTest> everyValueHolds() {
    return Samples.rowsOf("values.tsv").stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0],
                    () -> {
                      double expected = Double.parseDouble(row[2]);
                      assertThat(Cat.numberIn(Samples.evaluate(row[1])))
                          .isCloseTo(expected, within(Double.parseDouble(row[3]) * expected));
                    }));
  }

  /** A row has a formula, words of its refusal, and then the formula as each way out changes it. */
  @TestFactory
  Stream<DynamicTest> everyWayOutLeadsToAnAnswer() {
    return Samples.rowsOf("ways-out.tsv").stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0],
                    () -> {
                      Value refused = Samples.evaluate(row[1]);
                      assertThat(refused).isNotInstanceOf(Value.Numeric.class);
                      assertThat(refused.toString())
                          .contains(row[2].split(" \\.\\.\\. ", -1))
                          .doesNotContain("defect");
                      if (!row[1].contains("Shared")) {
                        assertThat(refused.toString()).doesNotContain("shared severit");
                      }
                      assertThat(row).hasSizeGreaterThan(3);
                      Arrays.stream(row)
                          .skip(3)
                          .forEach(
                              followed ->
                                  assertThat(Cat.numberIn(Samples.evaluate(followed)))
                                      .isNotNegative());
                    }));
  }

  @Test
  void aNameStaysAsItWasWritten() {
    String name = "Gulf (wind), \"5%25\"; =A1";
    String curve = Cat.text("EP.MODEL", Cat.column(10, 100), Cat.column(5, 50), null, null, name);
    assertThat(Cat.grid("PARAMS", curve).at(4, 1)).isEqualTo(Value.of(name));
    assertThat(Cat.text("BLEND", Cat.column(curve), null, name)).contains(curve);
  }

  @Test
  void aProgramStillReadsABondsCover() {
    Treaty cover =
        new Bond(
                100,
                3,
                OptionalDouble.of(300),
                0.05,
                0.25,
                1,
                Bond.Trigger.AGGREGATE,
                EventTerms.NONE,
                false)
            .cover();
    assertThat(cover.attachment()).isEqualTo(100);
    assertThat(cover.annualLimit()).isEqualTo(200);
    assertThat(cover.onYear().most()).isEqualTo(0.75);
    assertThat(cover.onYear().pieces())
        .extracting(Payout.Piece::from)
        .containsExactly(0.0, 100.0, 300.0);
  }
}
