package catsheet.index.exact;

import catsheet.loss.Law;
import catsheet.loss.Quantiles;
import catsheet.loss.Shifted;
import catsheet.numerics.CellCurve;
import catsheet.numerics.Deadline;
import catsheet.numerics.Extrapolation;
import catsheet.numerics.Precision;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The value at risk of a mixture that holds loss tables, from a rough one. A table's probability at
 * each trial amount would need its own search for steps. Here the root is found on the members'
 * lattices, which are refined together.
 */
final class MixtureQuantile {
  private static final int FEWEST_CELLS = 1024;

  /** The root is sought within this share of the rough one. */
  private static final double REACH = 0.05;

  private final double p;
  private final double rough;
  private final List<Table> tables = new ArrayList<>();
  private final List<DoubleUnaryOperator> otherTails = new ArrayList<>();

  /** A member whose sums are too many to list, beyond the amount that it knows. */
  private record Table(double weight, double known, Window window) {
    double tailAt(double x, CellCurve remainder) {
      return weight
          * (window.split().sum(term -> term.survival(x - known)) + remainder.at(x - known));
    }
  }

  /** The error is that allowed in the other members' probabilities. */
  MixtureQuantile(ScenarioLaw mixture, double p, double rough, double error) {
    this.p = p;
    this.rough = rough;
    Precision precision =
        error < Precision.BODY.resolution() / 10 ? Precision.TAIL : Precision.BODY;
    for (int i = 0; i < mixture.laws().size(); i++) {
      Law law = mixture.laws().get(i);
      double weight = mixture.scenarios().get(i).weight();
      double known = law instanceof Shifted shifted ? shifted.known() : 0;
      Law rest = law instanceof Shifted shifted ? shifted.rest() : law;
      Window window =
          rest instanceof LatticeLaw lattice && known < rough * (1 - 2 * REACH)
              ? lattice.sum().windowTo(rough * (1 + REACH) - known, precision)
              : null;
      if (window != null && !window.split().carriesAllAtoms() && window.split().hasRemainder()) {
        tables.add(new Table(weight, known, window));
      } else {
        Law close = law.withinAbsolute(error);
        otherTails.add(x -> weight * close.survival(x));
      }
    }
  }

  /** Empty if it holds no table, or the root does not settle near the rough one. */
  OptionalDouble find() {
    Extrapolation root = new Extrapolation();
    for (int cells = FEWEST_CELLS;
        !tables.isEmpty() && cells <= tables.get(0).window.precision().mostCells();
        cells *= 2) {
      int count = cells;
      List<CellCurve> curves = tables.stream().map(table -> table.window.remainder(count)).toList();
      double x = rootOf(curves, 0);
      root.add(x, 4);
      double allowed = Accuracy.STANDARD.relativeOnAmount() * x * (otherTails.isEmpty() ? 1 : 0.75);
      if (root.error() <= allowed && root.error() + unseenShift(curves, x) <= allowed) {
        return OptionalDouble.of(root.value());
      }
    }
    return OptionalDouble.empty();
  }

  /** How far rounding, and the steps that the lattices have smoothed over, could move the root. */
  private double unseenShift(List<CellCurve> curves, double x) {
    double blurred = 0;
    double blur = 0;
    for (int i = 0; i < tables.size(); i++) {
      Table table = tables.get(i);
      blurred += table.weight * table.window.blurredMassAt(curves.get(i), x - table.known);
      blur = Math.max(blur, table.window.blur(curves.get(i)));
    }
    return shift(curves, tables.get(0).window.precision().noise())
        + Math.min(blur, shift(curves, blurred));
  }

  /** Infinite where the root would leave its reach. */
  private double shift(List<CellCurve> curves, double error) {
    double shift = (rootOf(curves, error) - rootOf(curves, -error)) / 2;
    return Double.isNaN(shift) ? Double.POSITIVE_INFINITY : shift;
  }

  /** With so much added to the tail. NaN where it is out of reach. */
  private double rootOf(List<CellCurve> curves, double added) {
    DoubleUnaryOperator surplus =
        x -> {
          Deadline.check();
          double tail =
              added + otherTails.stream().mapToDouble(other -> other.applyAsDouble(x)).sum();
          for (int i = 0; i < tables.size(); i++) {
            tail += tables.get(i).tailAt(x, curves.get(i));
          }
          return Quantiles.SAME_PROBABILITY + 1 - p - tail;
        };
    double low = rough * (1 - REACH);
    double high = rough * (1 + REACH);
    return surplus.applyAsDouble(low) < 0 && surplus.applyAsDouble(high) > 0
        ? new BrentSolver(1e-11, 0, 0).findRoot(surplus, low, high)
        : Double.NaN;
  }
}
