package catsheet.function;

import static org.assertj.core.api.Assertions.assertThat;

import catsheet.Cat;
import catsheet.numerics.Memo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CalculatorTest {
  private static final String INDEX = "compound(27.7383, above(lognormal(18.58, 1.49), 25000000))";
  private static final Limits LIMITS = Limits.configured();

  @Test
  void anUnknownFunctionIsAFailureThatNamesIt() {
    assertThat(Cat.refusal("BOND.PRIZE")).contains("BOND.PRIZE");
  }

  @Test
  void aCallPastItsDeadlineIsUnavailable() {
    Value result =
        new Calculator(LIMITS.withCallTime(Duration.ofNanos(1)))
            .call("EXCEED", Cat.values(INDEX, 1e10));
    assertThat(result)
        .isInstanceOfSatisfying(
            Value.Failure.class, failure -> assertThat(failure.code()).isEqualTo("#N/A"));
    assertThat(result.toString()).contains("time limit");
  }

  @Test
  void workStopsWhenTheCallerLeavesAndThatIsNotRemembered() {
    Calculator calculator = new Calculator(LIMITS);
    List<Value> arguments = Cat.values("compound(500, weibull(0.7, 1))", 700.25);
    AtomicInteger polls = new AtomicInteger();
    assertThat(calculator.call("EXCEED", arguments, () -> polls.incrementAndGet() > 5).toString())
        .contains("cancelled");
    assertThat(polls.get()).isEqualTo(6);
    assertThat(calculator.call("EXCEED", arguments)).isInstanceOf(Value.Numeric.class);
  }

  @Test
  void theCacheStaysWithinItsBytes() {
    Limits small = new Limits(1, 1, 32, 1000, Duration.ofSeconds(30), 1, 50_000);
    Calculator calculator = new Calculator(small);
    for (int i = 1; i <= 2000; i++) {
      calculator.call("DIST.EXPONENTIAL", Cat.values(i));
    }
    assertThat(calculator.cachedBytes()).isBetween(10_000L, 50_000L);
  }

  @Test
  void aValueIsTheSameToTheBitWhateverWasCalculatedBeforeOrBeside() {
    List<List<Value>> calls = new ArrayList<>();
    for (String index : List.of(INDEX, "pcs.index(2, weibull(0.8, 3000000000), 1, 0.5, 1, 0.2)")) {
      for (double x = 1e9; x < 1e11; x *= 1.7) {
        calls.add(Cat.values(index, x, 2));
      }
    }
    Memo.clear();
    Calculator first = new Calculator(LIMITS);
    Map<List<Value>, Value> inOrder =
        calls.stream().collect(Collectors.toMap(call -> call, call -> first.call("EXCEED", call)));
    Memo.clear();
    Collections.shuffle(calls, new Random(3));
    Calculator second = new Calculator(LIMITS);
    assertThat(
            calls.parallelStream()
                .collect(Collectors.toMap(call -> call, call -> second.call("EXCEED", call))))
        .isEqualTo(inOrder);
    assertThat(inOrder.values()).allMatch(Value.Numeric.class::isInstance);
  }

  @Test
  void aResultThatIsNotFiniteIsAnErrorAndNeverANumber() {
    assertThat(Cat.refusal("RISK.VAR", "lognormal(800, 1)", 0.5)).contains("too large");
    assertThat(Cat.refusal("PDF", "gamma(0.5, 1)", 0)).contains("infinite");
  }
}
