package catsheet.index;

import catsheet.loss.Atoms;
import catsheet.loss.Cumulants;
import catsheet.loss.Distribution;
import catsheet.loss.MixedDistribution;
import catsheet.numerics.Quadrature;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * What is reported by the horizon of a first catastrophe that is still to come: its ultimate loss K
 * times the reported share V of K's size class, or K itself below the smallest class. So S(x) =
 * E[P(V > x/K)].
 */
final class ReportedLoss implements MixedDistribution {
  /** Past this ln(K/x), x/K is lost in rounding. */
  private static final double FAR = 39;

  /** In ln(K/x): the reported share's tail changes on every scale near 0. */
  private static final double[] LANDMARKS = {1e-12, 1e-8, 1e-5, 1e-3, 0.02, 0.2, 1, 3, 8, 18};

  private static final double[] LOG_TAILS = {-1e-9, -1e-3, -0.2, -1.5, -6, -20, -45};

  /**
   * Ultimate losses from {@code from} up to but not including {@code to}, and how they are
   * reported.
   */
  record SizeClass(double from, double to, ReportedShare.Key reporting) {}

  private final Distribution ultimate;
  private final double eventChance;
  private final List<SizeClass> classes;
  private final List<ReportedShare> shares;
  private final double[] ultimateLandmarks;
  private final Atoms atoms;
  private final double continuousMass;

  ReportedLoss(Distribution ultimate, double eventChance, List<SizeClass> classes) {
    this.ultimate = ultimate;
    this.eventChance = eventChance;
    this.classes = classes;
    shares = classes.stream().map(sizes -> ReportedShare.of(sizes.reporting)).toList();
    ultimateLandmarks =
        DoubleStream.concat(
                Arrays.stream(ultimate.kinks()),
                Arrays.stream(LOG_TAILS).map(ultimate::inverseLogSurvival))
            .toArray();
    continuousMass = continuousSurvival(0);
    Atoms settled =
        ultimate.atoms().above(0).reweighted((size, mass) -> mass * settledChance(size));
    atoms = settled.with(0, 1 - continuousMass - settled.total());
  }

  private int classOf(double size) {
    int found = -1;
    while (found + 1 < classes.size() && classes.get(found + 1).from <= Atoms.upperEdge(size)) {
      found++;
    }
    return found;
  }

  private double settledChance(double size) {
    return classOf(size) < 0 ? eventChance : shares.get(classOf(size)).whole();
  }

  /** The W at which the reported part of a loss of this size is x. */
  private static double logUnreported(double x, double size) {
    return Math.log1p(-x / size);
  }

  @Override
  public Atoms atoms() {
    return atoms;
  }

  @Override
  public double continuousSurvival(double amount) {
    double x = Math.max(0, amount);
    double sum = eventChance * ultimate.continuousMassBetween(x, classes.get(0).from);
    sum +=
        ultimate
            .atoms()
            .expectation(
                size -> {
                  if (size <= x || classOf(size) < 0) {
                    return 0;
                  }
                  ReportedShare share = shares.get(classOf(size));
                  return Math.max(0, share.below(logUnreported(x, size)) - share.whole());
                });
    for (int i = 0; i < classes.size() && ultimate.continuousMass() > 0; i++) {
      ReportedShare share = shares.get(i);
      double far = Math.max(classes.get(i).from, x * Math.exp(FAR));
      sum += share.some() * ultimate.continuousMassBetween(far, classes.get(i).to);
      sum +=
          overSizes(classes.get(i), x, logRatio -> share.below(Math.log(-Math.expm1(-logRatio))));
    }
    return sum;
  }

