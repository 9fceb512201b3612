package catsheet.index;

import catsheet.numerics.CellCurve;
import catsheet.numerics.Extrapolation;
import catsheet.numerics.Lattice;
import catsheet.numerics.Memo;
import catsheet.numerics.NumberText;
import catsheet.numerics.Precision;
import catsheet.numerics.Refusal;
import catsheet.numerics.Spectrum;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** A sum's law from 0 to one span: its exact terms, and ever finer lattices for the remainder. */
final class Window {
  private static final int FEWEST_CELLS = 128;
  private static final double MANY_EVENTS = 200;
  private static final double LEAST_SHRINKAGE = 1.5;
  private static final int CELLS_TO_SHOW_A_STEP = 8;

  private final LatticeSum sum;
  private final double span;
  private final Precision precision;
  private final Split split;

  private record Key(List<RandomSum> parts, Lattice lattice) implements Memo.Key<CellCurve> {
    @Override
    public long bytesWith(CellCurve curve) {
      return RandomSum.bytesOf(parts) + curve.bytes();
    }
  }

  private record SplitKey(List<RandomSum> parts, double span, Precision precision)
      implements Memo.Key<Split> {
    @Override
    public long bytesWith(Split split) {
      return RandomSum.bytesOf(parts) + (long) split.sum(term -> term.sums().bytes());
    }
  }

  Window(LatticeSum sum, double span, Precision precision) {
    this.sum = sum;
    this.span = span;
    this.precision = precision;
    split =
        Memo.get(
            new SplitKey(sum.parts(), span, precision),
            () ->
                Split.of(sum.parts(), atoms -> AtomSums.upTo(atoms, span, sum.unit(), precision)));
  }

  double span() {
    return span;
  }

  Precision precision() {
    return precision;
  }

  Split split() {
    return split;
  }

  /** The remainder's part of P(L > x), on a lattice of so many cells. */
  CellCurve remainder(int cells) {
    Lattice lattice = new Lattice(span, cells, precision);
    return Memo.get(
        new Key(sum.parts(), lattice),
        () -> {
          Spectrum rest = Rounding.spectrumOf(sum.parts(), lattice);
          for (ExactTerm term : split.terms()) {
            if (!term.parts().isEmpty()) {
              rest = rest.minus(term.weight(), Rounding.spectrumOf(term.parts(), lattice));
            }
          }
          return new CellCurve(lattice.tailOf(rest), lattice.step());
        });
  }

  /**
   * A result read from finer and finer lattices until its estimated error is within the tolerance.
   *
   * @param unseenError what the lattice may have wrong that a finer one would get equally wrong
   * @param tolerance the error allowed, given the result
   */
  double converge(
      ToDoubleFunction<CellCurve> reading,
      ToDoubleFunction<CellCurve> unseenError,
      DoubleUnaryOperator tolerance) {
    return converge(reading, unseenError, tolerance, OptionalDouble::empty);
  }

  /** As above, with a last resort for when the finest lattice is not enough. */
  double converge(
      ToDoubleFunction<CellCurve> reading,
      ToDoubleFunction<CellCurve> unseenError,
      DoubleUnaryOperator tolerance,
      Supplier<OptionalDouble> lastResort) {
    Extrapolation result = new Extrapolation();
    double error = Double.POSITIVE_INFINITY;
    double coarserVariance = Double.NaN;
    for (long cells = firstCells(); cells <= precision.mostCells(); cells *= 2) {
      CellCurve curve = remainder((int) cells);
      double variance = addedVariance((int) cells);
      double shrinkage = coarserVariance / variance;
      result.add(reading.applyAsDouble(curve), shrinkage > LEAST_SHRINKAGE ? shrinkage : 4);
      coarserVariance = variance;
      error = result.error() + unseenError.applyAsDouble(curve);
      if (error <= tolerance.applyAsDouble(result.value())) {
        return result.value();
      }
    }
    OptionalDouble rough = lastResort.get();
    if (rough.isEmpty()) {
      throw outOfReach(error, tolerance.applyAsDouble(result.value()));
    }
    return rough.getAsDouble();
  }

  /**
   * Over many events the leading error is in proportion to the variance that rounding adds. That is
   * step²/6 a loss only once a step is small beside the severity's features, which many events can
   * put out of reach.
   */
  private double addedVariance(int cells) {
    Lattice lattice = new Lattice(span, cells, precision);
    return sum.perEvent(severity -> 1) < MANY_EVENTS
        ? Double.NaN
        : sum.perEvent(severity -> Rounding.addedVariance(severity, lattice));
  }

  /** The probability at x of atoms, or near-atoms, that this lattice has smoothed over. */
  double blurredMassAt(CellCurve curve, double x) {
    double hidden = curve.hiddenStepAt(x, smoothingCells());
    double unit = sum.unit().orElse(0);
    if (unit == 0 || (curve.step() * CELLS_TO_SHOW_A_STEP <= unit && split.carriesAllAtoms())) {
      return hidden;
    }
    double share =
        Bunching.shareInSteps(sum, unit)
            - split.sum(term -> term.other().isEmpty() ? term.weight() : 0);
    return hidden + Math.max(0, share) * Math.abs(curve.slopeAt(x)) * unit / 2;
  }

  /** Rounding each of n losses spreads their total by about √(n/6) cells. */
  int smoothingCells() {
    return (int) Math.ceil(Math.sqrt((1 + sum.perEvent(severity -> 1)) / 6));
  }

  private long firstCells() {
    double needed = Math.min(Bunching.cellsToShowSteps(sum, span), Integer.MAX_VALUE);
    long cells = FEWEST_CELLS;
    while (cells < needed) {
      cells *= 2;
    }
    return cells;
  }

  private static Refusal outOfReach(double error, double tolerance) {
    String figures =
        Double.isFinite(error)
            ? " Its error is estimated at %s, where %s is allowed."
                .formatted(NumberText.rounded(error, 2), NumberText.rounded(tolerance, 2))
            : "";
    return new Refusal(
        "The exact method did not reach its accuracy on its finest lattice."
            + figures
            + " That happens with hundreds of thousands of events, or at an amount on which many"
            + " sums of losses fall exactly. Move the amount slightly, or model only larger events.");
  }
}
