package catsheet.frequency;

import catsheet.numerics.Memo;
import catsheet.numerics.Refusal;
import catsheet.numerics.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * A count known by the probability of each number. The table is built on first use and shared by
 * all counts of an equal identity, so moments and simulation do not pay for it.
 */
public final class TabulatedCount implements EventCount {
  private final Object identity;
  private final Supplier<double[]> builder;
  private final Optional<IntToDoubleFunction> knownCumulants;
  private final int exactBelow;

  private static final class Table {
    private final double[] masses;
    private final double[] tail;
    private final double mean;

    Table(double[] weights) {
      double total = Arrays.stream(weights).sum();
      masses = Arrays.stream(weights).map(weight -> weight / total).toArray();
      tail = CountTable.tailOf(masses);
      mean = Arrays.stream(tail).sum();
    }
  }

  private record Key(Object identity) implements Memo.Key<Table> {
    @Override
    public long bytesWith(Table table) {
      return 2L * Double.BYTES * table.masses.length;
    }
  }

  private TabulatedCount(
      Object identity,
      Supplier<double[]> builder,
      Optional<IntToDoubleFunction> knownCumulants,
      int exactBelow) {
    this.identity = identity;
    this.builder = builder;
    this.knownCumulants = knownCumulants;
    this.exactBelow = exactBelow;
  }

  /**
   * From weights in proportion to the probabilities.
   *
   * @param identity all that the weights depend on, with value equality
   */
  public static TabulatedCount of(Object identity, Supplier<double[]> weights) {
    return new TabulatedCount(identity, weights, Optional.empty(), Integer.MAX_VALUE);
  }

  /** The same count, with its cumulants given by order in closed form. */
  public TabulatedCount withCumulants(IntToDoubleFunction cumulants) {
    return new TabulatedCount(identity, builder, Optional.of(cumulants), exactBelow);
  }

  /**
   * For a table whose long tail is lumped together from this count on. That is harmless wherever so
   * many losses are certain to pass the amount in question, and refused elsewhere.
   */
  TabulatedCount lumpedFrom(int count) {
    return new TabulatedCount(identity, builder, knownCumulants, count);
  }

  /** The probability of each number from 0 up, unless part of the tail is lumped. */
  public Optional<double[]> masses() {
    return lumpedMass() > 0 ? Optional.empty() : Optional.of(table().masses.clone());
  }

  private Table table() {
    return Memo.get(new Key(identity), () -> new Table(builder.get()));
  }

  private double lumpedMass() {
    double[] tail = table().tail;
    return exactBelow < tail.length ? tail[exactBelow] : 0;
  }

  /**
   * Refuses where the lumped counts, each event of which passes with this chance, could move a
   * probability by more than the error.
   */
  private void requireLumpHarmless(double chance, double error) {
    if (lumpedMass() * Math.pow(chance, exactBelow) > Math.max(1e-18, error)) {
      throw Refusal.of(
              "The frequency can bring more than %s events, and at this amount their number matters."
                  + " Check the frequency's vol, or look less far ahead.",
              exactBelow)
          .orMethod("mc");
    }
  }

  @Override
  public double mean() {
    return cumulant(1);
  }

  @Override
  public double cumulant(int order) {
    if (knownCumulants.isPresent()) {
      return knownCumulants.get().applyAsDouble(order);
    }
    double variance = order == 4 ? centralMoment(2) : 0;
    return order == 1 ? table().mean : centralMoment(order) - 3 * variance * variance;
  }

  private double centralMoment(int order) {
    Table table = table();
    double sum = 0;
    for (int n = 0; n < table.masses.length; n++) {
      sum += table.masses[n] * Math.pow(n - table.mean, order);
    }
    return sum;
  }

  @Override
  public double noneOf(double share) {
    double none = total(survivors(share, 0));
    requireLumpHarmless(share > 0 ? 1 - share : 0, 1e-7 * none);
    return none;
  }

  @Override
  public double anyOf(double share) {
    double[] tail = table().tail;
    double sum = 0;
    for (int n = tail.length - 1; n >= 0; n--) {
      sum = sum * (1 - share) + tail[n];
    }
    return share * sum;
  }

  @Override
  public double oneOf(double share) {
    return share * total(checkedSurvivors(share, 1));
  }

  @Override
  public EventCount givenNoneOf(double share) {
    return share == 0
        ? this
        : of(List.of(identity, "none", share), () -> checkedSurvivors(share, 0));
  }

  @Override
  public EventCount othersGivenOneOf(double share) {
    return of(List.of(identity, "one", share), () -> checkedSurvivors(share, 1));
  }

  private double[] checkedSurvivors(double share, int ofTheKind) {
    requireLumpHarmless(share > 0 ? 1 - share : 0, 0);
    return survivors(share, ofTheKind);
  }

  /** For each n, the weight of n events not of the kind beside 0 or 1 that are. */
  private double[] survivors(double share, int ofTheKind) {
    double[] masses = table().masses;
    double[] weights = new double[masses.length];
    int size = 0;
    for (double chance = 1; size + ofTheKind < masses.length && chance > 1e-300; size++) {
      weights[size] = masses[size + ofTheKind] * chance * (ofTheKind == 0 ? 1 : size + 1);
      chance *= 1 - share;
    }
    return Arrays.copyOf(weights, Math.max(1, size));
  }

  private static double total(double[] weights) {
    return Arrays.stream(weights).sum();
  }

  @Override
  public Spectrum sumOf(Spectrum amount) {
    requireLumpHarmless(1 - amount.atRealPoint(), 0);
    return amount.tabulatedSum(table().tail);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TabulatedCount count && identity.equals(count.identity);
  }

  @Override
  public int hashCode() {
    return identity.hashCode();
  }
}