  /** E[function(ln(K/x)); x < K < x·e^FAR, K in the class], over K's continuous part. */
  private double overSizes(SizeClass sizes, double x, DoubleUnaryOperator function) {
    double from = Math.max(0, Math.log(sizes.from / x));
    double to = Math.min(FAR, Math.log(sizes.to / x));
    if (x == 0 || !(from < to) || ultimate.continuousSurvival(x) == 0) {
      return 0;
    }
    DoubleStream kinks = Arrays.stream(ultimateLandmarks).map(size -> Math.log(size / x));
    return Quadrature.integral(
        logRatio -> {
          double size = x * Math.exp(logRatio);
          return function.applyAsDouble(logRatio) * size * Math.exp(ultimate.logDensity(size));
        },
        from,
        to,
        DoubleStream.concat(kinks, Arrays.stream(LANDMARKS)).toArray(),
        1e-13 * eventChance * ultimate.continuousSurvival(x));
  }

  @Override
  public double continuousCdf(double x) {
    return continuousMass - continuousSurvival(x);
  }

  /** E[f_K(x/V)/V] over the continuous part of K, and the density of V at x/K for each atom. */
  @Override
  public double logDensity(double x) {
    if (x <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    int own = classOf(x);
    double sum =
        (own < 0 ? eventChance : shares.get(own).whole()) * Math.exp(ultimate.logDensity(x));
    sum +=
        ultimate
            .atoms()
            .expectation(
                size ->
                    size <= x || classOf(size) < 0
                        ? 0
                        : shares.get(classOf(size)).densityAt(logUnreported(x, size)) / (size - x));
    for (int i = 0; i < classes.size() && ultimate.continuousMass() > 0; i++) {
      sum += densityIn(classes.get(i), shares.get(i), x);
    }
    return Math.log(sum);
  }

  private double densityIn(SizeClass sizes, ReportedShare share, double x) {
    double from = Math.max(-FAR, sizes.from <= x ? -FAR : logUnreported(x, sizes.from));
    double to = Math.min(-1e-300, sizes.to <= x ? -FAR : logUnreported(x, sizes.to));
    if (!(from < to)) {
      return 0;
    }
    DoubleStream kinks = Arrays.stream(ultimateLandmarks).map(size -> logUnreported(x, size));
    return Quadrature.integral(
        w ->
            share.densityAt(w)
                * Math.exp(ultimate.logDensity(x / -Math.expm1(w)) - Math.log(-Math.expm1(w))),
        from,
        to,
        DoubleStream.concat(kinks, Arrays.stream(LANDMARKS).map(mark -> -2 * mark)).toArray(),
        1e-10 * eventChance * ultimate.continuousSurvival(x) / x);
  }

  @Override
  public double tailIndex() {
    return ultimate.tailIndex();
  }

  @Override
  public double mean() {
    return rawMoment(1);
  }

  @Override
  public Cumulants cumulants() {
    return Cumulants.ofRaw(this::rawMoment);
  }

  private double rawMoment(int order) {
    double sum = eventChance * sizeMoment(order, 0, classes.get(0).from);
    sum +=
        ultimate
            .atoms()
            .expectation(
                size ->
                    Math.pow(size, order)
                        * (classOf(size) < 0
                            ? eventChance
                            : shares.get(classOf(size)).moment(order)));
    for (int i = 0; i < classes.size(); i++) {
      sum +=
          shares.get(i).moment(order) * sizeMoment(order, classes.get(i).from, classes.get(i).to);
    }
    return sum;
  }

  /** E[K^order; from ≤ K < to] over the continuous part. */
  private double sizeMoment(int order, double from, double to) {
    return Quadrature.tailMoment(
        size -> ultimate.continuousMassBetween(Math.max(size, from), to),
        order,
        to,
        Double.isFinite(to) ? Double.POSITIVE_INFINITY : ultimate.tailIndex(),
        DoubleStream.concat(Arrays.stream(ultimate.kinks()), DoubleStream.of(from)).toArray());
  }

  @Override
  public long bytes() {
    return ultimate.bytes();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ReportedLoss loss
        && ultimate.equals(loss.ultimate)
        && classes.equals(loss.classes);
  }

  @Override
  public int hashCode() {
    return 31 * ultimate.hashCode() + classes.hashCode();
  }
}
