package catsheet.frequency;

import catsheet.numerics.Deadline;
import catsheet.numerics.Lattice;
import catsheet.numerics.Precision;
import catsheet.numerics.Refusal;
import catsheet.numerics.Spectrum;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Builds the probabilities of 0, 1, 2, ... events, from a mixture or from a transform. */
public final class CountTable {
  private static final int MOST_EVENTS = Precision.WHOLE.mostCells();

  /** A transform's tail below this is rounding. */
  private static final double ROUNDING = 1e-14;

  private final double negligible;
  private double[] masses = new double[64];
  private int size;

  /** An empty table, to which probabilities under {@code negligible} will not be added. */
  public CountTable(double negligible) {
    this.negligible = negligible;
  }

  /** Adds a multiple of a count's probabilities, working outward from its mode. */
  public void add(double weight, MixedPoissonCount count) {
    Deadline.check();
    double beta = count.overdispersion();
    double a = beta / (1 + beta);
    double b = (count.mean() - beta) / (1 + beta);
    int mode = (int) Math.max(0, Math.min(MOST_EVENTS, count.mean() - beta));
    double peak = weight * probabilityOf(count, mode);
    double mass = peak;
    for (int n = mode; mass > negligible; mass *= a + b / ++n) {
      addAt(n, mass);
    }
    mass = peak;
    for (int n = mode; n > 0 && mass > negligible; n--) {
      mass /= a + b / n;
      addAt(n - 1, mass);
    }
  }

  private static double probabilityOf(MixedPoissonCount count, int n) {
    if (n == 0) {
      return Math.exp(count.logNone());
    }
    if (Double.isInfinite(count.shape())) {
      return RegularizedGamma.P.derivative(n + 1.0, count.mean());
    }
    double logOdds = -Math.log1p(1 / count.overdispersion());
    return Math.exp(count.logNone() + n * logOdds - LogBeta.value(count.shape(), n)) / n;
  }

  /** Adds to the probability of n events. */
  public void addAt(int n, double mass) {
    if (n >= MOST_EVENTS) {
      throw tooMany();
    }
    if (n >= masses.length) {
      masses = Arrays.copyOf(masses, 2 * n);
    }
    masses[n] += mass;
    size = Math.max(size, n + 1);
  }

  /** The probabilities added so far. */
  public double[] masses() {
    return Arrays.copyOf(masses, Math.max(1, size));
  }

  /** P(N > n) for each n, from probabilities that are scaled to add up to 1. */
  public static double[] tailOf(double[] masses) {
    double[] tail = new double[masses.length];
    for (int n = masses.length - 2; n >= 0; n--) {
      tail[n] = tail[n + 1] + masses[n + 1];
    }
    double total = tail[0] + masses[0];
    return Arrays.stream(tail).map(mass -> mass / total).toArray();
  }

  /**
   * Inverts a count's spectrum on the shortest lattice of step 1 that holds it whole.
   *
   * @param reach a count that the table will need at least
   */
  public static double[] inverted(double reach, Function<Lattice, Spectrum> spectrum) {
    for (int cells = 32; cells <= MOST_EVENTS; cells *= 2) {
      if (cells > reach) {
        Lattice lattice = new Lattice(cells, cells, Precision.WHOLE);
        double[] tail = lattice.tailOf(spectrum.apply(lattice));
        if (tail[cells - 1] < ROUNDING) {
          return massesOf(tail);
        }
      }
    }
    throw tooMany();
  }

  private static double[] massesOf(double[] tail) {
    CountTable table = new CountTable(0);
    double left = 1;
    for (int n = 0; left > 0; n++) {
      double after = tail[n] < ROUNDING ? 0 : Math.min(left, tail[n]);
      table.addAt(n, left - after);
      left = after;
    }
    return table.masses();
  }

  private static Refusal tooMany() {
    return Refusal.of(
            "The number of events or claims can pass %s, too many for the exact method. Count them in"
                + " larger lots.",
            MOST_EVENTS)
        .orMethod("mc");
  }
}
