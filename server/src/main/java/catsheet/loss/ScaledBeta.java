package catsheet.loss;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;

/** One event's uncertain loss: its exposure times a beta(a, b) damage ratio. */
record ScaledBeta(double weight, double a, double b, double exposure, double logScale) {
  /** By matching moments. The variance must be below mean·(exposure − mean). */
  static ScaledBeta of(double weight, double mean, double deviation, double exposure) {
    double ratio = mean / exposure;
    double size = mean * (exposure - mean) / (deviation * deviation) - 1;
    double a = ratio * size;
    double b = (1 - ratio) * size;
    return new ScaledBeta(
        weight, a, b, exposure, Math.log(weight) - LogBeta.value(a, b) - a * Math.log(exposure));
  }

  /** ln(weight × density), below the exposure. The caller has ln x to hand. */
  double logDensity(double x, double logX) {
    double ratio = x / exposure;
    // The series is several times quicker than log1p, and most points are this far down.
    double logRest = ratio < 1e-4 ? -ratio * (1 + ratio * (0.5 + ratio / 3)) : Math.log(1 - ratio);
    return logScale + (a - 1) * logX + (b - 1) * logRest;
  }

  /** Weight × P(loss > x). */
  double survival(double x) {
    return x >= exposure
        ? 0
        : weight * (x <= 0 ? 1 : RegularizedBeta.complement(x / exposure, a, b));
  }

  /** Weight × P(loss ≤ x). */
  double cdf(double x) {
    return x <= 0 ? 0 : weight * (x >= exposure ? 1 : RegularizedBeta.value(x / exposure, a, b));
  }

  /** Where the density's log is flat, if that is anywhere between 0 and the exposure; else NaN. */
  double turningPoint() {
    return (a - 1) * (b - 1) > 0 ? exposure * (a - 1) / (a + b - 2) : Double.NaN;
  }

  /** Weight × E[loss^order]. */
  double moment(int order) {
    double moment = weight;
    for (int i = 0; i < order; i++) {
      moment *= exposure * (a + i) / (a + b + i);
    }
    return moment;
  }

  double sample(UniformRandomProvider random) {
    return exposure * ChengBetaSampler.of(random, a, b).sample();
  }
}
