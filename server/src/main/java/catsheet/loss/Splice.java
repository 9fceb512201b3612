package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * With probability {@code bodyWeight} the body, given that it is at most the point; otherwise the
 * tail, given that it is above the point.
 *
 * @param bodyFactor bodyWeight/P(body ≤ point), by which the body's probabilities are multiplied
 */
public record Splice(
    Distribution body, Above tail, double bodyWeight, double bodyFactor, Atoms atoms)
    implements MixedDistribution {
  /** Below this, the body's probabilities up to the point are too near underflow. */
  private static final double LEAST_BODY = 1e-200;

  /** Refused unless each law has some mass on its own side of the point. */
  public static Splice of(Distribution body, Distribution tail, double point, double bodyWeight) {
    Check.positive(point, "point");
    Check.probability(bodyWeight, "bodyWeight");
    body.requireNotNegative("body");
    if (!(body.cdf(point) > LEAST_BODY)) {
      throw Refusal.of(
          "point is %s, but body is never at or below it. Check that both are in the same units.",
          point);
    }
    if (Double.isInfinite(tail.logSurvival(point))) {
      throw Refusal.of(
          "point is %s, but tail never exceeds it. Check that both are in the same units.", point);
    }
    Above above = Above.of(tail, point);
    double factor = bodyWeight / body.cdf(point);
    Atoms low =
        body.atoms()
            .reweighted((value, mass) -> value <= Atoms.upperEdge(point) ? mass * factor : 0);
    Atoms high = above.atoms().reweighted((value, mass) -> mass * (1 - bodyWeight));
    double[] values =
        DoubleStream.concat(
                IntStream.range(0, low.size()).mapToDouble(low::value),
                IntStream.range(0, high.size()).mapToDouble(high::value))
            .toArray();
    double[] masses =
        Arrays.stream(values).map(value -> low.massAt(value) + high.massAt(value)).toArray();
    return new Splice(body, above, bodyWeight, factor, Atoms.of(values, masses));
  }

  private double point() {
    return tail.threshold();
  }

  @Override
  public double continuousSurvival(double x) {
    return bodyFactor * body.continuousMassBetween(x, point())
        + (1 - bodyWeight) * tail.continuousSurvival(x);
  }

  @Override
  public double continuousCdf(double x) {
    return bodyFactor * body.continuousCdf(Math.min(x, point()))
        + (1 - bodyWeight) * tail.continuousCdf(x);
  }

  @Override
  public double logSurvival(double x) {
    return x < point()
        ? MixedDistribution.super.logSurvival(x)
        : Math.log1p(-bodyWeight) + tail.logSurvival(x);
  }

  @Override
  public double logDensity(double x) {
    return x <= point()
        ? Math.log(bodyFactor) + body.logDensity(x)
        : Math.log1p(-bodyWeight) + tail.logDensity(x);
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    double beyond = logTail - Math.log1p(-bodyWeight);
    if (beyond < 0) {
      return tail.inverseLogSurvival(beyond);
    }
    double share = -Math.expm1(logTail) / bodyFactor;
    return Math.min(
        point(), body.inverseLogSurvival(Math.log1p(-Math.min(share, Math.nextDown(1.0)))));
  }

  @Override
  public double tailIndex() {
    return tail.tailIndex();
  }

  @Override
  public double[] kinks() {
    return DoubleStream.concat(
            Arrays.stream(body.kinks()).filter(kink -> kink < point()), Arrays.stream(tail.kinks()))
        .toArray();
  }

  @Override
  public long bytes() {
    return body.bytes() + tail.bytes() + atoms.bytes();
  }
}
