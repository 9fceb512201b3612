package catsheet.numerics;

/**
 * How a lattice trades wrap-around against rounding. Tilting by e^−θk shrinks what wraps round the
 * transform by {@code damping}, but untilting magnifies rounding by damping^(−1/padding).
 */
public enum Precision {
  /** For probabilities from about 1e-4 up. */
  BODY(2, 1e-10, 2e-9),

  /** Four times the work, for the far tails. */
  TAIL(8, 1e-15, 1e-13),

  /** For a law that fits in the span whole, so that nothing is left to wrap round. */
  WHOLE(1, 0.5, 1e-13);

  /** 16 MB an array, which two calculations at once can afford in a heap of 512 MB. */
  private static final int LONGEST_TRANSFORM = 1 << 21;

  private final int padding;
  private final double damping;
  private final double resolution;

  Precision(int padding, double damping, double resolution) {
    this.padding = padding;
    this.damping = damping;
    this.resolution = resolution;
  }

  int padding() {
    return padding;
  }

  double damping() {
    return damping;
  }

  /** The least error in a probability that can be asked of it: well above its rounding. */
  public double resolution() {
    return resolution;
  }

  /** The error that rounding and wrap-around really leave in a probability near 1. */
  public double noise() {
    return 2 * damping + 2e-15;
  }

  /** The most cells that a lattice may have. */
  public int mostCells() {
    return LONGEST_TRANSFORM / padding;
  }
}
