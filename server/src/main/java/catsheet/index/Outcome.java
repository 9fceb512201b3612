package catsheet.index;

import catsheet.frequency.EventCount;
import catsheet.frequency.TabulatedCount;
import catsheet.index.exact.ExactLaw;
import catsheet.index.exact.Scenario;
import catsheet.index.exact.ScenarioLaw;
import catsheet.index.exact.Summand;
import catsheet.loss.Atoms;
import catsheet.loss.Cumulants;
import catsheet.loss.Distribution;
import catsheet.loss.Law;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * An index's value at one date, described three ways, each worked out only when asked for: as sums
 * of independent parts for the exact method, by its cumulants for the approximations, and by its
 * own mechanism for simulation.
 */
public final class Outcome {
  private static final int MOST_SCENARIOS = 5000;

  /** The sums of so few atoms are listed best one event at a time. */
  private static final int FEW_EVENTS = 6;

  /** Draws the events by the index's own mechanism, and puts them together by the terms. */
  interface Sampler {
    double sample(UniformRandomProvider random, Counting terms);
  }

  private final Function<Counting, List<Scenario>> scenarios;
  private final Supplier<Cumulants> cumulants;
  private final Sampler sampler;

  /** Where the value is no sum of parts, and so has no scenarios. */
  private Optional<Supplier<Law>> ownLaw = Optional.empty();

  /** Whether its scenarios are the views of a blend. */
  private boolean isBlend;

  /**
   * The scenarios are those of the losses under the terms; whether they are added is not theirs to
   * say.
   */
  Outcome(
      Function<Counting, List<Scenario>> scenarios,
      Supplier<Cumulants> cumulants,
      Sampler sampler) {
    this.scenarios = scenarios;
    this.cumulants = cumulants;
    this.sampler = sampler;
  }

  /** One random sum, each of whose losses is an event. */
  static Outcome of(Supplier<Summand> part, Sampler sampler) {
    return new Outcome(
        terms -> List.of(new Scenario(1, List.of(terms.on(part.get())))),
        () -> part.get().cumulants(),
        sampler);
  }

  /** One event. */
  static Outcome of(Distribution loss) {
    return of(loss, loss::sample);
  }

  /** One event, with a mechanism of its own. */
  static Outcome of(Distribution loss, ToDoubleFunction<UniformRandomProvider> sampler) {
    return new Outcome(
        terms -> List.of(new Scenario(1, List.of(terms.on(Summand.single(loss))))),
        loss::cumulants,
        (random, terms) -> terms.apply(sampler.applyAsDouble(random)));
  }

  @Internal
  public static Outcome certain(double amount) {
    return of(() -> Summand.certain(amount), (random, terms) -> terms.apply(amount));
  }

  /** The total of exactly so many events. */
  @Internal
  public static Outcome sumOf(int count, Distribution loss) {
    if (count <= FEW_EVENTS) {
      return sumOf(Collections.nCopies(count, of(loss)));
    }
    EventCount fixed =
        TabulatedCount.of(
            count,
            () -> IntStream.rangeClosed(0, count).mapToDouble(n -> n == count ? 1 : 0).toArray());
    return of(() -> new Summand(fixed, loss), (random, terms) -> terms.sample(loss, count, random));
  }

  /** The total of independent outcomes. */
  static Outcome sumOf(List<Outcome> outcomes) {
    return new Outcome(
        terms -> scenariosOf(outcomes, terms),
        () -> outcomes.stream().map(Outcome::cumulants).reduce(Cumulants.ZERO, Cumulants::plus),
        (random, terms) -> {
          double total = 0;
          for (Outcome outcome : outcomes) {
            total = terms.join(total, outcome.sample(random, terms));
          }
          return total;
        });
  }

  /** The total of what its events count for. */
  Outcome under(Payout payout) {
    Map<Payout, Payout> nested = new ConcurrentHashMap<>();
    UnaryOperator<Counting> both =
        next ->
            new Counting(
                next.scale(),
                nested.computeIfAbsent(next.payout(), payout::then),
                next.takesLargest());
    Supplier<Cumulants> counted =
        () -> {
          if (payout.isProportional()) {
            return cumulants().times(payout.last().slope());
          }
          List<Scenario> all = scenarios(both.apply(Counting.TOTAL));
          if (all.size() > 1) {
            // The scenarios leave out the rarest severities, which an unlimited loss's moments
            // depend on.
            throw new Refusal(
                    "The moments of a shared severity under event terms are not calculated.")
                .orMethod("exact");
          }
          return all.get(0).parts().stream()
              .map(Summand::cumulants)
              .reduce(Cumulants.ZERO, Cumulants::plus);
        };
    return new Outcome(
        next -> scenarios(both.apply(next)),
        counted,
        (random, next) -> sample(random, both.apply(next)));
  }

