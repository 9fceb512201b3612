package catsheet.loss;

import catsheet.numerics.Tails;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** The factor e^W by which an estimate will be revised, W being a mixture of normal laws. */
public record Revision(List<Component> components) {
  /** Beyond this many deviations a normal law has less than 1e-17 left. */
  private static final double REACH = 8.5;

  /** One normal law of the mixture, with a deviation above 0. The weights add up to 1. */
  public record Component(double weight, double mean, double deviation) {}

  public Revision {
    components = List.copyOf(components);
  }

  /** P(W > w). */
  public double tail(double w) {
    double sum = 0;
    for (Component normal : components) {
      sum += normal.weight * Tails.normal((w - normal.mean) / normal.deviation);
    }
    return sum;
  }

  /** The density of W. */
  double density(double w) {
    double sum = 0;
    for (Component normal : components) {
      double score = (w - normal.mean) / normal.deviation;
      sum +=
          normal.weight / normal.deviation * Math.exp(-score * score / 2 - Tails.LOG_ROOT_TWO_PI);
    }
    return sum;
  }

  /** E[e^(order·W)]. */
  double moment(int order) {
    double sum = 0;
    for (Component normal : components) {
      double spread = order * normal.deviation;
      sum += normal.weight * Math.exp(order * normal.mean + spread * spread / 2);
    }
    return sum;
  }

  /** Where integrals over W may start. */
  double lowest() {
    return components.stream().mapToDouble(c -> c.mean - REACH * c.deviation).min().orElseThrow();
  }

  /** Where they may end, even with the weight e^W. */
  double highest() {
    return components.stream()
        .mapToDouble(c -> c.mean + (REACH + c.deviation) * c.deviation)
        .max()
        .orElseThrow();
  }

  /** Points that close in on the narrowest component, so that no integral steps over it. */
  double[] landmarks() {
    Component narrowest =
        components.stream().min(Comparator.comparingDouble(Component::deviation)).orElseThrow();
    double range = highest() - lowest();
    return DoubleStream.iterate(2 * narrowest.deviation, gap -> gap < range, gap -> 3 * gap)
        .flatMap(gap -> DoubleStream.of(narrowest.mean - gap, narrowest.mean + gap))
        .toArray();
  }
}
