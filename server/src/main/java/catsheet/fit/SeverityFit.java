package catsheet.fit;

import catsheet.fit.sample.Amount;
import catsheet.fit.sample.Sample;
import catsheet.fit.severity.FamilyCoordinates;
import catsheet.fit.severity.Limit;
import catsheet.fit.severity.Objective;
import catsheet.fit.severity.Search;
import catsheet.loss.Distribution;
import catsheet.numerics.Ascent;
import catsheet.numerics.Jet;
import catsheet.numerics.Refusal;
import catsheet.numerics.Tails;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** One family's ground-up law, fitted to a record of the losses above a threshold. */
public final class SeverityFit {
  /** The most, per loss, that writing the law in its usual parameters may move its likelihood. */
  private static final double ROUNDING = 1e-7;

  private final LossRecord record;
  private final Family family;
  private final List<Estimate> estimates;
  private final double logLikelihood;

  /** A parameter, with its standard error from the observed information. */
  public record Estimate(String name, double value, double standardError) {}

  private SeverityFit(
      LossRecord record, Family family, List<Estimate> estimates, double logLikelihood) {
    this.record = record;
    this.family = family;
    this.estimates = List.copyOf(estimates);
    this.logLikelihood = logLikelihood;
  }

  /** Refused where the best law is on the family's boundary. */
  public static SeverityFit of(LossRecord record, Family family, Estimator estimator) {
    List<String> names = family.parameterNames();
    record.requireEnoughFor(names.size(), family.word());
    Sample sample = record.sample();
    estimator.objective().requireSuits(sample);
    FamilyCoordinates coordinates = family.coordinates(sample);
    Search.Best best = new Search(sample, estimator.objective()).best(coordinates);
    if (!best.isInterior()) {
      throw boundary(family, estimator, best);
    }
    Jet[] summit = Jet.variables(best.top().summit());
    Ascent top = best.top();
    List<Estimate> estimates = new ArrayList<>();
    for (Jet parameter : coordinates.parameters(summit)) {
      estimates.add(
          new Estimate(
              names.get(estimates.size()), parameter.value(), top.standardError(parameter)));
    }
    double logLikelihood =
        Objective.LIKELIHOOD.score(coordinates.at(summit), sample).value()
            - sample.exactCount() * Math.log(sample.unit());
    SeverityFit fit = new SeverityFit(record, family, estimates, logLikelihood);
    if (!fit.survivesRounding()) {
      throw Refusal.of(
          "The %s fit is so near a boundary of the family that its parameters cannot be held as"
              + " numbers. Try pareto or gpd-excess.",
          family.word());
    }
    return fit;
  }

  private static Refusal boundary(Family family, Estimator estimator, Search.Best best) {
    Limit limit =
        best.metSpike()
            ? new Limit(
                best.coordinates(),
                "shape grows and scale falls to 0, where it tends to a spike on the smallest loss",
                "lognormal or pareto, or more losses")
            : best.limit()
                .orElse(
                    new Limit(
                        best.coordinates(),
                        "its parameters run off, and these losses do not settle them",
                        "a family with fewer parameters, or more losses"));
    return Refusal.of(
            "The %s fit runs to a boundary: its %s keeps rising as %s. Try %s.",
            family.word(), estimator.objective().quantity(), limit.tendency(), limit.advice())
        .orMethod(limit.method());
  }

  /** Whether the law that the user gets is the one that was fitted. */
  private boolean survivesRounding() {
    boolean isHeld =
        estimates.stream()
            .allMatch(
                estimate ->
                    Double.isFinite(estimate.standardError())
                        && Double.isFinite(estimate.value())
                        && (estimate.standardError() > 1e-290));
    return isHeld
        && Math.abs(record.logLikelihood(law()) - logLikelihood) < ROUNDING * record.size();
  }

  LossRecord record() {
    return record;
  }

  public Family family() {
    return family;
  }

  public List<Estimate> estimates() {
    return estimates;
  }

  /** The arguments of the family's worksheet function. */
  public double[] arguments() {
    DoubleStream fixed =
        family.startsAtThreshold()
            ? DoubleStream.of(record.lowestThreshold())
            : DoubleStream.empty();
    return DoubleStream.concat(estimates.stream().mapToDouble(Estimate::value), fixed).toArray();
  }

  public Distribution law() {
    return family.law(arguments());
  }

  /** Conditional on the thresholds, with densities in the user's units. */
  public double logLikelihood() {
    return logLikelihood;
  }

  public double aic() {
    return 2 * (estimates.size() - logLikelihood);
  }

  public double bic() {
    return estimates.size() * Math.log(record.size()) - 2 * logLikelihood;
  }

  public int lossesUsed() {
    return record.size();
  }

  /**
   * The share of all events that the law says went unrecorded. Each recorded loss stands for
   * 1/S(its threshold) events, so with one threshold this is F(threshold).
   */
  public double shareBelowThreshold() {
    Distribution law = law();
    double logEvents = Double.NEGATIVE_INFINITY;
    for (Amount threshold : Amount.tally(record.sortedThresholds(), 1)) {
      logEvents =
          Tails.logSum(
              logEvents,
              Math.log(threshold.count() / record.size()) - law.logSurvival(threshold.x()));
    }
    return Math.max(0, -Math.expm1(-logEvents));
  }
}
