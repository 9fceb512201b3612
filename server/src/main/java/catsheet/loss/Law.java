package catsheet.loss;

import catsheet.numerics.Internal;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The probability law of one amount: a single loss, or an index at a date. Each method returns its
 * result to the accuracy that the manual states, or throws a refusal that says why it cannot.
 */
public interface Law {
  /** P(L ≤ x). */
  double cdf(double x);

  /** P(L > x). */
  double survival(double x);

  /** The density. Refused at a point that has a probability of its own. */
  double density(double x);

  /** The least x with P(L ≤ x) ≥ p, for p strictly between 0 and 1: the value at risk. */
  double quantile(double p);

  /**
   * E[min(max(L − attachment, 0), limit)]. The limit may be infinite, and the result then is if the
   * mean is.
   */
  double layerLoss(double attachment, double limit);

  /** VaR + E(L − VaR)+ / (1 − p), which unlike E[L | L > VaR] is right at atoms too. */
  default double conditionalValueAtRisk(double p) {
    double valueAtRisk = quantile(p);
    return valueAtRisk + layerLoss(valueAtRisk, Double.POSITIVE_INFINITY) / (1 - p);
  }

  /**
   * The whole law, if it is only atoms and they can be listed. Those above x may be gathered at
   * infinity.
   */
  default Optional<Atoms> atomsUpTo(double x) {
    return Optional.empty();
  }

  /** Every atom, if the law is only atoms and there is an end to them. */
  default Optional<Atoms> listedWhole() {
    return Optional.empty();
  }

  /**
   * A law with the same probabilities from 1e-10 down to 1e-60, to about three digits, where {@link
   * #survival} can hardly tell them from 0.
   */
  @Internal
  default Optional<Atoms> farTail() {
    return listedWhole();
  }

  /**
   * Amounts up to x that are known to have a probability of their own. There may be others, and
   * some beyond x.
   */
  @Internal
  default DoubleStream stepsUpTo(double x) {
    return DoubleStream.empty();
  }

  /** The largest value, if that has a probability of its own; otherwise infinity. */
  @Internal
  default double largest() {
    return listedWhole()
        .map(atoms -> atoms.value(atoms.size() - 1))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A bound on the error in this result of {@link #layerLoss}: 0 where it is only rounding. */
  default double layerError(double layerLoss, double limit) {
    return 0;
  }

  /**
   * The same law for a caller to whom only absolute error matters, which spares the work of getting
   * the leading digits of a tiny probability. A layer's error is this share of its limit.
   */
  default Law withinAbsolute(double error) {
    return this;
  }
}
