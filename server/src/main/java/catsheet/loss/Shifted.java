package catsheet.loss;

import catsheet.numerics.Internal;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A constant plus a loss that is never negative. */
public record Shifted(double known, Law rest) implements Law {
  /** x − known, where an x that equals the known amount but for rounding gives exactly 0. */
  private double beyond(double x) {
    return Math.abs(x - known) <= Atoms.SAME_AMOUNT * known ? 0 : x - known;
  }

  /** The subtraction's rounding must not carry x to just below an atom that it equals. */
  private double atOrJustBeyond(double x) {
    double beyond = beyond(x);
    return beyond > 0 ? beyond + 2 * Math.ulp(x) : beyond;
  }

  @Override
  public double cdf(double x) {
    return rest.cdf(atOrJustBeyond(x));
  }

  @Override
  public double survival(double x) {
    return rest.survival(atOrJustBeyond(x));
  }

  @Override
  public double density(double x) {
    return rest.density(beyond(x));
  }

  @Override
  public double quantile(double p) {
    return known + rest.quantile(p);
  }

  @Override
  public double layerLoss(double attachment, double limit) {
    double beyond = beyond(attachment);
    if (beyond >= 0) {
      return rest.layerLoss(beyond, limit);
    }
    return -beyond >= limit ? limit : -beyond + rest.layerLoss(0, limit + beyond);
  }

  @Override
  public double layerError(double layerLoss, double limit) {
    return rest.layerError(layerLoss, limit);
  }

  @Override
  public double conditionalValueAtRisk(double p) {
    return known + rest.conditionalValueAtRisk(p);
  }

  @Override
  public Law withinAbsolute(double error) {
    return new Shifted(known, rest.withinAbsolute(error));
  }

  @Override
  public Optional<Atoms> listedWhole() {
    return rest.listedWhole().map(atoms -> atoms.moved(amount -> amount + known));
  }

  @Override
  public Optional<Atoms> atomsUpTo(double x) {
    return rest.atomsUpTo(Math.max(x - known, known))
        .map(atoms -> atoms.moved(amount -> amount + known));
  }

  @Override
  @Internal
  public Optional<Atoms> farTail() {
    return rest.farTail().map(atoms -> atoms.moved(amount -> amount + known));
  }

  @Override
  @Internal
  public double largest() {
    return known + rest.largest();
  }

  @Override
  @Internal
  public DoubleStream stepsUpTo(double x) {
    return DoubleStream.concat(
            DoubleStream.of(0), x > known ? rest.stepsUpTo(x - known) : DoubleStream.empty())
        .map(step -> known + step);
  }
}
