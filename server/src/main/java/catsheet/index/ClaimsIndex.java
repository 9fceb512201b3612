package catsheet.index;

import catsheet.frequency.CountTable;
import catsheet.frequency.MixedPoissonCount;
import catsheet.frequency.Patterned;
import catsheet.frequency.TabulatedCount;
import catsheet.index.exact.Summand;
import catsheet.loss.Atoms;
import catsheet.loss.Cumulants;
import catsheet.loss.Distribution;
import catsheet.loss.Tilt;
import catsheet.numerics.Check;
import catsheet.numerics.Lattice;
import catsheet.numerics.Refusal;
import catsheet.numerics.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Christensen and Schmidli's index of reported claims: each catastrophe brings a mixed Poisson
 * number of claims, each reported after its own lag. All inputs here are those of the pricing
 * measure. The number of claims still to be reported is tabulated exactly, so that its size costs
 * no accuracy.
 *
 * @param claims the number of claims that one catastrophe will bring in the end
 */
public record ClaimsIndex(
    Patterned catastrophes,
    MixedPoissonCount claims,
    Distribution claimSize,
    Distribution lag,
    double eventEnd)
    implements LossIndex {

  /**
   * From real-world inputs, by the Esscher transform with m = E[e^(α·size)]: sizes are reweighted
   * by e^(α·size), and both the claims and the catastrophes by m for each claim.
   */
  public static ClaimsIndex priced(
      Patterned catastrophes,
      MixedPoissonCount claims,
      Distribution claimSize,
      Distribution lag,
      double eventEnd,
      double riskAversion) {
    claimSize.requireNotNegative("claimSize");
    lag.requireNotNegative("lag");
    Check.positive(eventEnd, "eventEnd");
    if (Check.notNegative(riskAversion, "riskAversion") == 0) {
      return new ClaimsIndex(catastrophes, claims, claimSize, lag, eventEnd);
    }
    Tilt size = claimSize.esscher(riskAversion);
    // E[m^claims] is the generating function at m: the chance of none of a kind with share 1 − m.
    double share = 1 - size.moment();
    double loading = claims.overdispersion() * share <= -1 ? Double.NaN : claims.noneOf(share);
    if (!Double.isFinite(loading)) {
      throw Refusal.of(
          "riskAversion is %s, at which the moment generating function of a catastrophe's total is"
              + " infinite or too large to hold. It is per unit of money, so it is usually tiny.",
          riskAversion);
    }
    return new ClaimsIndex(
        catastrophes.scaled(loading), claims.givenNoneOf(share), size.law(), lag, eventEnd);
  }

  @Override
  public Outcome at(double horizon) {
    return new Pending(this, catastrophes, List.of(), 0, horizon).outcome();
  }

  @Override
  public LossIndex retimed(Timing timing) {
    return new ClaimsIndex(
        timing.of(catastrophes).requirePatterned("catRate"), claims, claimSize, lag, eventEnd);
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    KnownEvent.requireBefore(events, eventEnd, "eventEnd");
    List<MixedPoissonCount> totals = events.stream().map(event -> updated(event, now)).toList();
    Patterned ahead = catastrophes.given(Math.min(now, eventEnd), KnownEvent.timesOf(events));
    Outcome reported = Outcome.certain(KnownEvent.totalOf(events));
    return new AsOf(
        now,
        horizon -> {
          List<MixedPoissonCount> late =
              IntStream.range(0, events.size())
                  .mapToObj(i -> totals.get(i).thinned(reportedShare(events.get(i), now, horizon)))
                  .toList();
          return Outcome.sumOf(
              List.of(reported, new Pending(this, ahead, late, now, horizon).outcome()));
        },
        horizon -> new Pending(this, ahead, List.of(), now, horizon).outcome());
  }

  private double reportedShare(KnownEvent event, double from, double to) {
    return Math.max(0, lag.survival(from - event.time()) - lag.survival(to - event.time()));
  }

  /** Their equation (3.3): a gamma mean learns from the claims reported so far. */
  private MixedPoissonCount updated(KnownEvent event, double now) {
    if (Double.isInfinite(claims.shape())) {
      return claims;
    }
    double shape = claims.shape() + event.requireExtra("number of claims reported");
    double expected = claims.mean() * lag.cdf(now - event.time());
    return new MixedPoissonCount(claims.mean() * shape / (claims.shape() + expected), shape);
  }

  /**
   * The claims reported between now and the horizon.
   *
   * @param late their number from each catastrophe that has already happened
   */
  private record Pending(
      ClaimsIndex index,
      Patterned ahead,
      List<MixedPoissonCount> late,
      double now,
      double horizon) {

    private double end() {
      return Math.max(now, Math.min(horizon, index.eventEnd));
    }

    private MixedPoissonCount reportedBy(double age) {
      return index.claims.thinned(index.lag.cdf(age));
    }

    Outcome outcome() {
      MixedPoissonCount newEvents = ahead.count(now, end());
      return Outcome.of(
              () -> new Summand(count(newEvents), index.claimSize),
              (random, terms) -> index.claimSize.sampleSum(sampleCount(newEvents, random), random))
          .withoutEvents(
              "A claims index adds up claims and does not keep each catastrophe's total, so it has no largest event and takes no franchise, deductible or occurrence trigger.");
    }

    private long sampleCount(MixedPoissonCount newEvents, UniformRandomProvider random) {
      long count = 0;
      for (MixedPoissonCount known : late) {
        count += known.sample(random);
      }
      for (int left = newEvents.sample(random); left > 0; left--) {
        count += reportedBy(horizon - ahead.sampleTime(now, end(), random)).sample(random);
      }
      return count;
    }

    private TabulatedCount count(MixedPoissonCount newEvents) {
      List<EventAges.Node> ages =
          newEvents.mean() == 0
              ? List.of()
              : EventAges.of(ahead, now, end(), horizon, lagKinks(), this::resolveCounts);
      Cumulants perEvent =
          Cumulants.ofRaw(
              order ->
                  EventAges.sum(
                      ages, age -> Summand.cumulantsOf(reportedBy(age)).rawMoment(order)));
      Cumulants total =
          late.stream()
              .map(Summand::cumulantsOf)
              .reduce(perEvent.summedOver(Summand.cumulantsOf(newEvents)), Cumulants::plus);
      return TabulatedCount.of(this, () -> masses(newEvents, ages, total))
          .withCumulants(total::ofOrder);
    }

    private double[] masses(
        MixedPoissonCount newEvents, List<EventAges.Node> ages, Cumulants total) {
      CountTable perEvent = new CountTable(1e-22);
      perEvent.addAt(0, ages.isEmpty() ? 1 : 0);
      ages.forEach(node -> perEvent.add(node.weight(), reportedBy(node.age())));
      double[] tail = CountTable.tailOf(perEvent.masses());
      double reach = Math.max(tail.length, total.mean() + 12 * Math.sqrt(total.variance()));
      return CountTable.inverted(reach, lattice -> spectrum(newEvents, tail, lattice));
    }

    private Spectrum spectrum(MixedPoissonCount newEvents, double[] perEventTail, Lattice lattice) {
      Spectrum sum = newEvents.sumOf(lattice.spectrumOf(perEventTail));
      for (MixedPoissonCount known : late) {
        sum = sum.convolvedWith(known.sumOf(lattice.spectrumOfOne()));
      }
      return sum;
    }

    private double[] lagKinks() {
      Atoms atoms = index.lag.atoms();
      return DoubleStream.concat(
              Arrays.stream(index.lag.kinks()),
              IntStream.range(0, atoms.size()).mapToDouble(atoms::value))
          .toArray();
    }

    /** A panel may span only a few of the count's own deviations, or its mixture would be bumpy. */
    private boolean resolveCounts(List<EventAges.Node> coarse, List<EventAges.Node> fine) {
      double[] places =
          fine.stream().mapToDouble(node -> inDeviations(node.age())).sorted().toArray();
      return places[places.length - 1] - places[0] <= 3
          && EventAges.match(coarse, fine, index.lag::cdf, 1e-12)
          && EventAges.match(coarse, fine, age -> reportedBy(age).noneOf(1), 1e-11);
    }

    /** The transform of the count's mean under which its standard deviation is 1 at every mean. */
    private double inDeviations(double age) {
      MixedPoissonCount count = reportedBy(age);
      double root = Math.sqrt(count.overdispersion());
      double flattening = root < 1e-4 ? 1 : Math.log(root + Math.sqrt(1 + root * root)) / root;
      return 2 * Math.sqrt(count.mean()) * flattening;
    }
  }
}
