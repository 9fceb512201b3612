package catsheet.loss;

import catsheet.numerics.Quadrature;
import catsheet.numerics.SmoothTable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A first estimate Y times an independent revision e^W: S(x) = E[S_Y(x·e^−W)]. */
public final class Revised implements Reshaped {
  private record Identity(Distribution estimate, Revision revision) {}

  private final Identity identity;
  private final Atoms atoms;
  private final Atoms positiveAtoms;
  private final double continuousMass;
  private final double[] landmarks;
  private final SmoothTable revisionDensity;
  private final LogTable table;

  /** The law of the estimate after its revision. */
  public Revised(Distribution estimate, Revision revision) {
    identity = new Identity(estimate, revision);
    atoms = Atoms.at(0, estimate.atoms().massAt(0));
    positiveAtoms = estimate.atoms().above(0);
    continuousMass = estimate.continuousMass() + positiveAtoms.total();
    landmarks = revision.landmarks();
    revisionDensity = new SmoothTable(revision::density, landmarks);
    table =
        LogTable.shared(
            identity, estimate.bytes(), this::integratedTail, continuousMass, estimate.kinks());
  }

  private double integratedTail(double x) {
    Revision revision = identity.revision();
    double ofAtoms = positiveAtoms.expectation(value -> revision.tail(Math.log(x / value)));
    return base().continuousMass() == 0
        ? ofAtoms
        : ofAtoms + overRevisions(w -> base().continuousSurvival(x * Math.exp(-w)), x, 1e-22);
  }

  /** E[function(W)], for a function that has the estimate's kinks where x·e^−W meets them. */
  private double overRevisions(DoubleUnaryOperator function, double x, double negligible) {
    DoubleStream kinks = Arrays.stream(base().kinks()).map(kink -> Math.log(x / kink));
    return Quadrature.integral(
        w -> function.applyAsDouble(w) * revisionDensity.at(w),
        identity.revision().lowest(),
        identity.revision().highest(),
        DoubleStream.concat(kinks, Arrays.stream(landmarks)).toArray(),
        negligible);
  }

  @Override
  public Distribution base() {
    return identity.estimate();
  }

  @Override
  public Atoms atoms() {
    return atoms;
  }

  @Override
  public double continuousSurvival(double x) {
    return table.survival(x);
  }

  @Override
  public double continuousCdf(double x) {
    return continuousMass - continuousSurvival(x);
  }

  @Override
  public double logDensity(double x) {
    return table.logDensity(x);
  }

  @Override
  public double[] kinks() {
    return new double[0];
  }

  @Override
  public double mean() {
    return base().mean() * identity.revision().moment(1);
  }

  /** The table is not exact enough to extrapolate a power tail from, so that is the estimate's. */
  @Override
  public double layerLoss(double attachment, double limit) {
    if (Double.isFinite(limit)) {
      return Reshaped.super.layerLoss(attachment, limit);
    }
    double mean = mean();
    if (attachment <= 0 || Double.isInfinite(mean)) {
      return mean - attachment;
    }
    return overRevisions(
        w -> Math.exp(w) * base().layerLoss(attachment * Math.exp(-w), limit),
        attachment,
        1e-15 * mean);
  }

  @Override
  public Cumulants cumulants() {
    Cumulants estimate = base().cumulants();
    return Cumulants.ofRaw(order -> estimate.rawMoment(order) * identity.revision().moment(order));
  }

  @Override
  public long bytes() {
    return base().bytes() + LogTable.BYTES;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Revised revised && identity.equals(revised.identity);
  }

  @Override
  public int hashCode() {
    return identity.hashCode();
  }
}
