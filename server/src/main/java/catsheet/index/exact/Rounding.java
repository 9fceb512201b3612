package catsheet.index.exact;

import catsheet.loss.Atoms;
import catsheet.loss.Distribution;
import catsheet.numerics.CellAverages;
import catsheet.numerics.Lattice;
import catsheet.numerics.Memo;
import catsheet.numerics.Quadrature;
import catsheet.numerics.Spectrum;
import java.util.Arrays;
import java.util.List;

/**
 * Puts losses on a lattice. Each is shared between the points on either side so that its mean is
 * kept, which makes P(K > k) the mean of its tail over cell k. Losses beyond the span do not matter
 * below it, so an infinite mean does no harm.
 */
final class Rounding {
  private static final double LOST_IN_ROUNDING = 1e-7;

  /** Keyed without the count, so that all dates and layers of an index share one transform. */
  private record Key(Distribution severity, Lattice lattice) implements Memo.Key<Rounded> {
    @Override
    public long bytesWith(Rounded rounded) {
      return severity.bytes() + rounded.spectrum.bytes();
    }
  }

  /** With E[K²] for the rounded loss K, which is cut off at the span. */
  private record Rounded(Spectrum spectrum, double meanSquare) {}

  private record SquareKey(Distribution severity, double span) implements Memo.Key<Double> {
    @Override
    public long bytesWith(Double square) {
      return severity.bytes();
    }
  }

  private record ErraticKey(Distribution severity, Lattice lattice) implements Memo.Key<Double> {
    @Override
    public long bytesWith(Double mass) {
      return severity.bytes() / 8;
    }
  }

  private Rounding() {}

  /** The spectrum of the total of one or more parts. */
  static Spectrum spectrumOf(List<Summand> parts, Lattice lattice) {
    return parts.stream()
        .map(part -> part.count().sumOf(rounded(part.severity(), lattice).spectrum))
        .reduce(Spectrum::convolvedWith)
        .orElseThrow();
  }

  /**
   * Fills in the probabilities that the total of these amounts is rounded to each of a run of
   * points, one more than the amounts, and returns the first of them.
   */
  static int spread(double[] amounts, double step, double[] shares) {
    int first = 0;
    shares[0] = 1;
    for (int n = 0; n < amounts.length; n++) {
      double position = position(amounts[n], step);
      first += (int) position;
      double up = position % 1;
      for (int i = n; i >= 0; i--) {
        shares[i + 1] += up * shares[i];
        shares[i] *= 1 - up;
      }
    }
    return first;
  }

  /**
   * A bound on the probability of the losses to which rounding adds an erratic variance. A smooth
   * loss gets step²/6, but a peak narrower than a step gets from 0 to step²/4, as it happens to
   * lie. The departure is a series in the loss's transform at the multiples of 2π/step.
   */
  static double erraticMass(Distribution severity, Lattice lattice) {
    return Memo.get(
        new ErraticKey(severity, lattice),
        () -> {
          double step = lattice.step();
          double span = lattice.span();
          double offPoints =
              severity
                  .atoms()
                  .expectation(
                      amount -> amount < span && position(amount, 2 * step) % 1 > 0 ? 1 : 0);
          return severity.continuousMass() == 0
              ? offPoints
              : offPoints
                  + UnseenSteps.studyOf(severity, span).between(2 * Math.PI / step, step, span);
        });
  }

  /** The variance that rounding adds to one loss, or NaN where that is too small to tell. */
  static double addedVariance(Distribution severity, Lattice lattice) {
    if (severity.isTabulated()) {
      return Double.NaN;
    }
    double span = lattice.span();
    double own =
        Memo.get(
            new SquareKey(severity, span),
            () ->
                severity.atoms().expectation(amount -> Math.pow(Math.min(amount, span), 2))
                    + Quadrature.tailMoment(
                        severity::continuousSurvival,
                        2,
                        span,
                        Double.POSITIVE_INFINITY,
                        severity.kinks()));
    double added = rounded(severity, lattice).meanSquare - own;
    return added > LOST_IN_ROUNDING * own ? added : Double.NaN;
  }

  private static Rounded rounded(Distribution severity, Lattice lattice) {
    return Memo.get(
        new Key(severity, lattice),
        () -> {
          double[] tail = tail(severity, lattice.step(), lattice.cells());
          double square = 0;
          for (int k = 0; k < tail.length; k++) {
            square += (2.0 * k + 1) * tail[k];
          }
          return new Rounded(lattice.spectrumOf(tail), square * lattice.step() * lattice.step());
        });
  }

  /** P(K > k) for each cell. */
  static double[] tail(Distribution severity, double step, int cells) {
    double[] tail = new double[cells];
    if (severity.isTabulated()) {
      Arrays.setAll(tail, cell -> severity.continuousLayer(cell * step, step) / step);
    } else if (severity.continuousMass() > 0) {
      tail =
          CellAverages.beside(
              massAtItsLimit(severity),
              severity::continuousSurvival,
              severity.kinks(),
              step,
              cells);
    }
    addAtoms(tail, severity.atoms().above(0), step);
    return tail;
  }

  private static double massAtItsLimit(Distribution severity) {
    Atoms atoms = severity.atoms();
    int top = atoms.size() - 1;
    return top >= 0 && severity.continuousSurvival(atoms.value(top)) == 0 ? atoms.mass(top) : 0;
  }

  private static void addAtoms(double[] tail, Atoms atoms, double step) {
    double massBeyond = 0;
    int next = atoms.size() - 1;
    for (int cell = tail.length - 1; cell >= 0; cell--) {
      tail[cell] += massBeyond;
      for (; next >= 0 && position(atoms.value(next), step) > cell; next--) {
        tail[cell] += atoms.mass(next) * Math.min(1, position(atoms.value(next), step) - cell);
        massBeyond += atoms.mass(next);
      }
    }
  }

  /** In steps. An amount that lies on a point but for rounding is put exactly on it. */
  private static double position(double amount, double step) {
    double position = amount / step;
    double point = Math.rint(position);
    return Math.abs(position - point) <= Atoms.SAME_AMOUNT * point ? point : position;
  }
}
