package catsheet.index;

import catsheet.loss.Distribution;
import catsheet.numerics.CellCurve;
import catsheet.numerics.Extrapolation;
import catsheet.numerics.Lattice;
import catsheet.numerics.Memo;
import catsheet.numerics.NumberText;
import catsheet.numerics.Precision;
import catsheet.numerics.Refusal;
import catsheet.numerics.Spectrum;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A sum's law from 0 to one span: its exact terms, and ever finer lattices for the remainder. */
final class Window {
  private static final int FEWEST_CELLS = 128;

  /** The ratio of a normal law's interquartile range to its standard deviation. */
  private static final double QUARTILE_GAP = 1.35;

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

  Window(LatticeSum sum, double span, Precision precision) {
    this.sum = sum;
    this.span = span;
    this.precision = precision;
    split = Split.of(sum.parts(), atoms -> AtomSums.upTo(atoms, span, sum.unit(), precision));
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
    Extrapolation result = new Extrapolation();
    double error = Double.POSITIVE_INFINITY;
    for (long cells = firstCells(); cells <= precision.mostCells(); cells *= 2) {
      CellCurve curve = remainder((int) cells);
      result.add(reading.applyAsDouble(curve));
      error = result.error() + unseenError.applyAsDouble(curve);
      if (error <= tolerance.applyAsDouble(result.value())) {
        return result.value();
      }
    }
    throw outOfReach(error, tolerance.applyAsDouble(result.value()));
  }

  /** The probability at x of atoms, or near-atoms, that this lattice has smoothed over. */
  double blurredMassAt(CellCurve curve, double x) {
    double hidden = curve.hiddenStepAt(x, smoothingCells());
    double grain = split.carriesAllAtoms() ? 0 : sum.unit().orElse(0) / 2;
    return hidden + grain * Math.abs(curve.slopeAt(x));
  }

  /** Rounding each of n losses spreads their total by about √(n/6) cells. */
  int smoothingCells() {
    return (int) Math.ceil(Math.sqrt((1 + sum.perEvent(severity -> 1)) / 6));
  }

  /**
   * Sums of nearly equal losses bunch around multiples of their size. A coarse lattice smooths
   * those steps away, and so does the next, so refinement must start from one that can show them.
   */
  private long firstCells() {
    long cells = FEWEST_CELLS;
    for (RandomSum part : sum.parts()) {
      Distribution severity = part.severity();
      if (part.count().mean() < 10 || severity.continuousMass() == 0) {
        continue;
      }
      double size = severity.continuousUpperQuantile(0.5);
      double quartileGap =
          severity.continuousUpperQuantile(0.25) - severity.continuousUpperQuantile(0.75);
      double variation = quartileGap / QUARTILE_GAP / size;
      double events = span / size / 2;
      // n losses damp the steps by exp(−2π²·n·variation²); e^−20 is out of sight.
      boolean hasSteps = events * variation * variation < 1 && events < 100 * part.count().mean();
      while (hasSteps && cells < events * Math.sqrt(events)) {
        cells *= 2;
      }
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
