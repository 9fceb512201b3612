package catsheet.treaty.allocation;

import catsheet.numerics.Deadline;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * What each event counts for under a distortion: E[w(S + s(e))], where w(s) is g's step at s over
 * the probability of s. The book's law is found on a lattice. That is exact where all losses share
 * a unit; otherwise each is split between two points, keeping its mean, on ever finer lattices.
 */
record TailWeights(PoissonEvents events, Allocation.Measure measure, double reach) {
  private static final int FEWEST_POINTS = 1 << 13;
  private static final int MOST_POINTS = 1 << 20;

  /** The total is damped by e^−TILT over the whole transform, against wrapping around. */
  private static final double TILT = 24;

  private static final int PADDING = 4;

  /** A probability below this is the transform's noise. */
  private static final double NOISE = 1e-14;

  /** Empty where the lattices do not settle. */
  Optional<double[]> shares(double whole, double error) {
    // Past the value at risk, so that the lattice holds all that ties with it.
    double span = reach == 0 ? smallestLoss() : reach * 1.01;
    OptionalDouble unit = commonUnit(span);
    if (unit.isPresent()) {
      return Optional.of(sharesOn(unit.getAsDouble(), (int) (span / unit.getAsDouble()) + 2, span));
    }
    double[] coarse = sharesOn(span / FEWEST_POINTS, FEWEST_POINTS, span);
    int agreements = 0;
    for (int points = 2 * FEWEST_POINTS; points <= MOST_POINTS; points *= 2) {
      double[] fine = sharesOn(span / points, points, span);
      double[] before = coarse;
      boolean agrees =
          IntStream.range(0, fine.length)
              .allMatch(i -> Math.abs(fine[i] - before[i]) <= error * whole);
      agreements = agrees ? agreements + 1 : 0;
      if (agreements == 2 || (agrees && points == MOST_POINTS)) {
        return Optional.of(fine);
      }
      coarse = fine;
    }
    return Optional.empty();
  }

  private double smallestLoss() {
    return Arrays.stream(events.bookLosses()).filter(loss -> loss > 0).min().orElseThrow();
  }

  /** The largest unit of up to six decimals that divides every loss within the span. */
  private OptionalDouble commonUnit(double span) {
    for (double scale = 1; scale <= 1e6; scale *= 10) {
      BigInteger common = BigInteger.ZERO;
      boolean fits = true;
      for (int e = 0; e < events.bookLosses().length && fits; e++) {
        double units = events.bookLosses()[e] > span ? 0 : events.bookLosses()[e] * scale;
        fits = units < 1e15 && Math.abs(units - Math.rint(units)) <= 1e-12 * units;
        common = common.gcd(BigInteger.valueOf((long) Math.rint(units)));
      }
      double unit = common.doubleValue() / scale;
      if (fits && unit * MOST_POINTS > span) {
        return OptionalDouble.of(unit);
      }
    }
    return OptionalDouble.empty();
  }

  /** A loss beyond the span need not lie on a point, and so is put beyond them all. */
  private double[] sharesOn(double step, int points, double span) {
    Deadline.check();
    double[] places = new double[events.rates().length];
    Arrays.setAll(
        places,
        e -> {
          double place = events.bookLosses()[e] > span ? points : events.bookLosses()[e] / step;
          return Math.abs(place - Math.rint(place)) <= 1e-11 * place ? Math.rint(place) : place;
        });
    double[] ofPoint = weightsOfPoints(massesOf(places, points));
    double[] weights = new double[places.length];
    for (int e = 0; e < places.length; e++) {
      int below = (int) Math.min(points, places[e]);
      // Each part's loss moves with the book's, so the point above counts for more.
      double upper = places[e] > 0 ? (places[e] - below) * (below + 1) / places[e] : 0;
      weights[e] =
          below == points
              ? ofPoint[points]
              : (1 - upper) * ofPoint[below] + upper * ofPoint[below + 1];
    }
    return events.expectations(weights);
  }

  /** P(S = k) for each point k. A loss beyond them takes the total beyond them too. */
  private double[] massesOf(double[] places, int points) {
    int size = Integer.highestOneBit(points - 1) * 2 * PADDING;
    double[] series = new double[size];
    double rate = 0;
    for (int e = 0; e < places.length; e++) {
      int below = (int) Math.min(points, places[e]);
      rate += events.rates()[e];
      if (below < points) {
        series[below] += events.rates()[e] * (below + 1 - places[e]);
        series[below + 1] += events.rates()[e] * (places[e] - below);
      }
    }
    for (int k = 0; k <= points; k++) {
      series[k] *= Math.exp(-TILT * k / size);
    }
    DoubleFFT_1D transform = new DoubleFFT_1D(size);
    transform.realForward(series);
    series[0] = Math.exp(series[0] - rate);
    series[1] = Math.exp(series[1] - rate);
    for (int k = 2; k < size; k += 2) {
      double modulus = Math.exp(series[k] - rate);
      series[k] = modulus * Math.cos(series[k + 1]);
      series[k + 1] = modulus * Math.sin(series[k + 1]);
    }
    transform.realInverse(series, true);
    return IntStream.range(0, points)
        .mapToDouble(k -> series[k] * Math.exp(TILT * k / size))
        .toArray();
  }

  /** E[w(S + j)] for each point j, and last for all that lies beyond them. */
  private double[] weightsOfPoints(double[] masses) {
    int points = masses.length;
    DoubleUnaryOperator g = measure.distortion().orElseThrow();
    double[] own = new double[Integer.highestOneBit(points - 1) * 4];
    double beyond = Math.max(NOISE, 1 - Arrays.stream(masses).sum());
    double last = g.applyAsDouble(beyond) / beyond;
    double above = beyond;
    for (int k = points - 1; k >= 0; k--) {
      double from = Math.max(0, Math.min(1 - NOISE, above));
      double to = Math.min(1, from + Math.max(NOISE + 1e-9 * from, masses[k]));
      own[k] = (g.applyAsDouble(to) - g.applyAsDouble(from)) / (to - from) - last;
      above += masses[k];
    }
    // The correlation of the law with those weights, each less the last.
    double[] law = Arrays.copyOf(masses, own.length);
    DoubleFFT_1D transform = new DoubleFFT_1D(own.length);
    transform.realForward(own);
    transform.realForward(law);
    own[0] *= law[0];
    own[1] *= law[1];
    for (int k = 2; k < own.length; k += 2) {
      double real = own[k] * law[k] + own[k + 1] * law[k + 1];
      own[k + 1] = own[k + 1] * law[k] - own[k] * law[k + 1];
      own[k] = real;
    }
    transform.realInverse(own, true);
    return IntStream.rangeClosed(0, points)
        .mapToDouble(j -> last + (j < points ? own[j] : 0))
        .toArray();
  }
}
