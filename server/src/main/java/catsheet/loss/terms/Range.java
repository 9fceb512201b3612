package catsheet.loss.terms;

/** The amounts from one to another, which may be infinite. */
public record Range(double least, double most) {
  /** An amount of which nothing is known. */
  public static final Range ANY = new Range(0, Double.POSITIVE_INFINITY);

  /** The relative gap that is put down to the rounding of a typed amount. */
  public static final double SAME = 1e-9;

  /** Whether it is one amount. */
  public boolean isOne() {
    return least >= most * (1 - 10 * SAME);
  }
}
