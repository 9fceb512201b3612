package catsheet.index.exact;

import catsheet.frequency.MixedPoissonCount;
import catsheet.loss.Atoms;
import catsheet.loss.Cumulants;
import catsheet.numerics.Deadline;
import catsheet.numerics.Memo;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A sum's probabilities below those that a transform can tell from 0. For bounded losses they come
 * from Panjer's recursion, which only adds and multiplies. With a heavy tail, a sum is so large
 * only through one loss.
 */
final class FarTail {
  /** Across the largest loss. Rounding to them moves a far probability by about 1e-4 of itself. */
  private static final int CELLS = 512;

  private static final int MOST_POINTS = 400 * CELLS;
  private static final double FAINTEST = 1e-70;

  /** Multiplications allowed for adding two parts: some tenths of a second. */
  private static final double WORK = 4e8;

  /** From one listed amount of a heavy tail to the next. */
  private static final double GROWTH = 1.002;

  private static final double LARGEST_AMOUNT = 1e100;

  // The probability at which such a tail is checked, and the share of it by which it may be off.
  private static final double CHECKED = 1e-9;
  private static final double AGREEMENT = 2e-3;

  private FarTail() {}

  private record Key(List<Summand> parts) implements Memo.Key<Optional<Atoms>> {
    @Override
    public long bytesWith(Optional<Atoms> tail) {
      return Summand.bytesOf(parts) + tail.map(Atoms::bytes).orElse(0L);
    }
  }

  /** Empty where neither way applies. */
  static Optional<Atoms> of(LatticeSum sum) {
    return Memo.get(
        new Key(sum.parts()),
        () -> {
          try {
            return listed(sum.parts()).or(() -> throughOneLoss(sum));
          } catch (Refusal unchecked) {
            // The caller may still find all that it needs on the lattices.
            return Optional.empty();
          }
        });
  }

  /** Empty unless it agrees with the lattices at the faintest probability that they give well. */
  private static Optional<Atoms> throughOneLoss(LatticeSum sum) {
    DoubleUnaryOperator tail = oneLossBesideTheRest(sum);
    double x =
        sum.parts().stream()
            .mapToDouble(
                part ->
                    part.severity()
                        .inverseLogSurvival(Math.log(1e-3 * part.severity().survival(0))))
            .min()
            .orElseThrow();
    DoubleStream.Builder amounts = DoubleStream.builder().add(0);
    double above = Math.min(1, tail.applyAsDouble(x));
    DoubleStream.Builder masses = DoubleStream.builder().add(1 - above);
    double checkedAt = x;
    for (; above > FAINTEST && x < LARGEST_AMOUNT; x *= GROWTH) {
      Deadline.check();
      double beyond = Math.min(above, tail.applyAsDouble(x * GROWTH));
      amounts.add(x * (1 + GROWTH) / 2);
      masses.add(above - beyond);
      checkedAt = above > CHECKED ? x : checkedAt;
      above = beyond;
    }
    double exact =
        new LatticeLaw(sum, Accuracy.absoluteOnly(CHECKED * AGREEMENT / 2))
                .layerLoss(checkedAt, checkedAt / 100)
            / (checkedAt / 100);
    double ours =
        (tail.applyAsDouble(checkedAt)
                + 4 * tail.applyAsDouble(checkedAt * 1.005)
                + tail.applyAsDouble(checkedAt * 1.01))
            / 6;
    return Math.abs(ours - exact) < AGREEMENT * exact
        ? Optional.of(Atoms.of(amounts.build().toArray(), masses.build().toArray()))
        : Optional.empty();
  }

  /**
   * Σ expected count × P(loss > x − R), with the rest R of the sum at its mean plus and less its
   * deviation.
   */
  private static DoubleUnaryOperator oneLossBesideTheRest(LatticeSum sum) {
    List<DoubleUnaryOperator> tails = new ArrayList<>();
    for (int i = 0; i < sum.parts().size(); i++) {
      Summand part = sum.parts().get(i);
      List<Summand> others = new ArrayList<>(sum.parts());
      others.set(i, new Summand(part.count().othersGivenOneOf(1e-12), part.severity()));
      Cumulants rest =
          others.stream().map(Summand::cumulants).reduce(Cumulants.ZERO, Cumulants::plus);
      double mean = Double.isFinite(rest.mean()) ? rest.mean() : 0;
      double deviation = Double.isFinite(rest.variance()) ? Math.sqrt(rest.variance()) : 0;
      tails.add(
          x ->
              part.count().mean()
                  * (part.severity().survival(x - mean - deviation)
                      + part.severity().survival(x - mean + deviation))
                  / 2);
    }
    return x -> tails.stream().mapToDouble(tail -> tail.applyAsDouble(x)).sum();
  }

