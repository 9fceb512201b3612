package catsheet.index;

import catsheet.frequency.Patterned;
import catsheet.index.exact.Summand;
import catsheet.loss.Atoms;
import catsheet.loss.Distribution;
import catsheet.loss.Lognormal;
import catsheet.loss.Remainder;
import catsheet.numerics.Check;
import catsheet.numerics.Draws;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Pérez-Fructuoso's index: the reported loss, floored at 0, of the first catastrophe in the risk
 * period.
 *
 * @param reporting how losses are reported, by the ultimate loss from which each model applies.
 *     Smaller ones are reported at once
 */
public record IbnrIndex(
    Patterned frequency,
    Distribution ultimate,
    double riskEnd,
    NavigableMap<Double, Reporting> reporting)
    implements LossIndex {

  public IbnrIndex {
    ultimate.requireNotNegative("ultimate");
    Check.positive(riskEnd, "riskEnd");
    reporting = Collections.unmodifiableNavigableMap(new TreeMap<>(reporting));
    Check.notNegative(reporting.firstKey(), "Each size in reporting");
  }

  @Override
  public Outcome at(double horizon) {
    return awaiting(frequency, 0, horizon);
  }

  @Override
  public LossIndex retimed(Timing timing) {
    return new IbnrIndex(
        timing.of(frequency).requirePatterned("frequency"), ultimate, riskEnd, reporting);
  }

  /** Only the earliest event counts. */
  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    Optional<KnownEvent> first = events.stream().min(Comparator.comparingDouble(KnownEvent::time));
    if (first.isEmpty()) {
      Patterned ahead = frequency.given(Math.min(now, riskEnd), new double[0]);
      DoubleFunction<Outcome> awaited = horizon -> awaiting(ahead, now, horizon);
      return new AsOf(now, awaited, awaited);
    }
    KnownEvent event = first.get();
    KnownEvent.requireBefore(List.of(event), riskEnd, "riskEnd");
    double total = event.requireExtra("ultimate loss");
    if (event.amount() > total) {
      throw Refusal.of(
          "events has %s reported, which is more than the ultimate loss of %s. Each row is time,"
              + " amount reported, then ultimate.",
          event.amount(), total);
    }
    return new AsOf(
        now, horizon -> developing(event, total, now, horizon), horizon -> Outcome.certain(0));
  }

  private Optional<Reporting> reportingOf(double size) {
    return Optional.ofNullable(reporting.floorEntry(Atoms.upperEdge(size)))
        .map(Map.Entry::getValue);
  }

  private Outcome developing(KnownEvent event, double total, double now, double horizon) {
    double unreported = total - event.amount();
    if (reportingOf(total).isEmpty() || unreported == 0) {
      return Outcome.certain(total);
    }
    Reporting model = reportingOf(total).get();
    double mean = model.logMean(now - event.time(), horizon - event.time());
    double deviation = model.logDeviation(now - event.time(), horizon - event.time());
    return deviation == 0
        ? Outcome.certain(event.amount() - unreported * Math.expm1(mean))
        : Outcome.of(Remainder.of(total, new Lognormal(Math.log(unreported) + mean, deviation)));
  }

  private Outcome awaiting(Patterned ahead, double now, double horizon) {
    double end = Math.min(horizon, riskEnd);
    double chance = end <= now ? 0 : ahead.count(now, end).anyOf(1);
    if (chance == 0) {
      return Outcome.certain(0);
    }
    List<ReportedLoss.SizeClass> classes = new ArrayList<>();
    reporting.forEach(
        (from, model) ->
            classes.add(
                new ReportedLoss.SizeClass(
                    from,
                    Optional.ofNullable(reporting.higherKey(from)).orElse(Double.POSITIVE_INFINITY),
                    new ReportedShare.Key(ahead, model, now, end, horizon))));
    return Outcome.of(
        () -> Summand.single(new ReportedLoss(ultimate, chance, List.copyOf(classes))),
        (random, terms) -> terms.apply(sample(ahead, now, end, horizon, random)));
  }

  private double sample(
      Patterned ahead, double now, double end, double horizon, UniformRandomProvider random) {
    double first = Double.POSITIVE_INFINITY;
    for (int left = ahead.count(now, end).sample(random); left > 0; left--) {
      first = Math.min(first, ahead.sampleTime(now, end, random));
    }
    if (Double.isInfinite(first)) {
      return 0;
    }
    double size = ultimate.sample(random);
    double age = horizon - first;
    return reportingOf(size)
        .map(model -> model.logMean(0, age) + model.logDeviation(0, age) * Draws.normal(random))
        .map(logUnreported -> Math.max(0, -size * Math.expm1(logUnreported)))
        .orElse(size);
  }
}
