package catsheet.fit.severity;

import catsheet.fit.sample.Amount;
import catsheet.fit.sample.Sample;
import catsheet.numerics.Jet;
import java.util.ArrayList;
import java.util.List;

/**
 * The generalised extreme value law F = exp(−t), where t is τ times a generalised Pareto tail from
 * the smallest loss. The coordinates are those of {@link LinearScale}, and ln τ. As τ falls to 0
 * the law above a threshold becomes that generalised Pareto.
 */
public record ExtremeValueCoordinates(Sample sample) implements FamilyCoordinates {
  private static final double NEGLIGIBLE_LOG = -40;
  private static final double OVERFLOWING_LOG = 6.5;

  /** Each passes through the smallest and the median loss at their ranks. */
  @Override
  public List<double[]> starts() {
    double low = sample.smallest().x();
    double width = sample.largest().x() - low;
    double median = Math.max(sample.quantile(0.5).x(), sample.exact().get(1).x()) - low;
    double logTau = Math.log(Math.log(sample.exactCount() + 1));
    double logFall = logTau - Math.log(Math.log(2));
    List<double[]> starts = new ArrayList<>();
    for (double growth : new double[] {1 + 3 * width / median, 0.2}) {
      double slope = (growth - 1) / width;
      double scale = Math.log1p(slope * median) / slope / logFall;
      double logScale =
          Math.log(slope < 0 ? Math.min(sample.mean(Amount::x) - low, -0.8 / slope) : scale);
      starts.add(new double[] {logScale, logScale + Math.log(growth), logTau});
    }
    if (sample.isTruncated()) {
      double[] tail =
          new GeneralisedParetoCoordinates(sample, sample.lowestThreshold().x()).starts().get(0);
      starts.add(new double[] {tail[0], tail[1], -1});
    }
    return starts;
  }

  @Override
  public List<Limit> limits(Objective objective) {
    List<Limit> limits = new ArrayList<>();
    if (sample.isTruncated()) {
      limits.add(
          new Limit(
              GeneralisedParetoCoordinates.fromThreshold(sample),
              "its mass moves below the threshold, where it tends to a generalised Pareto law",
              "gpd-excess"));
    }
    if (GeneralisedParetoCoordinates.needsShapeAboveMinusOne(sample, objective)) {
      double end = sample.largest().x();
      limits.add(
          Limit.ofShortTail(
              Coordinates.of(
                  point -> new Reversed(point[0], end), -Math.log(end - sample.mean(Amount::x))),
              "shape falls to -1, where it tends to a law that ends abruptly at the largest loss"));
    }
    return limits;
  }

  @Override
  public boolean allows(Jet[] point, Objective objective) {
    return !GeneralisedParetoCoordinates.needsShapeAboveMinusOne(sample, objective)
        || tail(point).shape().value() > -1;
  }

  @Override
  public boolean isSpike(double[] point) {
    return GeneralisedParetoCoordinates.isSpikeScale(sample, point[0]);
  }

  /** The location is where t = 1, and the scale is s there: s(low)·τ^shape. */
  @Override
  public List<Jet> parameters(Jet[] point) {
    Jet shape = tail(point).shape();
    Jet lowScale = point[0].exp();
    Jet growth = shape.times(point[2]).exp();
    Jet distance = lowScale.times(point[2]).times(LinearScale.logOverRise(growth).inverse());
    return List.of(
        shape,
        lowScale.times(growth).times(sample.unit()),
        distance.plus(sample.smallest().x()).times(sample.unit()));
  }

  @Override
  public LawAtPoint at(Jet[] point) {
    LinearScale tail = tail(point);
    return new LawAtPoint() {
      @Override
      public Jet logDensity(Amount amount) {
        Jet logT = point[2].plus(tail.logSurvival(amount));
        return logT.minus(logT.exp()).plus(tail.logHazard(amount));
      }

      @Override
      public Jet logSurvival(Amount amount) {
        return tail.ratio(amount.x()).value() <= 0
            ? Jet.ZERO
            : logTail(point[2].plus(tail.logSurvival(amount)));
      }
    };
  }

  private LinearScale tail(Jet[] point) {
    return new LinearScale(sample.smallest().x(), sample.largest().x(), point[0], point[1]);
  }

  /** ln(1 − e^−t). */
  private static Jet logTail(Jet logT) {
    if (logT.value() > OVERFLOWING_LOG) {
      return Jet.ZERO;
    }
    return logT.value() < NEGLIGIBLE_LOG ? logT : logT.exp().logOneLessExp();
  }

  /** Shape −1: an exponential law that runs down from its end. */
  private record Reversed(Jet logRate, double end) implements LawAtPoint {
    @Override
    public Jet logDensity(Amount amount) {
      return logRate.plusTimes(logRate.exp(), amount.x() - end);
    }

    @Override
    public Jet logSurvival(Amount amount) {
      return logTail(logRate.plus(Math.log(end - amount.x())));
    }
  }
}
