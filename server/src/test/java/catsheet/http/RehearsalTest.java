package catsheet.http;

import static org.assertj.core.api.Assertions.assertThat;

import catsheet.Cat;
import catsheet.function.Calculator;
import catsheet.function.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  private final Calculator real = new Calculator(Limits.configured());

  /** A refused call would warm nothing, and nobody would see it. */
  @Test
  void everyCallIsAnsweredAndNoneIsRemembered() throws Exception {
    List<String> replies = new ArrayList<>();
    new Rehearsal(real, replies::add).run(1);
    assertThat(replies)
        .hasSizeGreaterThan(100)
        .allSatisfy(
            reply -> assertThat(reply).startsWith("HTTP/1.1 200").doesNotContain("\"error\""));
    assertThat(real.cachedBytes()).isZero();
  }

  @Test
  void aCalculatorIsNotIdleDuringACallOfOneMadeFromIt() {
    List<Boolean> idle = new ArrayList<>();
    real.stoppedBy(() -> !idle.add(real.isIdleFor(Duration.ZERO)))
        .call("RISK.VAR", Cat.values("compound(3, lognormal(2.345, 1))", 0.99));
    assertThat(idle).containsOnly(false);
    assertThat(real.isIdleFor(Duration.ZERO)).isTrue();
    assertThat(real.isIdleFor(Duration.ofHours(1))).isFalse();
  }
}
