package catsheet.loss;

import catsheet.numerics.Check;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;

/** min(max(X − attachment, 0), limit): what an excess-of-loss layer pays on one loss. */
public record Layer(Distribution base, double attachment, double limit, Atoms atoms)
    implements Reshaped {

  /** The limit may be infinite. */
  public static Layer of(Distribution base, double attachment, double limit) {
    Check.notNegative(attachment, "attachment");
    Atoms atoms =
        base.atoms()
            .above(attachment)
            .moved(value -> Math.min(value - attachment, limit))
            .with(0, base.cdf(attachment));
    if (limit != Double.POSITIVE_INFINITY) {
      Check.positive(limit, "limit");
      atoms = atoms.with(limit, base.continuousSurvival(attachment + limit));
    }
    return new Layer(base, attachment, limit, atoms);
  }

  @Override
  public double continuousSurvival(double x) {
    return base.continuousMassBetween(attachment + Math.max(x, 0), attachment + limit);
  }

  @Override
  public double continuousCdf(double x) {
    return base.continuousMassBetween(attachment, attachment + Math.min(x, limit));
  }

  @Override
  public double logDensity(double x) {
    return x < 0 || x > limit ? Double.NEGATIVE_INFINITY : base.logDensity(attachment + x);
  }

  @Override
  public double layerLoss(double from, double width) {
    if (from < 0) {
      double certain = Math.min(-from, width);
      return certain + layerLoss(0, width - certain);
    }
    return from >= limit ? 0 : base.layerLoss(attachment + from, Math.min(width, limit - from));
  }

  @Override
  public double tailIndex() {
    return Double.isInfinite(limit) ? base.tailIndex() : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] kinks() {
    return DoubleStream.concat(
            kinksFrom(attachment).map(kink -> kink - attachment), DoubleStream.of(limit))
        .filter(kink -> kink <= limit && Double.isFinite(kink))
        .toArray();
  }

  @Override
  public double logSurvival(double x) {
    if (x < 0) {
      return 0;
    }
    return Atoms.upperEdge(x) >= limit
        ? Double.NEGATIVE_INFINITY
        : base.logSurvival(attachment + x);
  }

  @Override
  public double sample(UniformRandomProvider random) {
    return Math.min(Math.max(base.sample(random) - attachment, 0), limit);
  }

  @Override
  public boolean isTabulated() {
    return base.isTabulated();
  }

  @Override
  public double continuousLayer(double from, double width) {
    if (!isTabulated() || from < 0) {
      return Reshaped.super.continuousLayer(from, width);
    }
    double within = Math.max(0, Math.min(width, limit - from));
    return within == 0
        ? 0
        : Math.max(
            0,
            base.continuousLayer(attachment + from, within)
                - (Double.isInfinite(limit)
                    ? 0
                    : within * base.continuousSurvival(attachment + limit)));
  }
}
