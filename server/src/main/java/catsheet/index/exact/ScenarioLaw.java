package catsheet.index.exact;

import catsheet.loss.Atoms;
import catsheet.loss.Cumulants;
import catsheet.loss.Discrete;
import catsheet.loss.Law;
import catsheet.loss.Quantiles;
import catsheet.numerics.Cores;
import catsheet.numerics.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** A mixture of exact laws. Each result is their weighted sum, and so as accurate as they are. */
public record ScenarioLaw(List<Scenario> scenarios, List<Law> laws, Supplier<Cumulants> cumulants)
    implements Law {
  /** The sums of so few amounts can be listed. */
  private static final int FEW_ATOMS = 8;

  /** So many laws are worth sharing among the cores. */
  private static final int MANY = 100;

  public static ScenarioLaw of(List<Scenario> scenarios, Supplier<Cumulants> cumulants) {
    return new ScenarioLaw(
        scenarios,
        scenarios.stream().map(scenario -> ExactLaw.of(scenario.parts())).toList(),
        cumulants);
  }

  private double average(ToDoubleFunction<Law> quantity) {
    Function<Law, Double> each =
        law -> {
          Deadline.check();
          return quantity.applyAsDouble(law);
        };
    List<Double> values =
        laws.size() < MANY ? laws.stream().map(each).toList() : Cores.map(laws, each);
    double sum = 0;
    for (int i = 0; i < laws.size(); i++) {
      sum += scenarios.get(i).weight() * values.get(i);
    }
    return sum;
  }

  @Override
  public double cdf(double x) {
    return Math.min(1, average(law -> law.cdf(x)));
  }

  @Override
  public double survival(double x) {
    return Math.min(1, average(law -> law.survival(x)));
  }

  @Override
  public double density(double x) {
    return average(law -> law.density(x));
  }

  /**
   * The rarest scenarios are left out. They matter only to an unlimited layer, and lie wholly in
   * it.
   */
  @Override
  public double layerLoss(double attachment, double limit) {
    // Largest losses are the views of a blend, of which none is left out.
    if (Double.isFinite(limit) || laws.stream().allMatch(LargestLoss.class::isInstance)) {
      return average(law -> law.layerLoss(attachment, limit));
    }
    double mean = cumulants.get().mean();
    if (Double.isInfinite(mean)) {
      return mean;
    }
    double leftOut = mean - average(law -> law.layerLoss(0, limit));
    return average(law -> law.layerLoss(attachment, limit)) + Math.max(0, leftOut);
  }

  @Override
  public Optional<Atoms> listedWhole() {
    return mixed(Law::listedWhole);
  }

  @Override
  public Optional<Atoms> atomsUpTo(double x) {
    return mixed(law -> law.atomsUpTo(x));
  }

  @Override
  public Optional<Atoms> farTail() {
    return mixed(Law::farTail);
  }

  @Override
  public DoubleStream stepsUpTo(double x) {
    return laws.stream().flatMapToDouble(law -> law.stepsUpTo(x));
  }

  @Override
  public double largest() {
    return laws.stream().mapToDouble(Law::largest).max().orElseThrow();
  }

  private Optional<Atoms> mixed(Function<Law, Optional<Atoms>> atomsOf) {
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder masses = DoubleStream.builder();
    for (int i = 0; i < laws.size(); i++) {
      Optional<Atoms> listed = atomsOf.apply(laws.get(i));
      if (listed.isEmpty()) {
        return listed;
      }
      for (int atom = 0; atom < listed.get().size(); atom++) {
        values.add(listed.get().value(atom));
        masses.add(listed.get().mass(atom) * scenarios.get(i).weight());
      }
    }
    return Optional.of(Atoms.of(values.build().toArray(), masses.build().toArray()));
  }

  @Override
  public double layerError(double layerLoss, double limit) {
    return Accuracy.STANDARD.onLayer(layerLoss, limit);
  }

  @Override
  public double quantile(double p) {
    Optional<Atoms> listed = listedWhole();
    if (listed.isPresent()) {
      return new Discrete(listed.get()).quantile(p);
    }
    LatticeQuantile.requireReadable(p);
    double known = scenarios.stream().mapToDouble(Scenario::knownAmount).min().orElseThrow();
    if (cdf(known) >= p - Quantiles.SAME_PROBABILITY) {
      return known;
    }
    OptionalDouble onLattices = holdsATable() ? fromRoughRoot(p, known) : OptionalDouble.empty();
    return onLattices.orElseGet(() -> fromProbabilities(p, known));
  }

  private boolean holdsATable() {
    return scenarios.stream()
        .flatMap(scenario -> scenario.parts().stream())
        .anyMatch(part -> part.severity().atoms().size() > FEW_ATOMS);
  }

  /** A thin layer stands in for the probability, since no step can hide from it. */
  private OptionalDouble fromRoughRoot(double p, double known) {
    Law roughly = withinAbsolute(3e-3 * Math.min(p, 1 - p));
    DoubleUnaryOperator tail = x -> roughly.layerLoss(0.98 * x, 0.04 * x) / (0.04 * x);
    if (known > 0 && tail.applyAsDouble(known) <= 1 - p) {
      return OptionalDouble.empty();
    }
    double x = rootOf(amount -> 1 - p - tail.applyAsDouble(amount), known, 1e-3);
    double slope = (tail.applyAsDouble(0.95 * x) - tail.applyAsDouble(1.05 * x)) / 0.1;
    return new MixtureQuantile(this, p, x, Accuracy.STANDARD.relativeOnAmount() * slope / 4).find();
  }

  /** Found on the mixture's tail, then again if that tail's error could move it too far. */
  private double fromProbabilities(double p, double known) {
    double x = rootOf(surplusOf(this, p), known, 1e-10);
    double allowed = Accuracy.STANDARD.relativeOnAmount();
    double slope = (survival(x * (1 - 1e-3)) - survival(x * (1 + 1e-3))) / 2e-3;
    double needed = allowed * slope / 2;
    return needed < Accuracy.STANDARD.onProbability(Math.min(p, 1 - p))
        ? rootOf(surplusOf(withinAbsolute(needed), p), known, 1e-10)
        : x;
  }

  /** Never quite 0, or the search would stop anywhere on a stretch where P(L ≤ x) is just p. */
  private static DoubleUnaryOperator surplusOf(Law law, double p) {
    return x -> Quantiles.SAME_PROBABILITY + (p < 0.5 ? law.cdf(x) - p : 1 - p - law.survival(x));
  }

  /** To within this share of its distance from the known amount. */
  private double rootOf(DoubleUnaryOperator surplusAt, double known, double share) {
    DoubleUnaryOperator surplus = log -> surplusAt.applyAsDouble(known + Math.exp(log));
    int likeliest = 0;
    for (int i = 0; i < laws.size(); i++) {
      likeliest = scenarios.get(i).weight() > scenarios.get(likeliest).weight() ? i : likeliest;
    }
    double high = Math.log(laws.get(likeliest).layerLoss(known, Double.POSITIVE_INFINITY));
    high = Double.isFinite(high) ? high : 0;
    double low = high;
    for (double stride = 1; surplus.applyAsDouble(high) < 0; stride *= 1.5) {
      low = high;
      high += stride;
    }
    for (double stride = 1; surplus.applyAsDouble(low) >= 0; stride *= 1.5) {
      high = low;
      low -= stride;
    }
    return known + Math.exp(new BrentSolver(1e-14, share, 0).findRoot(surplus, low, high));
  }

  @Override
  public Law withinAbsolute(double error) {
    return new ScenarioLaw(
        scenarios, laws.stream().map(law -> law.withinAbsolute(error)).toList(), cumulants);
  }
}
