package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Deadline;
import catsheet.numerics.Draws;
import catsheet.numerics.Tails;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** ln X is normal with this mean and standard deviation. */
public record Lognormal(double meanlog, double sdlog) implements DirectlySampled {
  private static final int DRAWN_AT_ONCE = 4096;

  public Lognormal {
    Check.finite(meanlog, "meanlog");
    Check.positive(sdlog, "sdlog");
  }

  private double score(double x) {
    return x <= 0 ? Double.NEGATIVE_INFINITY : (Math.log(x) - meanlog) / sdlog;
  }

  @Override
  public double cdf(double x) {
    return Tails.normal(-score(x));
  }

  @Override
  public double survival(double x) {
    return Tails.normal(score(x));
  }

  @Override
  public double logSurvival(double x) {
    return Tails.logNormal(score(x));
  }

  @Override
  public double logDensity(double x) {
    if (x <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double score = score(x);
    return -score * score / 2 - Math.log(x * sdlog) - Tails.LOG_ROOT_TWO_PI;
  }

  @Override
  public double mean() {
    return Math.exp(meanlog + sdlog * sdlog / 2);
  }

  @Override
  public Cumulants cumulants() {
    double mean = mean();
    double spread = Math.expm1(sdlog * sdlog);
    double variance = mean * mean * spread;
    return CentralMoments.requireFinite(
        new Cumulants(
            mean,
            variance,
            variance * mean * spread * (spread + 3),
            variance * variance * spread * (16 + spread * (15 + spread * (6 + spread)))));
  }

  @Override
  public Tilt tilted(double power) {
    double shift = power * sdlog * sdlog;
    return new Tilt(Math.exp(power * (meanlog + shift / 2)), new Lognormal(meanlog + shift, sdlog));
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    return logTail < -600
        ? DirectlySampled.super.inverseLogSurvival(logTail)
        : Math.exp(meanlog + sdlog * Tails.inverseNormal(Math.exp(logTail)));
  }

  @Override
  public double sample(UniformRandomProvider random) {
    return Math.exp(meanlog + sdlog * Draws.normal(random));
  }

  @Override
  public double sampleSum(long count, UniformRandomProvider random) {
    return sampleSumAbove(0, 0, count, random);
  }

  /**
   * One sampler serves them all, and a loss that is too small is thrown out before its exponential
   * is taken.
   */
  @Override
  public double sampleSumAbove(
      double threshold, double logShare, long count, UniformRandomProvider random) {
    if (logShare < LEAST_LOG_SHARE) {
      return DirectlySampled.super.sampleSumAbove(threshold, logShare, count, random);
    }
    ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double least = score(threshold);
    double sum = 0;
    for (long left = count; left > 0; left -= DRAWN_AT_ONCE) {
      if (left < count) {
        Deadline.check();
      }
      sum += sumAt(scoresAbove(least, (int) Math.min(left, DRAWN_AT_ONCE), normal));
    }
    return sum;
  }

  /** Apart from the exponentials, and without a branch that the processor would guess wrong. */
  private static double[] scoresAbove(double least, int count, ZigguratSampler normal) {
    double[] scores = new double[count];
    for (int kept = 0; kept < count; ) {
      scores[kept] = normal.sample();
      kept += (int) (Double.doubleToRawLongBits(least - scores[kept]) >>> 63);
    }
    return scores;
  }

  private double sumAt(double[] scores) {
    double sum = 0;
    for (double score : scores) {
      sum += Math.exp(meanlog + sdlog * score);
    }
    return sum;
  }
}
