package catsheet.index;

import catsheet.loss.Atoms;
import catsheet.numerics.CellCurve;
import catsheet.numerics.NumberText;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The last resort for a tail that falls in more steps than can be listed, as a loss table's does,
 * when some sums lie nearer to x than the finest lattice can tell. The result is then the exact one
 * for some amount within 1e-4 of x, and is refused if that could move it by 1% of itself.
 *
 * <p>Nearly always the cause is a round x on which round losses add up exactly. So the tail is read
 * on either side, and the step between is put where it belongs.
 */
record CrowdedSteps(LatticeSum sum, Window window) {
  private static final double MOST_SHIFT = 1e-4;
  private static final double MOST_STEP = 0.01;
  private static final int ROUND_DIGITS = 8;

  /** The slope is taken over this many times the distance that it is used for. */
  private static final int BASELINE = 30;

  /** The probability, which {@code result} gives from the remainder's part of P(L > x). */
  OptionalDouble at(double x, DoubleUnaryOperator result) {
    if (window.split().carriesAllAtoms()) {
      return OptionalDouble.empty();
    }
    CellCurve curve = window.remainder(window.precision().mostCells());
    double gap = (window.smoothingCells() + 2) * curve.step();
    double after = beside(curve, x, gap);
    double before = beside(curve, x, -gap);
    if (gap > MOST_SHIFT * x
        || Math.abs(before - after) > MOST_STEP * result.applyAsDouble(after)) {
      return OptionalDouble.empty();
    }
    double round = Double.parseDouble(NumberText.rounded(x, ROUND_DIGITS));
    if (x < round * LayerUse.OfLaw.JUST_BELOW * LayerUse.OfLaw.JUST_BELOW
        || x > Atoms.upperEdge(round)) {
      return OptionalDouble.of(result.applyAsDouble(curve.at(x)));
    }
    // A sum that equals x exceeds it once any tiny loss is added.
    double noneTiny = 1;
    for (RandomSum part : sum.parts()) {
      noneTiny *= part.count().noneOf(part.severity().survival(0) - part.severity().survival(gap));
    }
    return OptionalDouble.of(
        result.applyAsDouble(
            Atoms.upperEdge(x) < round ? before : before - noneTiny * (before - after)));
  }

  /** The tail at x as it looks from one side. */
  private static double beside(CellCurve curve, double x, double gap) {
    double near = curve.at(x + gap);
    return near + (near - curve.at(x + (BASELINE + 1) * gap)) / BASELINE;
  }
}
