package catsheet.loss;

import catsheet.numerics.Memo;
import catsheet.numerics.SmoothTable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** The continuous tail of a law whose every value is an integral, remembered against ln x. */
final class LogTable {
  /** Room for several hundred polynomials. */
  static final long BYTES = 200_000;

  private final SmoothTable table;
  private final double mass;
  private volatile QuantileTable quantiles;

  private record Key(Object law, long lawBytes) implements Memo.Key<LogTable> {
    @Override
    public long bytesWith(LogTable table) {
      return BYTES + lawBytes;
    }
  }

  private LogTable(DoubleUnaryOperator tail, double mass, double[] kinks) {
    this.mass = mass;
    table =
        new SmoothTable(
            logX -> tail.applyAsDouble(Math.exp(logX)),
            Arrays.stream(kinks).filter(kink -> kink > 0).map(Math::log).toArray());
  }

  /** The one table of all laws whose {@code identity} is equal. */
  static LogTable shared(
      Object identity, long bytes, DoubleUnaryOperator tail, double mass, double[] kinks) {
    return Memo.get(new Key(identity, bytes), () -> new LogTable(tail, mass, kinks));
  }

  double survival(double x) {
    if (x <= 0 || Double.isInfinite(x)) {
      return x <= 0 ? mass : 0;
    }
    return Math.max(0, Math.min(mass, table.at(Math.log(x))));
  }

  /** One draw from the continuous part. Threads that race here build equal tables. */
  double sample(UniformRandomProvider random) {
    if (quantiles == null) {
      quantiles = new QuantileTable(x -> survival(x) / mass);
    }
    return quantiles.sample(random);
  }

  double logDensity(double x) {
    return x <= 0
        ? Double.NEGATIVE_INFINITY
        : Math.log(Math.max(0, -table.slopeAt(Math.log(x)) / x));
  }
}
