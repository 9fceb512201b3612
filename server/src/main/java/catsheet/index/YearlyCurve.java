package catsheet.index;

import catsheet.index.exact.Accuracy;
import catsheet.index.yearly.CountedLayer;
import catsheet.index.yearly.CountedYears;
import catsheet.index.yearly.LayerCells;
import catsheet.index.yearly.SharedLevel;
import catsheet.loss.Atoms;
import catsheet.loss.Discrete;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The probability that risk years together use more than each share of their layer. */
@Internal
public final class YearlyCurve {
  /** The top of the curve is its mean over this last share of the layer. */
  private static final int TOP_CELLS = 256;

  private final OptionalDouble levelShape;
  private final LayerCells cells;
  private final Optional<LayerUse.OfLaw> oneLaw;

  /** Given the level that they share, and the error allowed. */
  private final BiFunction<OptionalDouble, Double, CountedYears> years;

  private YearlyCurve(
      OptionalDouble levelShape,
      LayerCells cells,
      Optional<LayerUse.OfLaw> oneLaw,
      BiFunction<OptionalDouble, Double, CountedYears> years) {
    this.levelShape = levelShape;
    this.cells = cells;
    this.oneLaw = oneLaw;
    this.years = years;
  }

  static YearlyCurve linked(CountedLayer years) {
    return new YearlyCurve(
        OptionalDouble.empty(),
        years.cells(),
        Optional.empty(),
        (level, error) -> years.counted(error));
  }

  /** For years that are independent, given a gamma level if it has a shape. */
  static YearlyCurve independent(
      Function<OptionalDouble, List<Outcome>> totals,
      OptionalDouble levelShape,
      double attachment,
      double width) {
    List<Outcome> alone = totals.apply(OptionalDouble.empty());
    return new YearlyCurve(
        levelShape,
        new LayerCells(alone, attachment, width),
        levelShape.isEmpty() ? listed(alone, attachment, width) : Optional.empty(),
        (level, error) ->
            CountedLayer.independent(totals.apply(level), attachment, width).counted(error));
  }

  private static Optional<LayerUse.OfLaw> listed(
      List<Outcome> totals, double attachment, double width) {
    Payout layer = Payout.layer(0, attachment, width);
    List<Optional<Atoms>> years =
        totals.stream().map(total -> total.exact().atomsUpTo(attachment + width)).toList();
    if (years.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    List<Outcome> uses =
        years.stream()
            .map(atoms -> Outcome.of(new Discrete(atoms.get().moved(layer::apply).normalised())))
            .toList();
    return Optional.of(new LayerUse.OfLaw(Outcome.sumOf(uses).exact(), 0, width));
  }

  /** The law of the years' total use, where each is a list of atoms. Its steps are then exact. */
  public Optional<LayerUse.OfLaw> asOneLaw() {
    return oneLaw;
  }

  /** Roughly the probability at the top of the layer, or 0 if it is too small to calculate. */
  public double leastChance() {
    for (double error = 1e-7; error > Accuracy.LEAST_ERROR / 200; error /= 100) {
      double allowed = error;
      double least =
          SharedLevel.refined(
              levelShape,
              10 * allowed,
              levels -> tail(levels, given(levels, allowed), TOP_CELLS)[TOP_CELLS - 1]);
      if (least > 50 * error) {
        return least;
      }
    }
    return 0;
  }

  /**
   * The mean over the layer of a function of the probability.
   *
   * @param steepest the most by which it magnifies an error in any of them
   */
  public double meanOf(DoubleUnaryOperator function, double steepest, double error) {
    return SharedLevel.refined(
        levelShape,
        error / 2,
        levels -> {
          List<CountedYears> given = given(levels, error / 2 / steepest);
          return cells.ofMean(
              count ->
                  Arrays.stream(tail(levels, given, count)).map(function).average().orElseThrow(),
              error / 4);
        });
  }

  private List<CountedYears> given(List<SharedLevel> levels, double error) {
    return levels.stream().map(level -> years.apply(level.value(), error)).toList();
  }

  private static double[] tail(List<SharedLevel> levels, List<CountedYears> given, int cells) {
    double[] tail = new double[cells];
    for (int i = 0; i < levels.size(); i++) {
      double[] own = given.get(i).tail(cells);
      double weight = levels.get(i).weight();
      Arrays.setAll(tail, k -> tail[k] + weight * own[k]);
    }
    return tail;
  }
}
