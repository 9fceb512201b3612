package catsheet.index;

import catsheet.numerics.Check;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** An index part-way through its term: what has happened, and what may still happen. */
public final class AsOf implements LossIndex {
  private final double now;
  private final DoubleFunction<Outcome> outcomeAtHorizon;

  /** The part of that outcome which is from events after now. */
  private final DoubleFunction<Outcome> laterAtHorizon;

  private final Optional<PoissonJumps> jumps;
  private final Supplier<Periods> periods;

  AsOf(
      double now,
      DoubleFunction<Outcome> outcomeAtHorizon,
      DoubleFunction<Outcome> laterAtHorizon) {
    this(
        now,
        outcomeAtHorizon,
        laterAtHorizon,
        Optional.empty(),
        () -> {
          throw Periods.dependent();
        });
  }

  AsOf(
      double now,
      DoubleFunction<Outcome> outcomeAtHorizon,
      DoubleFunction<Outcome> laterAtHorizon,
      Optional<PoissonJumps> jumps,
      Supplier<Periods> periods) {
    this.periods = periods;
    this.now = now;
    this.outcomeAtHorizon = outcomeAtHorizon;
    this.laterAtHorizon = laterAtHorizon;
    this.jumps = jumps;
  }

  /** An index whose stretches, each from one time to another, tell nothing of each other. */
  @Internal
  public static LossIndex ofIndependent(
      double now, List<KnownEvent> known, BiFunction<Double, Double, Outcome> toCome) {
    Periods periods = Periods.independent(now, known, toCome);
    return new AsOf(
        now,
        horizon -> periods.between(0, horizon, horizon, OptionalDouble.empty()),
        horizon -> toCome.apply(now, horizon),
        Optional.empty(),
        () -> periods);
  }

  /** The index with these events too, which only add their amounts. */
  @Internal
  public static LossIndex withPast(LossIndex index, List<KnownEvent> past) {
    LossIndex all =
        new Portfolio(
            List.of(ofIndependent(index.now(), past, (from, to) -> Outcome.certain(0)), index));
    return new AsOf(
        index.now(),
        all::at,
        horizon -> index.toCome().at(horizon),
        index
            .asPoissonJumps()
            .map(
                jumps ->
                    new PoissonJumps(
                        jumps.known() + KnownEvent.totalOf(past), jumps.rate(), jumps.size())),
        all::periods);
  }

  /** The index given these events, which must be all that happened up to {@code now}. */
  public static LossIndex of(LossIndex index, double now, List<KnownEvent> events) {
    return index.given(now, checked(now, events));
  }

  /** The events, after checking that none is later than now. */
  @Internal
  public static List<KnownEvent> checked(double now, List<KnownEvent> events) {
    Check.notNegative(now, "now");
    for (KnownEvent event : events) {
      if (event.time() > now) {
        throw Refusal.of(
            "events has one at time %s, which is after now (%s). Each row is time, then amount,"
                + " with time in years from the start of the risk period.",
            event.time(), now);
      }
    }
    return List.copyOf(events);
  }

  @Override
  public Outcome at(double horizon) {
    return outcomeAtHorizon.apply(horizon);
  }

  @Override
  public LossIndex toCome() {
    return new AsOf(now, laterAtHorizon, laterAtHorizon);
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public Optional<PoissonJumps> asPoissonJumps() {
    return jumps;
  }

  @Override
  public LossIndex given(double later, List<KnownEvent> events) {
    throw twice(now);
  }

  /** Why an index that is as of one time cannot be made as of another. */
  @Internal
  public static Refusal twice(double now) {
    return Refusal.of(
        "index is already as of %s. Apply CAT.ASOF once, to the original index, with all events.",
        now);
  }

  @Override
  public Periods periods() {
    return periods.get();
  }
}
