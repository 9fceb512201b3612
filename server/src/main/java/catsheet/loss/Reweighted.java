package catsheet.loss;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** A law reweighted by a function of the loss, where that has no closed form. */
abstract class Reweighted implements Reshaped {
  private record Identity(Class<?> kind, Distribution base, double parameter) {}

  private final Identity identity;
  private final DoubleUnaryOperator logWeight;
  private final double moment;
  private final double continuousMass;
  private final Atoms atoms;
  private final LogTable table;

  /**
   * Reweights the base.
   *
   * @param weightAbove E[weight(X); X > x] over the base's continuous part
   */
  Reweighted(
      Distribution base,
      double parameter,
      DoubleUnaryOperator logWeight,
      DoubleUnaryOperator weightAbove) {
    this.identity = new Identity(getClass(), base, parameter);
    this.logWeight = logWeight;
    Atoms weighted =
        base.atoms().reweighted((value, mass) -> mass * Math.exp(logWeight.applyAsDouble(value)));
    double continuousMoment = weightAbove.applyAsDouble(0);
    double total = continuousMoment + weighted.total();
    moment = total;
    continuousMass = continuousMoment / total;
    atoms = weighted.reweighted((value, mass) -> mass / total);
    table =
        LogTable.shared(
            identity,
            base.bytes(),
            x -> weightAbove.applyAsDouble(x) / total,
            continuousMass,
            base.kinks());
  }

  /** The weight's mean under the base. */
  final double moment() {
    return moment;
  }

  final double parameter() {
    return identity.parameter();
  }

  @Override
  public final Distribution base() {
    return identity.base();
  }

  @Override
  public final Atoms atoms() {
    return atoms;
  }

  @Override
  public final double continuousSurvival(double x) {
    return continuousMass == 0 ? 0 : table.survival(x);
  }

  @Override
  public final double continuousCdf(double x) {
    return continuousMass - continuousSurvival(x);
  }

  @Override
  public final double logDensity(double x) {
    return x <= 0
        ? Double.NEGATIVE_INFINITY
        : base().logDensity(x) + logWeight.applyAsDouble(x) - Math.log(moment);
  }

  @Override
  public final double sample(UniformRandomProvider random) {
    return random.nextDouble() < continuousMass ? table.sample(random) : atoms.sample(random);
  }

  @Override
  public final long bytes() {
    return Reshaped.super.bytes() + LogTable.BYTES;
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof Reweighted reweighted && identity.equals(reweighted.identity);
  }

  @Override
  public final int hashCode() {
    return identity.hashCode();
  }
}