  /**
   * Empty unless every loss is bounded, and each count is 1, Poisson's or a gamma mixture of it.
   */
  private static Optional<Atoms> listed(List<Summand> parts) {
    double step =
        parts.stream()
                .mapToDouble(part -> part.severity().inverseLogSurvival(Math.log(FAINTEST)))
                .max()
                .orElseThrow()
            / CELLS;
    if (!parts.stream()
        .allMatch(
            part ->
                Double.isFinite(step)
                    && part.severity().survival(step * CELLS) == 0
                    && (part.isSingle() || part.count() instanceof MixedPoissonCount))) {
      return Optional.empty();
    }
    double[] rates = new double[CELLS + 1];
    Optional<double[]> total = Optional.of(new double[] {1});
    for (Summand part : parts) {
      double[] loss = massesOf(part, step);
      if (part.isPoisson()) {
        Arrays.setAll(rates, k -> rates[k] + part.count().mean() * loss[k]);
      } else {
        total =
            added(
                total,
                part.count() instanceof MixedPoissonCount count
                    ? compounded(count, loss)
                    : Optional.of(loss));
      }
    }
    double rate = Arrays.stream(rates).sum();
    if (rate > 0) {
      total =
          added(
              total,
              compounded(
                  MixedPoissonCount.poisson(rate),
                  Arrays.stream(rates).map(own -> own / rate).toArray()));
    }
    return total.map(
        masses ->
            Atoms.of(
                IntStream.range(0, masses.length).mapToDouble(k -> k * step).toArray(), masses));
  }

  private static double[] massesOf(Summand part, double step) {
    double[] tail = Rounding.tail(part.severity(), step, CELLS);
    return IntStream.rangeClosed(0, CELLS)
        .mapToDouble(k -> Math.max(0, (k == 0 ? 1 : tail[k - 1]) - (k == CELLS ? 0 : tail[k])))
        .toArray();
  }

  /** P(K = k) = Σ (a + b·j/k)·f(j)·P(K = k − j), over the losses j above 0. */
  private static Optional<double[]> compounded(MixedPoissonCount all, double[] loss) {
    double share = Arrays.stream(loss, 1, loss.length).sum();
    MixedPoissonCount count = all.thinned(share);
    double beta = count.overdispersion();
    double a = beta / (1 + beta) / share;
    double b = (count.mean() - beta) / (1 + beta) / share;
    double[] masses = new double[MOST_POINTS];
    masses[0] = Math.exp(count.logNone());
    for (int k = 1, lastOfNote = 0; k < MOST_POINTS && masses[0] > FAINTEST; k++) {
      Deadline.check();
      double plain = 0;
      double weighted = 0;
      for (int j = 1; j <= Math.min(k, CELLS); j++) {
        plain += loss[j] * masses[k - j];
        weighted += j * loss[j] * masses[k - j];
      }
      masses[k] = a * plain + b * weighted / k;
      lastOfNote = masses[k] > FAINTEST ? k : lastOfNote;
      if (k > lastOfNote + CELLS) {
        return Optional.of(Arrays.copyOf(masses, k));
      }
    }
    return Optional.empty();
  }

  private static Optional<double[]> added(Optional<double[]> first, Optional<double[]> second) {
    if (first.isEmpty()
        || second.isEmpty()
        || (double) first.get().length * second.get().length > WORK) {
      return Optional.empty();
    }
    double[] one = first.get();
    double[] other = second.get();
    double[] sums = new double[one.length + other.length - 1];
    for (int i = 0; i < one.length; i++) {
      Deadline.check();
      for (int j = 0; j < other.length; j++) {
        sums[i + j] += one[i] * other[j];
      }
    }
    return Optional.of(sums);
  }
}
