package catsheet.reference;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Amounts with their probabilities, and each measure by its definition. */
final class Odds {
  private final TreeMap<Double, Double> masses = new TreeMap<>();

  static Odds of(List<Chance.Way<Double>> ways) {
    Odds odds = new Odds();
    ways.forEach(way -> odds.add(way.result(), way.probability()));
    return odds;
  }

  private static double rounded(double amount) {
    return Math.rint(amount * 0x1p30) / 0x1p30 + 0.0;
  }

  void add(double amount, double mass) {
    masses.merge(rounded(amount), mass, Double::sum);
  }

  void addAll(Odds other, double weight) {
    other.masses.forEach((amount, mass) -> add(amount, weight * mass));
  }

  /** With an independent amount. */
  Odds joined(Odds other, DoubleBinaryOperator join) {
    Odds both = new Odds();
    masses.forEach(
        (one, mass) ->
            other.masses.forEach(
                (another, its) -> both.add(join.applyAsDouble(one, another), mass * its)));
    return both;
  }

  double at(double amount) {
    return masses.get(rounded(amount));
  }

  double mean(DoubleUnaryOperator function) {
    return masses.entrySet().stream()
        .mapToDouble(atom -> atom.getValue() * function.applyAsDouble(atom.getKey()))
        .sum();
  }

  double deviation(DoubleUnaryOperator function) {
    double mean = mean(function);
    return Math.sqrt(mean(amount -> Math.pow(function.applyAsDouble(amount) - mean, 2)));
  }

  double valueAtRisk(double level) {
    double above = 0;
    for (Map.Entry<Double, Double> atom : masses.descendingMap().entrySet()) {
      above += atom.getValue();
      if (above > 1 - level + 1e-12) {
        return atom.getKey();
      }
    }
    return 0;
  }

  /** Σ function(s) × (g(P(S ≥ s)) − g(P(S > s))). */
  double reweighted(DoubleUnaryOperator distortion, DoubleUnaryOperator function) {
    double above = 0;
    double sum = 0;
    for (Map.Entry<Double, Double> atom : masses.descendingMap().entrySet()) {
      double before = distortion.applyAsDouble(above);
      above += atom.getValue();
      sum += function.applyAsDouble(atom.getKey()) * (distortion.applyAsDouble(above) - before);
    }
    return sum;
  }

  static DoubleUnaryOperator tailBeyond(double level) {
    return chance -> Math.min(1, chance / (1 - level));
  }
}
