package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import java.util.stream.IntStream;

/**
 * Tijms's approximation: the Erlang mixture with weight F(j·scale) − F((j − 1)·scale) on shape j.
 * It tends to the law as the scale falls, and its mean is too high by about half the scale.
 */
public final class Tijms {
  private static final double LEFT_OUT = 1e-12;
  private static final int MOST_SHAPES = 1_000_000;

  private Tijms() {}

  /** Mass at 0 stays there, as shape 0. */
  public static ErlangMixture of(Distribution law, double scale) {
    Check.positive(scale, "scale");
    law.requireNotNegative("dist");
    if (law.survival(MOST_SHAPES * scale) >= LEFT_OUT) {
      throw Refusal.of(
          "dist needs more than %s shapes at a scale of %s before less than 1e-12 of it is left."
              + " Use a larger scale, or cap the loss with CAT.LAYER.",
          MOST_SHAPES, scale);
    }
    int last = 0;
    while (law.survival(last * scale) >= LEFT_OUT) {
      Deadline.check();
      last++;
    }
    double[] shapes = IntStream.rangeClosed(0, last).asDoubleStream().toArray();
    double[] weights = new double[shapes.length];
    for (int j = 0; j <= last; j++) {
      Deadline.check();
      double from = (j - 1) * scale;
      double above = law.survival(from);
      // From whichever tail keeps more digits.
      weights[j] =
          above < 0.5 ? above - law.survival(j * scale) : law.cdf(j * scale) - law.cdf(from);
    }
    return new ErlangMixture(Atoms.of(shapes, weights).normalised(), scale);
  }
}
