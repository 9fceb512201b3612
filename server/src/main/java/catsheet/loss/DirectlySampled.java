package catsheet.loss;

import org.apache.commons.rng.UniformRandomProvider;

/** A distribution that is far quicker to draw from than to invert. */
interface DirectlySampled extends Distribution {
  /** Down to a share of about 5%, drawing again until a loss is large enough beats inverting. */
  double LEAST_LOG_SHARE = -3;

  @Override
  double sample(UniformRandomProvider random);

  @Override
  default double sampleAbove(double threshold, double logShare, UniformRandomProvider random) {
    if (logShare < LEAST_LOG_SHARE) {
      return Distribution.super.sampleAbove(threshold, logShare, random);
    }
    double loss = sample(random);
    while (loss <= Atoms.upperEdge(threshold)) {
      loss = sample(random);
    }
    return loss;
  }
}