  /** One of these, by their weights. */
  static Outcome oneOf(List<Outcome> outcomes, List<Double> weights) {
    Atoms places =
        Atoms.of(
            IntStream.range(0, weights.size()).asDoubleStream().toArray(),
            weights.stream().mapToDouble(Double::doubleValue).toArray());
    Outcome blend =
        new Outcome(
            terms -> {
              List<Scenario> all = new ArrayList<>();
              for (int i = 0; i < outcomes.size(); i++) {
                for (Scenario scenario : outcomes.get(i).scenarios(terms)) {
                  all.add(new Scenario(weights.get(i) * scenario.weight(), scenario.parts()));
                }
              }
              return all;
            },
            () -> {
              List<Cumulants> each = outcomes.stream().map(Outcome::cumulants).toList();
              return Cumulants.ofRaw(
                  order -> places.expectation(i -> each.get((int) i).rawMoment(order)));
            },
            (random, terms) -> outcomes.get((int) places.sample(random)).sample(random, terms));
    blend.isBlend = true;
    return blend;
  }

  /** With every loss times a factor. The function is no longer needed. */
  @SuppressWarnings("InlineMeSuggester") // What it calls is not offered.
  @Deprecated
  public Outcome times(double factor, UnaryOperator<Distribution> scaled) {
    return under(Payout.WHOLE.times(factor));
  }

  /**
   * Internal. A function of this total, with its law and cumulants. It has no events and is no sum,
   * so whatever needs those is refused.
   */
  public Outcome withTotal(
      DoubleUnaryOperator function,
      UnaryOperator<Law> law,
      Supplier<Cumulants> itsCumulants,
      Refusal noParts) {
    Outcome mapped =
        new Outcome(
            terms -> {
              throw noParts;
            },
            itsCumulants,
            (random, terms) -> {
              if (!terms.equals(Counting.TOTAL)) {
                throw noParts;
              }
              return function.applyAsDouble(sample(random));
            });
    mapped.ownLaw = Optional.of(() -> law.apply(exact()));
    return mapped;
  }

  /** For an outcome whose losses are not its events, so that no terms can be put on them. */
  Outcome withoutEvents(String reason) {
    Consumer<Counting> check =
        terms -> {
          if (!terms.equals(Counting.TOTAL)) {
            throw new Refusal(reason);
          }
        };
    return new Outcome(
        terms -> {
          check.accept(terms);
          return scenarios(terms);
        },
        cumulants,
        (random, terms) -> {
          check.accept(terms);
          return sample(random, terms);
        });
  }

  private static List<Scenario> scenariosOf(List<Outcome> outcomes, Counting terms) {
    List<Scenario> all = List.of(new Scenario(1, List.of()));
    for (Outcome outcome : outcomes) {
      List<Scenario> longer = new ArrayList<>();
      for (Scenario added : outcome.scenarios(terms)) {
        for (Scenario earlier : all) {
          List<Summand> parts = new ArrayList<>(earlier.parts());
          parts.addAll(added.parts());
          longer.add(new Scenario(earlier.weight() * added.weight(), parts));
        }
        if (longer.size() > MOST_SCENARIOS) {
          throw new Refusal(
                  outcome.isBlend
                      ? "The blends make too many views between them for the exact method. Give those that choose together one name, or simulate years: CAT.YEARS(index, 100000)."
                      : "The model has too many shared severities for the exact method. Model fewer of them with CAT.SHARED.EXPONENTIAL.")
              .orMethod("mc");
        }
      }
      all = longer;
    }
    return all;
  }

  @Internal
  public List<Scenario> scenarios() {
    return scenarios(Counting.TOTAL);
  }

  List<Scenario> scenarios(Counting terms) {
    return scenarios.apply(terms);
  }

  /** The exact law. */
  public Law exact() {
    if (ownLaw.isPresent()) {
      return ownLaw.get().get();
    }
    List<Scenario> all = scenarios();
    return all.size() == 1 ? ExactLaw.of(all.get(0).parts()) : ScenarioLaw.of(all, cumulants);
  }

  double eventSkewness() {
    List<Scenario> all = scenarios();
    if (all.size() > 1) {
      throw new Refusal(
              "The method mixed has a rule for one law of events, and none for a mixture of them.")
          .orMethod("exact");
    }
    return all.get(0).eventSkewness();
  }

  /** The first four cumulants. */
  public Cumulants cumulants() {
    return cumulants.get();
  }

  /** One simulated value. */
  double sample(UniformRandomProvider random) {
    return sample(random, Counting.TOTAL);
  }

  double sample(UniformRandomProvider random, Counting terms) {
    return sampler.sample(random, terms);
  }
}
