package catsheet.http;

import static catsheet.http.TestServer.assertRejected;
import static catsheet.http.TestServer.messageIn;
import static catsheet.http.TestServer.valueIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract of POST /v1/evaluate, with the real functions behind it. */
@Timeout(120)
class EvaluateTest {
  private static final TestServer SERVER = TestServer.withRealFunctions();
  private static final String GOOD_CALL = "{'fn': 'RISK.VAR', 'args': ['exponential(2)', 0.99]}";

  /** The exponential's quantile is -mean ln(1 - p). */
  private static final double GOOD_RESULT = 2 * Math.log(100);

  @AfterAll
  static void stop() {
    SERVER.close();
  }

  @Test
  void answersInOrderAndFollowsRefsThatComeLater() {
    JsonArray results =
        SERVER.results(
            """
            {'calls': [{'fn': 'RISK.VAR', 'args': [{'ref': 1}, 0.99, null]},
                       {'args': [{'ref': 1}, {'ref': 0}], 'fn': 'EXCEED'},
                       {'fn': 'DIST.EXPONENTIAL', 'args': [3]}],
             'values': [[[2, 4, 6], [8, 10, 12]], 'exponential(2)']}
            """);

    assertThat(valueIn(results.get(0)).getAsDouble())
        .isCloseTo(GOOD_RESULT, withinPercentage(1e-9));
    JsonArray grid = valueIn(results.get(1)).getAsJsonArray();
    assertThat(grid).hasSize(2);
    assertThat(grid.get(1).getAsJsonArray().get(0).getAsDouble())
        .isCloseTo(Math.exp(-4), withinPercentage(1e-9));
    assertThat(valueIn(results.get(2)).getAsString()).isEqualTo("exponential(3)");
  }

  @Test
  void noCallsGiveNoResults() {
    assertThat(SERVER.results("{'calls': []}")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'fn': 'CDF', 'args': ['exponential(2)', [[1, 2], [3], [4]]]} | Argument 2 (x) is not a rectangle: row 2
          {'fn': 'CDF', 'args': ['exponential(2)', [1, 2]]}             | must be an array of rows
          {'fn': 'CDF', 'args': ['exponential(2)', []]}                 | is an empty range
          {'fn': 'CDF', 'args': ['exponential(2)', [[], []]]}           | is an empty range
          {'fn': 'CDF', 'args': ['exponential(2)', [[1, [2], 3]]]}      | row 1, column 2 that is an array
          {'fn': 'CDF', 'args': ['exponential(2)', 1e999]}              | Argument 2 (x) is 1e999
          {'fn': 'CDF', 'args': ['exponential(2)', [[1], [-1e999]]]}    | row 2, column 1 that is -1e999
          {'fn': 'CDF', 'args': ['exponential(2)', {'ref': 2}]}         | is ref 2, but "values" has 2
          {'fn': 'CDF', 'args': ['exponential(2)', {'ref': 0}]}         | is not a rectangle
          {'fn': 'CDF', 'args': ['exponential(2)', {'ref': 1}]}         | itself a ref
          {'fn': 'CDF', 'args': ['exponential(2)', {'ref': -1}]}        | whole number
          {'fn': 'CDF', 'args': ['exponential(2)', {'ref': 0.5}]}       | whole number
          {'fn': 'CDF', 'args': ['exponential(2)', {'ref': 0, 'a': 1}]} | is an object
          {'fn': 'CDF', 'args': ['exponential(2)', [[{'ref': 0}]]]}     | only for a whole argument
          {'fn': 'CDF', 'args': ['exponential(2)', {'error': 'no'}]}    | with a cell error
          {'fn': 'CDF', 'args': ['exponential(2)', {'error': '#N/A'}]}  | the error #N/A
          {'fn': 'DIST.DISCRETE', 'args': [[[1], [{'error': '#REF!'}]]]} | #REF!
          {'fn': 'RISK.VAR', 'args': ['exponential(2)', 99]}            | between 0 and 1
          {'fn': 'NO.SUCH', 'args': []}                                 | NO.SUCH
          {'fn': 'CDF', 'args': ['exponential(2)', 1], 'horizon': 2}    | nothing else
          {'fn': 7}                                                     | must hold the text "fn"
          {'fn': 'CDF', 'args': 1}                                      | the array "args"
          ['CDF']                                                       | A call must hold
          """)
  void aBadCallSpoilsOnlyItself(String call, String words) {
    JsonArray results =
        SERVER.results(
            "{'values': [[[1], [2, 3]], {'ref': 0}], 'calls': [%s, %s, %s]}"
                .formatted(GOOD_CALL, call, GOOD_CALL));

    assertThat(messageIn(results.get(1))).contains(words);
    assertThat(results.get(1).toString()).contains("\"code\":\"#VALUE!\"");
    assertThat(valueIn(results.get(2)).getAsDouble())
        .isCloseTo(GOOD_RESULT, withinPercentage(1e-9));
    assertThat(results.get(0)).isEqualTo(results.get(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                           | not valid JSON
          {'calls': [{'fn': 'CDF'                      | cut off
          {calls: []}                                  | not valid JSON
          {'calls': []} {'calls': []}                  | not valid JSON
          {'calls': [{'fn': 'CDF', 'args': [1, NaN]}]} | $.calls[0].args[1]
          []                                           | must be an object
          {}                                           | has no "calls"
          {'calls': {}}                                | "calls" must be one array
          {'calls': [], 'calls': []}                   | "calls" must be one array
          {'calls': [], 'values': 3}                   | "values" must be one array
          """)
  void aRequestThatIsWrongAsAWholeIsRejected(String body, String words) {
    assertRejected(SERVER.post(body), 400, words);
  }

  @Test
  void endlessNestingAndBrokenTextAreRejected() {
    assertRejected(SERVER.post("{'calls': " + "[".repeat(100_000)), 400, "not valid JSON");
    assertRejected(SERVER.post(BodyPublishers.ofByteArray(new byte[] {'{', -1})), 400, "UTF-8");
  }

  @Test
  void aPageOfAnotherSiteIsRefused() {
    assertRejected(
        SERVER.send(
            SERVER
                .request("/v1/evaluate")
                .header("Sec-Fetch-Site", "cross-site")
                .POST(BodyPublishers.ofString("{\"calls\": []}"))),
        403,
        "its own add-in");
  }
}
