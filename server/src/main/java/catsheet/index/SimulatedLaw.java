package catsheet.index;

import catsheet.loss.Atoms;
import catsheet.loss.Law;
import catsheet.loss.Quantiles;
import catsheet.numerics.Memo;
import catsheet.numerics.Refusal;
import java.util.Arrays;

/** The law of an index as its simulated values show it. */
public final class SimulatedLaw implements Law {
  private final Key key;

  /** Each path has mass 1, so that counts of paths add without rounding. */
  private final Atoms paths;

  private record Key(LossIndex index, double horizon, int paths, long seed)
      implements Memo.Key<SimulatedLaw> {
    @Override
    public long bytesWith(SimulatedLaw law) {
      return law.paths.bytes();
    }
  }

  private SimulatedLaw(Key key) {
    this.key = key;
    double[] draws = Simulation.draws(key.index, key.horizon, key.paths, key.seed);
    Arrays.sort(draws);
    double[] ones = new double[draws.length];
    Arrays.fill(ones, 1);
    paths = Atoms.of(draws, ones);
  }

  /** From so many paths. */
  public static SimulatedLaw of(LossIndex index, double horizon, int paths, long seed) {
    Key key = new Key(index, horizon, paths, seed);
    return Memo.get(key, () -> new SimulatedLaw(key));
  }

  @Override
  public double cdf(double x) {
    return paths.massUpTo(x) / key.paths;
  }

  @Override
  public double survival(double x) {
    return paths.massAbove(x) / key.paths;
  }

  @Override
  public double density(double x) {
    throw new Refusal("Simulated values have no density. Use the method \"exact\".");
  }

  @Override
  public double quantile(double p) {
    if (Math.min(p, 1 - p) * key.paths < 0.999) {
      throw Refusal.of(
          "p is %s, further into the tail than %s paths reach. Use the method \"exact\".",
          p, key.paths);
    }
    return Quantiles.firstReached(
        x -> cdf(x) - p, paths, paths.value(0), paths.value(paths.size() - 1));
  }

  /** An average of draws is finite even where the mean is not, and would then mean nothing. */
  @Override
  public double layerLoss(double attachment, double limit) {
    if (Double.isInfinite(limit)
        && Double.isInfinite(key.index.at(key.horizon).cumulants().mean())) {
      return limit;
    }
    return paths.layerLoss(attachment, limit) / key.paths;
  }

  /** The standard error of {@link #layerLoss}. */
  public double standardError(double attachment, double limit) {
    double mean = layerLoss(attachment, limit);
    double squares =
        paths.expectation(
            value -> Math.pow(Math.min(Math.max(value - attachment, 0), limit) - mean, 2));
    return Math.sqrt(squares / (key.paths - 1) / key.paths);
  }
}
