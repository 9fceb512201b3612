package catsheet.index;

import catsheet.loss.Cumulants;
import catsheet.loss.Distribution;
import catsheet.loss.Law;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * An index's value at one date, described three ways, each worked out only when asked for: as sums
 * of independent parts for the exact method, by its cumulants for the approximations, and by its
 * own mechanism for simulation.
 */
public final class Outcome {
  private static final int MOST_SCENARIOS = 5000;

  /** With this probability, the value is the total of these independent parts. */
  record Scenario(double weight, List<RandomSum> parts) {}

  private final Supplier<List<Scenario>> scenarios;
  private final Supplier<Cumulants> cumulants;
  private final ToDoubleFunction<UniformRandomProvider> sampler;

  Outcome(
      Supplier<List<Scenario>> scenarios,
      Supplier<Cumulants> cumulants,
      ToDoubleFunction<UniformRandomProvider> sampler) {
    this.scenarios = scenarios;
    this.cumulants = cumulants;
    this.sampler = sampler;
  }

  /** One random sum. */
  static Outcome of(Supplier<RandomSum> part, ToDoubleFunction<UniformRandomProvider> sampler) {
    return new Outcome(
        () -> List.of(new Scenario(1, List.of(part.get()))), () -> part.get().cumulants(), sampler);
  }

  /** One loss. */
  static Outcome of(Distribution loss) {
    return new Outcome(
        () -> List.of(new Scenario(1, List.of(RandomSum.single(loss)))),
        loss::cumulants,
        loss::sample);
  }

  static Outcome certain(double amount) {
    return of(() -> RandomSum.certain(amount), random -> amount);
  }

  /** The total of independent outcomes. */
  static Outcome sumOf(List<Outcome> terms) {
    return new Outcome(
        () -> scenariosOf(terms),
        () -> terms.stream().map(Outcome::cumulants).reduce(Cumulants.ZERO, Cumulants::plus),
        random -> {
          double sum = 0;
          for (Outcome term : terms) {
            sum += term.sample(random);
          }
          return sum;
        });
  }

  private static List<Scenario> scenariosOf(List<Outcome> terms) {
    List<Scenario> all = List.of(new Scenario(1, List.of()));
    for (Outcome term : terms) {
      List<Scenario> longer = new ArrayList<>();
      for (Scenario added : term.scenarios()) {
        for (Scenario earlier : all) {
          List<RandomSum> parts = new ArrayList<>(earlier.parts);
          parts.addAll(added.parts);
          longer.add(new Scenario(earlier.weight * added.weight, parts));
        }
        if (longer.size() > MOST_SCENARIOS) {
          throw new Refusal(
              "The model has too many shared severities for the exact method. Use the method"
                  + " \"mc\".");
        }
      }
      all = longer;
    }
    return all;
  }

  List<Scenario> scenarios() {
    return scenarios.get();
  }

  /** The exact law. */
  Law exact() {
    List<Scenario> all = scenarios();
    return all.size() == 1 ? ExactLaw.of(all.get(0).parts) : ScenarioLaw.of(all, cumulants);
  }

  /** The first four cumulants. */
  public Cumulants cumulants() {
    return cumulants.get();
  }

  /** One simulated value. */
  double sample(UniformRandomProvider random) {
    return sampler.applyAsDouble(random);
  }
}
