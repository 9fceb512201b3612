package catsheet.benchmark;

import catsheet.Cat;
import catsheet.function.Value;
import catsheet.numerics.Memo;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Jobs at their usual size, and at ten and a hundred times it. */
@State(Scope.Thread)
public class ScaleBenchmark {
  @Param({"1", "10", "100"})
  public int times;

  private Value losses;
  private Value levels;
  private Value events;
  private int serial = 1_000_000;

  @Setup
  public void draw() {
    losses = Fresh.call("SIMULATE", "above(burr(2.5, 0.9, 4), 2)", 400 * times);
    SplittableRandom random = new SplittableRandom(1);
    levels = Cat.value(random.doubles(100L * times, 4e9, 45e9).toArray());
    List<List<Value>> rows = new ArrayList<>(List.of(Cat.values("Rate", "Loss")));
    for (int row = 0; row < 1000 * times; row++) {
      rows.add(Cat.values(random.nextDouble(0.01) / times, Math.exp(random.nextGaussian(13, 2))));
    }
    events = Value.Grid.ofRows(rows);
  }

  private String season(int factor) {
    return "compound("
        + 27.7383 * factor
        + ", above(lognormal(18.58, 1.49"
        + ++serial
        + "), 25000000))";
  }

  @Benchmark
  public Value eventRate() {
    return Fresh.call(
        "BOND.PRICE",
        "bond(" + 3e10 * times + ", 2.5, " + 4e10 * times + ", 0.08)",
        season(times),
        0.04);
  }

  @Benchmark
  public Value eventRateForValueAtRisk() {
    return Fresh.call("RISK.VAR", season(times), 0.995);
  }

  @Benchmark
  public Value losses() {
    return Fresh.call("FIT", losses, "burr", 2);
  }

  @Benchmark
  public Value cells() {
    return Fresh.call("EXCEED", season(1), levels);
  }

  @Benchmark
  public Value tableRows() {
    Memo.clear();
    return Fresh.call("BOND.PRICE", "bond(1e8, 3, 2e8, 0.08)", Fresh.call("ELT", events), 0.04);
  }
}
