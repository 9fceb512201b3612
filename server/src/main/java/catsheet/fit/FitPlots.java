package catsheet.fit;

import catsheet.loss.Above;
import catsheet.loss.Distribution;
import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The points of the charts by which a law is judged against the losses above one threshold. */
public final class FitPlots {
  /** More than a chart can show. */
  private static final int MOST_POINTS = 1000;

  /** The largest losses are all kept, since they are what the charts are read for. */
  private static final int TAIL_POINTS = 200;

  private final Distribution law;
  private final double[] losses;

  /** The law is ground-up, and the record has one threshold. */
  public FitPlots(Distribution law, LossRecord record) {
    double threshold = record.highestThreshold();
    this.law = threshold == 0 ? law : Above.of(law, threshold);
    losses = record.exactLosses();
    if (losses.length < 2) {
      throw new Refusal(
          "There are too few losses: a plot needs at least 2 at or above the threshold.");
    }
  }

  /** Rows of the empirical and the fitted probability. */
  public List<double[]> probabilities() {
    return points(rank -> new double[] {position(rank), law.cdf(losses[rank])});
  }

  /** Rows of the fitted quantile and the loss. */
  public List<double[]> quantiles() {
    return points(rank -> new double[] {law.quantile(position(rank)), losses[rank]});
  }

  /**
   * Rows of a loss, the mean excess over it of the larger losses, and the law's mean excess, unless
   * that is infinite. Past the law's own end it is 0.
   */
  public List<double[]> meanExcesses() {
    List<double[]> rows = new ArrayList<>();
    for (int rank : ranks()) {
      double level = losses[rank];
      if (level < losses[losses.length - 1]
          && (rows.isEmpty() || level > rows.get(rows.size() - 1)[0])) {
        Deadline.check();
        double observed =
            IntStream.range(rank, losses.length)
                .mapToDouble(i -> losses[i] - level)
                .filter(excess -> excess > 0)
                .average()
                .orElseThrow();
        rows.add(
            hasMean()
                ? new double[] {level, observed, meanExcess(level)}
                : new double[] {level, observed});
      }
    }
    return rows;
  }

  public boolean hasMean() {
    return law.tailIndex() > 1;
  }

  private double meanExcess(double level) {
    return Double.isInfinite(law.logSurvival(level))
        ? 0
        : Above.of(law, level).layerLoss(level, Double.POSITIVE_INFINITY);
  }

  /** The mean of the uniform order statistic. */
  private double position(int rank) {
    return (rank + 1.0) / (losses.length + 1);
  }

  private List<double[]> points(IntFunction<double[]> point) {
    return IntStream.of(ranks()).mapToObj(point).toList();
  }

  private int[] ranks() {
    int n = losses.length;
    if (n <= MOST_POINTS) {
      return IntStream.range(0, n).toArray();
    }
    int bodyPoints = MOST_POINTS - TAIL_POINTS;
    return IntStream.concat(
            IntStream.range(0, bodyPoints)
                .map(i -> (int) ((long) i * (n - TAIL_POINTS) / bodyPoints)),
            IntStream.range(n - TAIL_POINTS, n))
        .toArray();
  }
}
