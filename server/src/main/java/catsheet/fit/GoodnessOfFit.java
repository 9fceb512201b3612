package catsheet.fit;

import catsheet.loss.Distribution;
import catsheet.numerics.Deadline;
import catsheet.numerics.Draws;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Tests of a maximum likelihood fit, by parametric bootstrap: each resample is drawn from the
 * fitted law above the same thresholds, and fitted afresh.
 *
 * @param boundaryResamples how many resamples had their best fit on the family's boundary. Each is
 *     measured against that limiting law, since dropping them would thin out one kind of sample
 * @param lossesAtThreshold how many losses equal their threshold
 */
public record GoodnessOfFit(List<Result> results, int boundaryResamples, int lossesAtThreshold) {

  /** The p-value is (1 + resamples at least as far off)/(1 + resamples), if there are any. */
  public record Result(EdfStatistic statistic, double value, OptionalDouble pValue) {}

  /** The statistics of one sample against its own best law. */
  private static final class Refit {
    private final double[] statistics;
    private final boolean isInterior;

    Refit(LossRecord record, Family family) {
      Sample sample = Sample.of(record);
      Search.Best best = new Search(sample, Estimator.LIKELIHOOD).best(family.chart(sample));
      statistics = EdfStatistic.all(hazards(record, sample.unit(), best.curve()));
      isInterior = best.isInterior();
      if (!Double.isFinite(Arrays.stream(statistics).sum())) {
        throw tooExtreme();
      }
    }
  }

  /** Each resample has its own stretch of one seeded stream, so cores do not change the answer. */
  public static GoodnessOfFit of(LossRecord record, Family family, int simulations, long seed) {
    Distribution law = SeverityFit.of(record, family, Estimator.LIKELIHOOD).law();
    Refit observed = new Refit(record, family);
    double[] thresholds = record.sortedThresholds();
    double[] logShares = Arrays.stream(thresholds).map(law::logSurvival).toArray();

    Deadline deadline = Deadline.current();
    List<Refit> refits =
        Draws.stretches(seed, simulations).parallelStream()
            .map(
                random ->
                    deadline.run(
                        () -> new Refit(resample(law, thresholds, logShares, random), family)))
            .toList();
    List<Result> results = new ArrayList<>();
    for (EdfStatistic statistic : EdfStatistic.values()) {
      int column = results.size();
      double value = observed.statistics[column];
      long further = refits.stream().filter(refit -> refit.statistics[column] >= value).count();
      results.add(
          new Result(
              statistic,
              value,
              simulations == 0
                  ? OptionalDouble.empty()
                  : OptionalDouble.of((further + 1.0) / (simulations + 1))));
    }
    return new GoodnessOfFit(
        results,
        (int) refits.stream().filter(refit -> !refit.isInterior).count(),
        (int)
            IntStream.range(0, record.size())
                .filter(i -> record.loss(i) == record.threshold(i))
                .count());
  }

  private static LossRecord resample(
      Distribution law, double[] thresholds, double[] logShares, UniformRandomProvider random) {
    double[] losses = new double[thresholds.length];
    for (int i = 0; i < losses.length; i++) {
      losses[i] =
          thresholds[i] == 0
              ? law.sample(random)
              : law.sampleAbove(thresholds[i], logShares[i], random);
      if (losses[i] == 0 || !Double.isFinite(losses[i])) {
        throw tooExtreme();
      }
    }
    return LossRecord.sorted(losses, thresholds, Double.POSITIVE_INFINITY);
  }

  private static Refusal tooExtreme() {
    return new Refusal(
        "The fitted distribution is so extreme that samples from it cannot be held as numbers, so"
            + " it cannot be tested. Try another family.");
  }

  /** Each loss's −ln(1 − u). */
  private static double[] hazards(LossRecord record, double unit, Curve curve) {
    double[] hazards = new double[record.size()];
    double logShare = 0;
    for (int i = 0; i < hazards.length; i++) {
      if (i == 0 || record.threshold(i) != record.threshold(i - 1)) {
        logShare =
            record.threshold(i) == 0
                ? curve.logTotal().value()
                : curve.plainLogSurvival(Amount.of(record.threshold(i) / unit, 1));
      }
      hazards[i] = logShare - curve.plainLogSurvival(Amount.of(record.loss(i) / unit, 1));
    }
    return hazards;
  }
}
