package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import catsheet.numerics.Tails;

/** How well a law explains a record of the losses at or above a threshold. */
public final class LogLikelihood {
  private LogLikelihood() {}

  /**
   * Σ ln f(x) − ln P(X ≥ threshold), over the losses at or above their own thresholds. An atom
   * counts by its probability. A threshold of 0 conditions on nothing, and a loss of 0 counts only
   * where the law has an atom there: elsewhere it is a blank cell or no event.
   */
  public static double of(Distribution law, double[] losses, double[] thresholds) {
    double sum = 0;
    int used = 0;
    double logShare = 0;
    double lastThreshold = 0;
    for (int i = 0; i < losses.length; i++) {
      Deadline.check();
      if (thresholds[i] != lastThreshold) {
        lastThreshold = Check.notNegative(thresholds[i], "threshold");
        logShare = logShareFrom(law, lastThreshold);
      }
      if (losses[i] >= thresholds[i] && (losses[i] > 0 || law.atoms().massAt(0) > 0)) {
        sum += logLikelihoodOf(law, losses[i]) - logShare;
        used++;
      }
    }
    if (used == 0) {
      throw new Refusal("No loss is at or above the threshold. Check that both are in one unit.");
    }
    return sum;
  }

  private static double logShareFrom(Distribution law, double threshold) {
    return threshold == 0
        ? 0
        : Tails.logSum(law.logSurvival(threshold), Math.log(law.atoms().massAt(threshold)));
  }

  private static double logLikelihoodOf(Distribution law, double loss) {
    double mass = law.atoms().massAt(loss);
    double logLikelihood = mass > 0 ? Math.log(mass) : law.logDensity(loss);
    if (!Double.isFinite(logLikelihood)) {
      throw Refusal.of(
          "losses holds %s, which dist %s, so there is no log-likelihood.",
          loss, logLikelihood > 0 ? "gives an infinite density" : "cannot produce");
    }
    return logLikelihood;
  }
}
