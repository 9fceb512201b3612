package catsheet.http;

import static catsheet.http.TestServer.messageIn;
import static catsheet.http.TestServer.valueIn;
import static org.assertj.core.api.Assertions.assertThat;

import catsheet.function.Limits;
import catsheet.function.Value;
import com.google.gson.JsonArray;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Values survive the trip to the calculator and back. */
@Timeout(120)
class WireValuesTest {
  private static final TestServer SERVER =
      new TestServer(WireValuesTest::echo, Limits.configured(), TestServer.ROOMY);

  private static Value echo(String function, List<Value> arguments, BooleanSupplier abandoned) {
    return switch (function) {
      case "NAN" -> Value.Grid.column(List.of(Value.of(1), Value.of(Double.NaN)));
      case "THROW" -> throw new IllegalStateException("thrown on purpose by a test");
      default -> arguments.get(0);
    };
  }

  @AfterAll
  static void stop() {
    SERVER.close();
  }

  @Test
  void numbersKeepTheirBits() {
    double[] numbers =
        DoubleStream.concat(
                DoubleStream.of(0.1 + 0.2, Double.MIN_VALUE, Double.MAX_VALUE, 0x1p63, 1e22, 0),
                new SplittableRandom(1)
                    .longs(2000)
                    .mapToDouble(Double::longBitsToDouble)
                    .filter(Double::isFinite))
            .toArray();
    String row =
        DoubleStream.of(numbers)
            .mapToObj(number -> BigDecimal.valueOf(number).toString())
            .collect(Collectors.joining(","));

    JsonArray results = SERVER.results("{'calls': [{'fn': 'ECHO', 'args': [[[" + row + "]]]}]}");

    JsonArray echoed = valueIn(results.get(0)).getAsJsonArray().get(0).getAsJsonArray();
    assertThat(echoed.asList().stream().mapToDouble(cell -> cell.getAsDouble()).toArray())
        .containsExactly(numbers);
  }

  @Test
  void textAndLogicalsReturnAsTheyWentAndABlankAsEmptyText() {
    JsonArray results =
        SERVER.results("{'calls': [{'fn': 'ECHO', 'args': [[['Zürich €', true], [null, '12']]]}]}");

    assertThat(valueIn(results.get(0))).hasToString("[[\"Zürich €\",true],[\"\",\"12\"]]");
  }

  @Test
  void aFaultInTheCalculatorIsThatCallsErrorAndNeverANumber() {
    JsonArray results =
        SERVER.results("{'calls': [{'fn': 'NAN'}, {'fn': 'THROW'}, {'fn': 'ECHO', 'args': [1]}]}");

    assertThat(messageIn(results.get(0))).contains("not a finite number");
    assertThat(messageIn(results.get(1))).contains("defect").doesNotContain("Exception");
    assertThat(valueIn(results.get(2)).getAsDouble()).isEqualTo(1);
  }
}
