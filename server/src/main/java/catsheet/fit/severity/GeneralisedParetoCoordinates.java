package catsheet.fit.severity;

import catsheet.fit.sample.Amount;
import catsheet.fit.sample.Sample;
import catsheet.numerics.Jet;
import java.util.ArrayList;
import java.util.List;

/** The generalised Pareto law from a known location, in the coordinates of {@link LinearScale}. */
public record GeneralisedParetoCoordinates(Sample sample, double location)
    implements FamilyCoordinates {

  /** A scale this far below the first gap between losses describes the smallest loss alone. */
  private static final double SPIKE = 1e-9;

  public static GeneralisedParetoCoordinates fromThreshold(Sample sample) {
    return new GeneralisedParetoCoordinates(sample, sample.lowestThreshold().x());
  }

  /**
   * Below shape −1 the density is infinite at the law's upper end, which can be put on the largest
   * loss. Spacings, or a censored loss above it, remove that gain.
   */
  static boolean needsShapeAboveMinusOne(Sample sample, Objective objective) {
    return objective == Objective.LIKELIHOOD && sample.censored().isEmpty();
  }

  /** Whether this scale at the smallest loss makes a spike of it. */
  static boolean isSpikeScale(Sample sample, double logScale) {
    return logScale < Math.log(SPIKE * (sample.exact().get(1).x() - sample.smallest().x()));
  }

  /** Short-tailed, exponential, and with the scale of the median loss and of the smallest. */
  @Override
  public List<double[]> starts() {
    double width = sample.largest().x() - location;
    double median = Math.max(sample.quantile(0.5).x(), sample.exact().get(1).x()) - location;
    double least = sample.exact().get(sample.smallest().x() > location ? 0 : 1).x() - location;
    List<double[]> starts = new ArrayList<>();
    for (double growth : new double[] {1 + width / median, 0.1, 2 + width / least}) {
      double slope = (growth - 1) / width;
      double hazard =
          sample.hazardMultiple(amount -> Math.log1p(slope * (amount.x() - location)) / slope);
      // The shape is slope/hazard, and must start above −1.
      double logScale = -Math.log(Math.max(hazard, -1.25 * slope));
      starts.add(new double[] {logScale, logScale + Math.log(growth)});
    }
    return starts;
  }

  @Override
  public List<Limit> limits(Objective objective) {
    List<Limit> limits = new ArrayList<>();
    if (location == 0) {
      limits.addAll(ParetoCoordinates.limitIfTruncated(sample, "scale falls to 0"));
    }
    if (needsShapeAboveMinusOne(sample, objective)) {
      limits.add(
          Limit.ofShortTail(
              Coordinates.of(point -> new Uniform(sample.largest().x())),
              "shape falls to -1, where it tends to a uniform law that ends at the largest loss"));
    }
    return limits;
  }

  @Override
  public boolean allows(Jet[] point, Objective objective) {
    return !needsShapeAboveMinusOne(sample, objective) || at(point).shape().value() > -1;
  }

  @Override
  public boolean isSpike(double[] point) {
    return sample.smallest().x() == location && isSpikeScale(sample, point[0]);
  }

  @Override
  public List<Jet> parameters(Jet[] point) {
    return List.of(at(point).shape(), point[0].exp().times(sample.unit()));
  }

  @Override
  public LinearScale at(Jet[] point) {
    return new LinearScale(location, sample.largest().x(), point[0], point[1]);
  }

  private record Uniform(double end) implements LawAtPoint {
    @Override
    public Jet logDensity(Amount amount) {
      return Jet.constant(-Math.log(end));
    }

    @Override
    public Jet logSurvival(Amount amount) {
      return Jet.constant(Math.log1p(-amount.x() / end));
    }
  }
}
