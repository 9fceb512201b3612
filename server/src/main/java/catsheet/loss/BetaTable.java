package catsheet.loss;

import catsheet.numerics.Deadline;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tail of a mixture of many betas: right at the edges of cells that are about 1e-4 of their
 * amount wide, and straight between them. The cells cover twelve powers of ten below the largest
 * exposure.
 */
final class BetaTable {
  private static final int OCTAVES = 40;
  private static final int CELLS = BetaOctave.CELLS;

  private final int lowestExponent;

  // At each edge, the first of which is 0: the tail, and the area under the tail from there on.
  private final double[] tails = new double[OCTAVES * CELLS + 2];
  private final double[] areas = new double[tails.length];

  BetaTable(List<ScaledBeta> betas) {
    lowestExponent =
        Math.getExponent(betas.stream().mapToDouble(ScaledBeta::exposure).max().orElseThrow())
            + 1
            - OCTAVES;
    Deadline deadline = Deadline.current();
    List<double[]> masses =
        IntStream.range(0, OCTAVES)
            .parallel()
            .mapToObj(
                octave ->
                    deadline.run(
                        () -> BetaOctave.masses(betas, Math.scalb(1.0, lowestExponent + octave))))
            .toList();
    tails[0] = betas.stream().mapToDouble(ScaledBeta::weight).sum();
    for (int i = tails.length - 2; i >= 0; i--) {
      tails[i] =
          i == 0
              ? tails[0]
              : Math.min(tails[0], tails[i + 1] + masses.get((i - 1) / CELLS)[(i - 1) % CELLS]);
      areas[i] = areas[i + 1] + (tails[i] + tails[i + 1]) / 2 * (edge(i + 1) - edge(i));
    }
  }

  private double edge(int i) {
    return i == 0
        ? 0
        : Math.scalb(1 + (double) ((i - 1) % CELLS) / CELLS, lowestExponent + (i - 1) / CELLS);
  }

  /** The last edge at or below x. */
  private int cellOf(double x) {
    int exponent = Math.getExponent(x);
    return exponent < lowestExponent
        ? 0
        : (int)
            Math.min(
                tails.length - 1,
                1 + (exponent - lowestExponent + Math.scalb(x, -exponent) - 1) * CELLS);
  }

  double survival(double x) {
    if (x <= 0 || x >= edge(tails.length - 1)) {
      return x <= 0 ? tails[0] : 0;
    }
    int cell = Math.min(cellOf(x), tails.length - 2);
    return tails[cell]
        + (tails[cell + 1] - tails[cell]) * (x - edge(cell)) / (edge(cell + 1) - edge(cell));
  }

  /**
   * The area under the tail. Whole cells come from the running total, so a thin layer loses no
   * digits.
   */
  double area(double from, double width) {
    if (from < 0) {
      return Math.min(-from, width) * tails[0] + area(0, Math.max(0, width + from));
    }
    double to = Math.min(from + width, edge(tails.length - 1));
    if (to < from) {
      return 0;
    }
    int first = cellOf(from);
    int last = cellOf(to);
    if (first == last) {
      return Math.min(width, edge(tails.length - 1)) * survival((from + to) / 2);
    }
    return (edge(first + 1) - from) * (survival(from) + tails[first + 1]) / 2
        + (areas[first + 1] - areas[last])
        + (to - edge(last)) * (tails[last] + survival(to)) / 2;
  }

  static long bytes() {
    return 2L * Double.BYTES * OCTAVES * CELLS;
  }
}
