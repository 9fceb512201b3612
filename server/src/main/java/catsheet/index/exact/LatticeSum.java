package catsheet.index.exact;

import catsheet.loss.Atoms;
import catsheet.loss.Distribution;
import catsheet.numerics.Precision;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** A sum of independent parts that has no closed form, and the choice of lattices to read it on. */
final class LatticeSum {
  /** The share of a span that may be read: the stencils need the cells after it. */
  static final double READABLE = 0.9;

  private static final double LARGEST_AMOUNT = 1e200;

  /** With more, half a unit is near the gap within which two amounts are the same. */
  private static final double MOST_UNITS = 1e10;

  private static final double THIN_LAYER = 1e-3;
  private static final int FEW_UNITS = 1 << 14;

  private final List<Summand> parts;
  private final OptionalDouble unit;

  LatticeSum(List<Summand> parts) {
    this.parts = parts;
    this.unit = CommonUnit.of(parts);
  }

  List<Summand> parts() {
    return parts;
  }

  /** The amount of which all atoms are multiples, if there is one. */
  OptionalDouble unit() {
    return unit;
  }

  /**
   * The lattices that reach x. Their span is a power of two, times the atoms' unit so that atoms
   * fall on points. It depends on x alone, so nearby cells share lattices and none depends on
   * another.
   */
  Window windowTo(double x, Precision precision) {
    return windowTo(x, precision, precision.mostCells(), false);
  }

  /** The same for a layer of this width. Over many units, the steps at each of them even out. */
  Window windowToLayer(double top, double width, Precision precision) {
    return windowTo(
        top, precision, width < THIN_LAYER * top ? precision.mostCells() : FEW_UNITS, true);
  }

  private Window windowTo(double x, Precision precision, int mostUnits, boolean keepsTops) {
    if (!(x < LARGEST_AMOUNT && x > 1 / LARGEST_AMOUNT)) {
      throw Refusal.of("An amount of %s is out of the range that can be calculated.", x);
    }
    double anchor = unit.orElse(1);
    double span = Math.scalb(anchor, Math.getExponent(x / READABLE / anchor) + 1);
    return new Window(this, span, precision, mostUnits, keepsTops);
  }

  /** Σ expected count × a quantity of the severity. */
  double perEvent(ToDoubleFunction<Distribution> quantity) {
    double sum = 0;
    for (Summand part : parts) {
      sum += part.count().mean() * quantity.applyAsDouble(part.severity());
    }
    return sum;
  }

  boolean hasHeavyTop() {
    return parts.stream().map(Summand::severity).anyMatch(Split::hasHeavyTop);
  }

  /** Whether some of its losses are continuous. */
  boolean hasDensity() {
    return perEvent(Distribution::continuousMass) > 0;
  }

  /** An amount with the same probability as x, half-way between two sums if all share a unit. */
  double betweenSteps(double x) {
    double size = unit.orElse(0);
    double units = Math.floor(Atoms.upperEdge(x) / size);
    return units < MOST_UNITS && !hasDensity() ? (units + 0.5) * size : x;
  }

  /** About the most losses above 0 that an outcome has: the mean and two deviations. */
  double mostLosses() {
    double losses = 0;
    for (Summand part : parts) {
      double share = part.severity().survival(0);
      double mean = share * part.count().mean();
      double variance =
          share * (share * part.count().cumulant(2) + (1 - share) * part.count().mean());
      losses += mean + 2 * Math.min(Math.sqrt(Math.max(0, variance)), 1 + mean);
    }
    return losses;
  }

  /** P(L = 0). */
  double noLoss() {
    double probability = 1;
    for (Summand part : parts) {
      probability *=
          part.isSingle()
              ? part.severity().cdf(0)
              : part.count().noneOf(part.severity().survival(0));
    }
    return probability;
  }

  /** P(L > 0), with its leading digits even where it is tiny. */
  double someLoss() {
    double probability = 0;
    for (Summand part : parts) {
      probability += (1 - probability) * part.count().anyOf(part.severity().survival(0));
    }
    return probability;
  }
}
