package catsheet.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What benchmarks/run starts. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "goals" -> {
        FirstCalls.report();
        Goals.report();
        LongTables.report();
        Flood.report();
        LargeBooks.report();
        DrawsBenchmark.report();
      }
      case "first" -> FirstCalls.report();
      case "tables" -> LongTables.report();
      case "books" -> LargeBooks.report();
      case "flood" -> Flood.report();
      case "draws" -> DrawsBenchmark.report();
      case "coverage" -> Coverage.report();
      case "formulas" -> ManyFormulas.report();
      case "workbooks" -> WorkbookRuns.report();
      case "marks" -> Marks.main(arguments);
      default -> new Runner(options(arguments[0], 2, 2).build()).run();
    }
  }

  private static ChainedOptionsBuilder options(String pattern, int warmSeconds, int timedSeconds) {
    return new OptionsBuilder()
        .include(pattern)
        .shouldFailOnError(true)
        .forks(1)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MILLISECONDS)
        .warmupIterations(warmSeconds)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(timedSeconds)
        .measurementTime(TimeValue.seconds(1));
  }

  /** The mean time of one of {@link GoalBenchmark}'s methods. */
  static double millisOf(String method) throws RunnerException {
    return new Runner(
            options("GoalBenchmark." + method + "$", 6, 3).verbosity(VerboseMode.SILENT).build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }
}
