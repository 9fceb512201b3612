package catsheet.index;

import catsheet.frequency.Patterned;
import catsheet.numerics.Bisection;
import catsheet.numerics.Memo;
import catsheet.numerics.Quadrature;
import catsheet.numerics.SmoothTable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The share V = 1 − e^W of the first catastrophe that is reported by the horizon, its date being
 * unknown. W is normal for each date, so its distribution function is one integral over dates,
 * which is tabulated.
 */
final class ReportedShare {
  /** Below this W, the unreported share is lost in the rounding of 1. */
  private static final double ALL_REPORTED = -38;

  private final Key key;
  private final SmoothTable table;
  private final double some;

  /** The first event after {@code from} counts if it comes before {@code to}. */
  record Key(Patterned frequency, Reporting reporting, double from, double to, double horizon)
      implements Memo.Key<ReportedShare> {
    @Override
    public long bytesWith(ReportedShare share) {
      return 100_000;
    }
  }

  private ReportedShare(Key key) {
    this.key = key;
    double[] kinks =
        DoubleStream.concat(jumpAges(), DoubleStream.of(youngest(), oldest()))
            .map(age -> key.reporting.logMean(0, age))
            .toArray();
    table = new SmoothTable(this::integrated, kinks);
    some = integrated(0);
  }

  static ReportedShare of(Key key) {
    return Memo.get(key, () -> new ReportedShare(key));
  }

  private double youngest() {
    return key.horizon - key.to;
  }

  private double oldest() {
    return key.horizon - key.from;
  }

  private DoubleStream jumpAges() {
    return Arrays.stream(key.frequency.jumps(key.from, key.to)).map(time -> key.horizon - time);
  }

  /** P(an event, and W < w), in √age. Each piece between kinks is taken a hair inside its ends. */
  private double integrated(double w) {
    double crossing =
        Bisection.least(age -> key.reporting.logMean(0, age) < w, youngest(), oldest());
    double[] edges =
        DoubleStream.concat(jumpAges(), DoubleStream.of(youngest(), crossing, oldest()))
            .map(Math::sqrt)
            .sorted()
            .toArray();
    double sum = 0;
    for (int i = 1; i < edges.length; i++) {
      double hair = 1e-14 * edges[i];
      if (edges[i] - edges[i - 1] > 2 * hair) {
        sum +=
            Quadrature.integral(
                root -> integrand(w, root),
                edges[i - 1] + hair,
                edges[i] - hair,
                new double[0],
                1e-20);
      }
    }
    return sum;
  }

  private double integrand(double w, double rootOfAge) {
    double age = rootOfAge * rootOfAge;
    double time = Math.max(key.from, key.horizon - age);
    return 2
        * rootOfAge
        * key.frequency.firstEventDensity(key.from, time)
        * key.reporting.logShareBelow(w, age);
  }

  /** The probability of an event of which something is reported. */
  double some() {
    return some;
  }

  /** P(an event, and W < w), for w ≤ 0. */
  double below(double w) {
    return w >= 0 ? some : Math.max(0, table.at(Math.max(ALL_REPORTED, w)));
  }

  /** The density of W there. */
  double densityAt(double w) {
    return w >= 0 || w < ALL_REPORTED ? 0 : Math.max(0, table.slopeAt(w));
  }

  /** The probability of an event that is reported in full, to the last bit. */
  double whole() {
    return below(ALL_REPORTED);
  }

  /** E[V^order] = ∫ order·V^(order − 1)·P(W < w)·e^w dw. */
  double moment(int order) {
    return Quadrature.integral(
        w -> order * Math.pow(-Math.expm1(w), order - 1) * Math.exp(w) * below(w),
        ALL_REPORTED,
        0,
        new double[] {-16, -8, -4, -2, -1, -0.1, -0.01, -1e-3, -1e-5},
        0);
  }
}
