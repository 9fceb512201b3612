package catsheet.index;

import catsheet.frequency.Frequency;
import catsheet.frequency.MixedPoissonCount;
import catsheet.index.exact.Scenario;
import catsheet.index.exact.Summand;
import catsheet.loss.Atoms;
import catsheet.loss.Cumulants;
import catsheet.loss.Distribution;
import catsheet.loss.Exponential;
import catsheet.loss.Rescaled;
import catsheet.loss.SharedExponential;
import catsheet.numerics.Draws;
import catsheet.numerics.Internal;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * An index whose exponential losses share one random rate θ (Schmidli, section 5). Given θ it is
 * the same index on losses of mean 1, divided by θ. By his lemma 2, a tilt also multiplies the
 * event rate by θ^−tilt.
 */
public final class SharedIndex implements LossIndex {
  private static final Distribution UNIT_LOSS = new Exponential(1);

  private final EventIndex unit;
  private final SharedExponential prior;
  private final double tilt;
  private final ToDoubleFunction<KnownEvent> firstEstimate;

  private SharedIndex(
      EventIndex unit,
      SharedExponential prior,
      double tilt,
      ToDoubleFunction<KnownEvent> firstEstimate) {
    this.unit = unit;
    this.prior = prior;
    this.tilt = tilt;
    this.firstEstimate = firstEstimate;
  }

  /** The collective model on such losses. */
  public static LossIndex compound(Frequency frequency, SharedExponential severity) {
    return new SharedIndex(new Compound(frequency, UNIT_LOSS), severity, 0, KnownEvent::amount);
  }

  /** The PCS index on such first estimates, from a maker of that index on any other. */
  public static LossIndex pcs(
      Function<Distribution, PcsIndex> maker, SharedExponential firstEstimate, double tilt) {
    PcsIndex unit = maker.apply(UNIT_LOSS);
    if (tilt != 0) {
      unit.frequency().requirePatterned("frequency");
    }
    return new SharedIndex(
        unit, firstEstimate, tilt, event -> event.requireExtra("first estimate"));
  }

  @Override
  public Outcome at(double horizon) {
    SharedRate rate = new SharedRate(prior.shape(), prior.rate(), y -> 0);
    return later(rate, this::frequencyAt, 0, horizon);
  }

  @Override
  public LossIndex retimed(Timing timing) {
    return new SharedIndex((EventIndex) unit.retimed(timing), prior, tilt, firstEstimate);
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    unit.check(events);
    SharedRate posterior =
        new SharedRate(
            prior.shape() + events.size(),
            prior.rate() + events.stream().mapToDouble(firstEstimate).sum(),
            y -> tilt == 0 ? 0 : logEvidence(y, now, events.size()));
    Frequency untilted = unit.updated(unit.frequency(), now, events);
    DoubleFunction<Frequency> ahead =
        y -> tilt == 0 ? untilted : unit.updated(frequencyAt(y), now, events);
    return new AsOf(
        now,
        horizon ->
            Outcome.sumOf(
                List.of(unit.known(events, now, horizon), later(posterior, ahead, now, horizon))),
        horizon -> later(posterior, ahead, now, horizon));
  }

  /** Whether its events' amounts are estimates that will change. */
  @Internal
  public boolean isRevised() {
    return unit instanceof PcsIndex;
  }

  private Frequency frequencyAt(double logRate) {
    return tilt == 0 ? unit.frequency() : unit.frequency().scaled(Math.exp(-tilt * logRate));
  }

  /**
   * The θ^−tilt of each event's rate cancels the θ^tilt of its size's density, which leaves this.
   */
  private double logEvidence(double logRate, double now, int events) {
    MixedPoissonCount seen =
        frequencyAt(logRate)
            .requirePatterned("frequency")
            .count(0, Math.min(now, unit.eventsEnd()));
    return seen.logNone() - events * Math.log1p(seen.overdispersion());
  }

  private Outcome later(
      SharedRate rate, DoubleFunction<Frequency> ahead, double now, double horizon) {
    Outcome typical = unit.later(ahead.apply(rate.centre()), now, horizon);
    Summand unitSum = typical.scenarios().get(0).parts().get(0);
    if (unitSum.isNothing()) {
      return typical;
    }
    double to = Math.min(horizon, unit.eventsEnd());
    DoubleFunction<Summand> unitSumAt =
        y -> tilt == 0 ? unitSum : new Summand(ahead.apply(y).count(now, to), unitSum.severity());
    // n such losses have a total that is about √(2/n) wide in its log; rare rates bring the most.
    double mostEvents =
        unitSumAt
                .apply(rate.centre() - Math.signum(tilt) * 6 / Math.sqrt(rate.shape() + 1))
                .count()
                .mean()
            + unitSum.count().cumulant(2) / unitSum.count().mean() * 4;
    double seenCurvature =
        tilt == 0 ? 0 : tilt * tilt * Math.abs(rate.logEvidence().applyAsDouble(rate.centre()));
    double step = rate.stepFor(mostEvents * (1 + tilt) * (1 + tilt) + seenCurvature);
    ToDoubleFunction<UniformRandomProvider> logRate =
        logRateSampler(rate, step, tilt == 0 || now == 0);
    return new Outcome(
        terms -> rate.nodes(step).stream().map(node -> scenario(node, unitSumAt, terms)).toList(),
        () -> cumulants(rate, unitSumAt, step),
        (random, terms) -> {
          double y = logRate.applyAsDouble(random);
          Outcome given = tilt == 0 ? typical : unit.later(ahead.apply(y), now, horizon);
          return given.sample(
              random, new Counting(Math.exp(-y), terms.payout(), terms.takesLargest()));
        });
  }

  private static Scenario scenario(
      SharedRate.Node node, DoubleFunction<Summand> unitSumAt, Counting terms) {
    Summand sum = unitSumAt.apply(node.logRate());
    Distribution severity = new Rescaled(sum.severity(), Math.exp(-node.logRate()));
    return new Scenario(node.weight(), List.of(terms.on(new Summand(sum.count(), severity))));
  }

  private static Cumulants cumulants(
      SharedRate rate, DoubleFunction<Summand> unitSumAt, double step) {
    Cumulants loss = unitSumAt.apply(rate.centre()).severity().cumulants();
    return Cumulants.ofRaw(
        order ->
            rate.expectationOfExp(
                y ->
                    Math.log(loss.summedOver(unitSumAt.apply(y).countCumulants()).rawMoment(order))
                        - order * y,
                step));
  }

  private static ToDoubleFunction<UniformRandomProvider> logRateSampler(
      SharedRate rate, double step, boolean isGamma) {
    if (isGamma) {
      return random -> Math.log(Draws.gamma(rate.shape(), random) / rate.rate());
    }
    List<SharedRate.Node> nodes = rate.nodes(step / 4);
    return Atoms.of(
            nodes.stream().mapToDouble(SharedRate.Node::logRate).toArray(),
            nodes.stream().mapToDouble(SharedRate.Node::weight).toArray())
        ::sample;
  }
}
