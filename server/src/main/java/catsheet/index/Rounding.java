package catsheet.index;

import catsheet.loss.Atoms;
import catsheet.loss.Distribution;
import catsheet.numerics.CellAverages;
import catsheet.numerics.Lattice;
import catsheet.numerics.Memo;
import catsheet.numerics.Spectrum;
import java.util.List;

/**
 * Puts losses on a lattice. Each is shared between the points on either side so that its mean is
 * kept, which makes P(K > k) the mean of its tail over cell k. Losses beyond the span do not matter
 * below it, so an infinite mean does no harm.
 */
final class Rounding {
  /** Keyed without the count, so that all dates and layers of an index share one transform. */
  private record Key(Distribution severity, Lattice lattice) implements Memo.Key<Spectrum> {
    @Override
    public long bytesWith(Spectrum spectrum) {
      return severity.bytes() + spectrum.bytes();
    }
  }

  private Rounding() {}

  /** The spectrum of the total of one or more parts. */
  static Spectrum spectrumOf(List<RandomSum> parts, Lattice lattice) {
    return parts.stream()
        .map(part -> part.count().sumOf(spectrumOf(part.severity(), lattice)))
        .reduce(Spectrum::convolvedWith)
        .orElseThrow();
  }

  private static Spectrum spectrumOf(Distribution severity, Lattice lattice) {
    return Memo.get(new Key(severity, lattice), () -> lattice.spectrumOf(tail(severity, lattice)));
  }

  private static double[] tail(Distribution severity, Lattice lattice) {
    double[] tail =
        severity.continuousMass() == 0
            ? new double[lattice.cells()]
            : CellAverages.of(
                severity::continuousSurvival, severity.kinks(), lattice.step(), lattice.cells());
    addAtoms(tail, severity.atoms().above(0), lattice.step());
    return tail;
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
