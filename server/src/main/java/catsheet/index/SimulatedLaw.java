package catsheet.index;

import catsheet.loss.Atoms;
import catsheet.loss.Law;
import catsheet.loss.Quantiles;
import catsheet.numerics.Memo;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The law of an index as its simulated values show it. */
public final class SimulatedLaw implements Law {
  private final Key key;

  /** As they were drawn: a pass over them costs a hundredth of a sort. */
  private final double[] draws;

  private record Key(LossIndex index, double horizon, int paths, long seed)
      implements Memo.Key<SimulatedLaw> {
    @Override
    public long bytesWith(SimulatedLaw law) {
      return (long) Double.BYTES * paths;
    }
  }

  private record SortedKey(Key drawn) implements Memo.Key<Atoms> {
    @Override
    public long bytesWith(Atoms sorted) {
      return sorted.bytes();
    }
  }

  private SimulatedLaw(Key key) {
    this.key = key;
    draws = Simulation.draws(key.index, key.horizon, key.paths, key.seed);
  }

  /** Each path has mass 1, so that counts of paths add without rounding. */
  private Atoms sorted() {
    double[] rising = draws.clone();
    Arrays.sort(rising);
    double[] ones = new double[draws.length];
    Arrays.fill(ones, 1);
    return Atoms.of(rising, ones);
  }

  private double countUpTo(double x) {
    double edge = Atoms.upperEdge(x);
    int count = 0;
    for (double draw : draws) {
      count += draw <= edge ? 1 : 0;
    }
    return count;
  }

  private double mean(DoubleUnaryOperator ofDraw) {
    double sum = 0;
    for (double draw : draws) {
      sum += ofDraw.applyAsDouble(draw);
    }
    return sum / draws.length;
  }

  /** From so many paths. */
  public static SimulatedLaw of(LossIndex index, double horizon, int paths, long seed) {
    Key key = new Key(index, horizon, paths, seed);
    return Memo.get(key, () -> new SimulatedLaw(key));
  }

  @Override
  public double cdf(double x) {
    return countUpTo(x) / key.paths;
  }

  @Override
  public double survival(double x) {
    return (key.paths - countUpTo(x)) / key.paths;
  }

  @Override
  public double density(double x) {
    throw new Refusal("Simulated values have no density.").orMethod("exact");
  }

  @Override
  public double quantile(double p) {
    if (Math.min(p, 1 - p) * key.paths < 0.999) {
      throw Refusal.of("p is %s, further into the tail than %s paths reach.", p, key.paths)
          .orMethod("exact");
    }
    Atoms paths = Memo.get(new SortedKey(key), this::sorted);
    return Quantiles.firstReached(
        x -> paths.massUpTo(x) / key.paths - p,
        paths,
        paths.value(0),
        paths.value(paths.size() - 1));
  }

  /** An average of draws is finite even where the mean is not, and would then mean nothing. */
  @Override
  public double layerLoss(double attachment, double limit) {
    if (Double.isInfinite(limit)
        && Double.isInfinite(key.index.at(key.horizon).cumulants().mean())) {
      return limit;
    }
    return mean(draw -> Math.min(Math.max(draw - attachment, 0), limit));
  }

  /** The standard error of {@link #layerLoss}. */
  public double standardError(double attachment, double limit) {
    double mean = layerLoss(attachment, limit);
    double variance =
        mean(draw -> Math.pow(Math.min(Math.max(draw - attachment, 0), limit) - mean, 2));
    return Math.sqrt(variance / (key.paths - 1));
  }
}
