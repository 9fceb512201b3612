package catsheet.benchmark;

import catsheet.CaseData;
import catsheet.Cat;
import catsheet.function.Calculator;
import catsheet.function.Limits;
import catsheet.function.Value;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The reference jobs in process. Each call has new last digits, so nothing is found cached. */
@State(Scope.Thread)
public class GoalBenchmark {
  static final double[] LEVELS =
      IntStream.range(0, 10).mapToDouble(i -> 3.74e9 + i * 41.1e9 / 9).toArray();
  static final double[] HORIZONS = IntStream.rangeClosed(1, 10).mapToDouble(i -> i / 4.0).toArray();
  private static final AtomicInteger SERIAL = new AtomicInteger(10_000_000);

  private final Calculator calculator = new Calculator(Limits.configured());
  private final Value levels = Cat.value(LEVELS);
  private final Value horizons = Cat.row(Arrays.stream(HORIZONS).boxed().toArray());
  private final Value losses = CaseData.namedIn("pcs_loss").get("pcs_loss");

  /** Van der Merwe's model, to within 1e-8 in its sdlog. */
  static String newSeason() {
    return "compound(27.7383, above(lognormal(18.58, 1.4900000"
        + SERIAL.incrementAndGet()
        + "), 25000000))";
  }

  private Value call(String function, Object... arguments) {
    return Fresh.checked(calculator.call(function, Cat.values(arguments)));
  }

  @Benchmark
  public Value surface() {
    return call("CDF", newSeason(), levels, horizons);
  }

  @Benchmark
  public Value lognormal() {
    return fit("lognormal");
  }

  @Benchmark
  public Value burr() {
    return fit("burr");
  }

  private Value fit(String family) {
    return call("FIT", losses, family, 25e6 - SERIAL.incrementAndGet() * 1e-8);
  }

  double logLikelihood(String family) {
    return Cat.numberIn(call("LOGLIK", fit(family), losses, 25e6));
  }

  @Benchmark
  public Value simulation() {
    return call("CDF", newSeason(), 2e10, 1, "mc");
  }

  /** With no helpers, the calling thread draws every path. */
  @Benchmark
  @Fork(jvmArgsAppend = "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0")
  public Value simulationOnOneCore() {
    return simulation();
  }
}
