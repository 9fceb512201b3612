package catsheet.index.yearly;

import catsheet.index.LayerUse;
import catsheet.index.Outcome;
import catsheet.index.exact.Accuracy;
import catsheet.loss.terms.Payout;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A layer that risk years use up between them, where they are independent once their numbers of
 * events are given. What each year is already known to use is taken off first.
 */
public final class CountedLayer implements LayerUse {
  /** A result is first sought with the error that one of this size may have. */
  private static final double USUAL_RESULT = 0.02;

  /** To within the error given. */
  private final DoubleFunction<JointCounts> counts;

  private final List<CountedYears.Year> years;
  private final double attachment;
  private final double width;
  private final double known;

  /** With each year's total by its number of events. */
  public CountedLayer(
      DoubleFunction<JointCounts> counts,
      List<IntFunction<Outcome>> totals,
      double attachment,
      double width) {
    this.counts = counts;
    this.attachment = attachment;
    this.width = width;
    Payout layer = Payout.layer(0, attachment, Double.POSITIVE_INFINITY);
    double[] used =
        totals.stream()
            .mapToDouble(total -> layer.apply(total.apply(0).scenarios().get(0).knownAmount()))
            .toArray();
    known = Arrays.stream(used).sum();
    years =
        IntStream.range(0, used.length)
            .mapToObj(year -> new CountedYears.Year(attachment + used[year], totals.get(year)))
            .toList();
  }

  /** For years that are independent as they are. */
  public static CountedLayer independent(List<Outcome> totals, double attachment, double width) {
    return new CountedLayer(
        error -> JointCounts.independent(totals.size()),
        totals.stream().<IntFunction<Outcome>>map(total -> count -> total).toList(),
        attachment,
        width);
  }

  private double left() {
    return width - known;
  }

  private boolean isUsedUp() {
    return known >= width * OfLaw.JUST_BELOW;
  }

  /** With the error that its own size allows. */
  private static double settled(DoubleUnaryOperator within, DoubleUnaryOperator tolerance) {
    double error = tolerance.applyAsDouble(USUAL_RESULT);
    while (true) {
      double value = within.applyAsDouble(error);
      if (error <= Math.max(Accuracy.LEAST_ERROR, tolerance.applyAsDouble(value))) {
        return value;
      }
      error =
          Math.max(Accuracy.LEAST_ERROR, tolerance.applyAsDouble(Math.max(value, error / 100)) / 2);
    }
  }

  @Override
  public double someChance() {
    return settled(this::someChanceWithin, Accuracy.STANDARD::onProbability);
  }

  /** Added up by the first year to reach the layer, so that a small chance keeps its digits. */
  private double someChanceWithin(double error) {
    JointCounts joint = counts.apply(error / 10);
    double[][] some = new double[years.size()][];
    Arrays.setAll(some, year -> someChances(year, joint.chances(year), 0.9 * error / some.length));
    double chance = 0;
    for (int i = 0; i < some.length; i++) {
      int first = i;
      chance +=
          joint.expectation(
              year ->
                  count ->
                      year < first ? 1 - some[year][count] : year > first ? 1 : some[year][count]);
    }
    return asShare(chance);
  }

  private double[] someChances(int year, double[] chances, double error) {
    double[] errors = CountedYears.errorsOf(chances, error);
    return IntStream.range(0, errors.length)
        .mapToDouble(
            count ->
                errors[count] >= 1
                    ? 0
                    : years
                        .get(year)
                        .total()
                        .apply(count)
                        .exact()
                        .withinAbsolute(errors[count])
                        .survival(attachment))
        .toArray();
  }

  @Override
  public double fullChance() {
    if (width == 0) {
      return someChance();
    }
    return settled(this::fullChanceWithin, Accuracy.STANDARD::onProbability);
  }

  /** For a layer of some width. */
  public double fullChanceWithin(double error) {
    return isUsedUp() ? 1 : asShare(cells().ofChance(counted(error)::fullChance, error / 2));
  }

  @Override
  public double expected() {
    return width == 0
        ? someChance()
        : settled(this::expectedWithin, share -> Accuracy.STANDARD.onLayer(share, 1));
  }

  @Override
  public double expectedWithin(double error) {
    if (width == 0) {
      return someChanceWithin(error);
    }
    if (isUsedUp()) {
      return 1;
    }
    CountedYears counted = counted(error);
    double share =
        cells()
            .ofMean(cells -> Arrays.stream(counted.tail(cells)).average().orElseThrow(), error / 2);
    return asShare((known + share * left()) / width);
  }

  /** For what is left of the layer. With the counts it takes half of the error. */
  public CountedYears counted(double error) {
    return new CountedYears(counts.apply(error / 10), years, left(), 0.4 * error);
  }

  public LayerCells cells() {
    return new LayerCells(
        years.stream().map(year -> year.total().apply(2)).toList(), attachment, left());
  }

  /** What is left below this is rounding, which must not pass for a tiny probability. */
  private static double asShare(double value) {
    return value < Accuracy.LEAST_ERROR / 10 ? 0 : Math.min(1, value);
  }
}
