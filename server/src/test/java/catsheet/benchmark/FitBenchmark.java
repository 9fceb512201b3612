package catsheet.benchmark;

import catsheet.CaseData;
import catsheet.Cat;
import catsheet.function.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Fits on a warm JVM, from cell values to model text. */
@State(Scope.Thread)
public class FitBenchmark {
  private Value pcsLosses;

  private static Value real(String name) {
    return CaseData.namedIn(name).get(name);
  }

  /** A sample of a family's own law above a threshold of 2. */
  @State(Scope.Thread)
  public static class Sample {
    @Param({"lognormal", "gamma", "weibull", "burr", "gpd", "invgauss", "gev"})
    public String family;

    @Param({"400", "100000"})
    public int size;

    private Value losses;

    @Setup
    public void draw() {
      String parameters =
          switch (family) {
            case "burr" -> "2.5, 0.9, 4";
            case "gev" -> "0.25, 2, 4";
            case "gpd" -> "0.3, 6";
            case "lognormal" -> "1.5, 0.9";
            default -> "2.5, 4";
          };
      losses = Fresh.call("SIMULATE", "above(" + family + "(" + parameters + "), 2)", size);
    }
  }

  /** Real losses with their threshold, or 2,000 draws from one of Lin's test laws. */
  @State(Scope.Thread)
  public static class LossList {
    @Param({
      "secura_loss>1200000",
      "pcs_loss>25000000",
      "danish_loss>1",
      "norwegian_loss>500",
      "gpd(-1,1,1)",
      "weibull(2,2)",
      "weibull(0.8,2)",
      "pareto(1,1)",
      "lognormal(1,1)"
    })
    public String source;

    private Value losses;
    private double threshold;

    @Setup
    public void load() {
      String[] parts = source.split(">", -1);
      losses = parts.length == 2 ? real(parts[0]) : Fresh.call("SIMULATE", source, 2000);
      threshold = parts.length == 2 ? Double.parseDouble(parts[1]) : 0;
    }

    @TearDown
    public void report() {
      Value fit = Fresh.call("FIT.ERLANG", losses, threshold);
      System.out.printf(
          "%n%s: %d components, log-likelihood %.2f%n",
          source,
          Cat.grid("PARAMS", fit).columns() - 1,
          Cat.number("LOGLIK", fit, losses, threshold));
    }
  }

  @Setup
  public void load() {
    pcsLosses = real("pcs_loss");
  }

  @Benchmark
  public Value fit(Sample sample) {
    return Fresh.call("FIT", sample.losses, sample.family, 2);
  }

  @Benchmark
  public Value erlang(LossList list) {
    return Fresh.call("FIT.ERLANG", list.losses, list.threshold);
  }

  @Benchmark
  public Value thousandBurrRefits() {
    return Fresh.call("FIT.TEST", pcsLosses, "burr", 25e6, 1000);
  }
}
