package catsheet.index;

import catsheet.index.exact.Accuracy;
import catsheet.index.yearly.CountedLayer;
import catsheet.index.yearly.IndependentYears;
import catsheet.index.yearly.LayerCells;
import catsheet.index.yearly.LinkedCounts;
import catsheet.index.yearly.SharedLevel;
import catsheet.loss.Cumulants;
import catsheet.loss.Law;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Draws;
import catsheet.numerics.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One layer that each risk year's total reaches by itself, and that they use up between them. Where
 * the years share a gamma level they are independent given it, and each result is averaged over
 * that level. Years that are linked by their counts are left to {@link CountedLayer}.
 */
public final class YearlyLayers implements LayerUse {
  private static final int MOST_YEARS = 100;
  private static final double SAME_TIME = 1e-9;

  private final Periods periods;
  private final Optional<Periods.Link> link;
  private final OptionalDouble levelShape;
  private final double now;
  private final double horizon;
  private final double attachment;
  private final double width;

  private YearlyLayers(LossIndex index, double horizon, double attachment, double width) {
    periods = index.periods();
    // With only one year still open, it does not matter how years depend on each other.
    now = index.now();
    boolean isSeveral = yearsTo(horizon) - Math.floor(now) > 1;
    link = isSeveral ? periods.link() : Optional.empty();
    levelShape = isSeveral && link.isEmpty() ? periods.levelShape() : OptionalDouble.empty();
    this.horizon = horizon;
    this.attachment = attachment;
    this.width = width;
  }

  /** A width of 0 is a layer that any one year uses whole. The method is exact or simulation. */
  public static LayerUse of(
      LossIndex index, double horizon, double attachment, double width, Method method) {
    if (yearsTo(horizon) == 1) {
      return new OfLaw(method.lawOf(index, horizon), attachment, width);
    }
    if (index instanceof FirstYear first) {
      return of(first.longer().get(), horizon, attachment, width, method);
    } else if (index instanceof Blend blend) {
      return blend.averaged(view -> of(view, horizon, attachment, width, method));
    }
    if (method == Method.MC) {
      return new OfLaw(method.lawOf(new Excesses(index, attachment), horizon), 0, width);
    }
    YearlyLayers layers = new YearlyLayers(index, horizon, attachment, width);
    return layers.link.isPresent() ? layers.linked() : layers;
  }

  /** The exceedance probabilities across a layer of some width, of which nothing is used yet. */
  public static YearlyCurve curve(
      LossIndex index, double horizon, double attachment, double width) {
    YearlyLayers layers = new YearlyLayers(index, horizon, attachment, width);
    return layers.link.isPresent()
        ? YearlyCurve.linked(layers.linked())
        : YearlyCurve.independent(layers::years, layers.levelShape, attachment, width);
  }

  /** The total of the risk year that holds the horizon, up to then. */
  public static Law lawOfLastYear(LossIndex index, double horizon) {
    int years = yearsTo(horizon);
    return (years == 1
            ? index.at(horizon)
            : index.periods().between(years - 1, horizon, horizon, OptionalDouble.empty()))
        .exact();
  }

  private static int yearsTo(double horizon) {
    if (horizon > MOST_YEARS) {
      throw Refusal.of(
          "The trigger \"annual\" takes up to %s years, but the term is %s.", MOST_YEARS, horizon);
    }
    return (int) Math.max(1, Math.ceil(horizon - SAME_TIME));
  }

  private double endOf(int year) {
    return year == yearsTo(horizon) - 1 ? horizon : year + 1;
  }

  private List<Outcome> years(OptionalDouble level) {
    return IntStream.range(0, yearsTo(horizon))
        .mapToObj(year -> periods.between(year, endOf(year), horizon, level))
        .toList();
  }

  /** Where each year's events to come start, and last where they end. */
  private double[] linkedTimes() {
    double end = Math.min(horizon, link.orElseThrow().eventsEnd());
    double start = Math.min(now, end);
    return IntStream.rangeClosed(0, yearsTo(horizon))
        .mapToDouble(year -> Math.max(start, Math.min(end, endOf(year - 1))))
        .toArray();
  }

  /** Each year's total, by the number of its events to come. */
  private List<IntFunction<Outcome>> countedYears() {
    return IntStream.range(0, yearsTo(horizon))
        .<IntFunction<Outcome>>mapToObj(
            year -> {
              Map<Integer, Outcome> made = new ConcurrentHashMap<>();
              return count ->
                  made.computeIfAbsent(count, n -> periods.counted(year, endOf(year), horizon, n));
            })
        .toList();
  }

  private CountedLayer linked() {
    List<IntFunction<Outcome>> totals = countedYears();
    LinkedCounts counts =
        new LinkedCounts(link.orElseThrow().chain(), linkedTimes(), totals, attachment + width);
    return new CountedLayer(counts::within, totals, attachment, width);
  }

  /** Draws what the years share, and gives them as they are then: independent. */
  private Function<UniformRandomProvider, List<Outcome>> yearsSampler() {
    if (link.isPresent()) {
      List<IntFunction<Outcome>> totals = countedYears();
      return link.get()
          .chain()
          .countsSampler(linkedTimes())
          .andThen(
              counts ->
                  IntStream.range(0, counts.length)
                      .mapToObj(year -> totals.get(year).apply(counts[year]))
                      .toList());
    }
    List<Outcome> independent = years(OptionalDouble.empty());
    double shape = levelShape.orElse(0);
    return random ->
        shape == 0
            ? independent
            : years(OptionalDouble.of(Math.max(1e-30, Draws.gamma(shape, random) / shape)));
  }

  /** The sum over the years, each with its own law, which bounds a result and sets its scale. */
  private double bound(ToDoubleFunction<Law> quantity) {
    return years(OptionalDouble.empty()).stream().map(Outcome::exact).mapToDouble(quantity).sum();
  }

  @Override
  public double someChance() {
    return someChanceWithin(
        Math.max(
            Accuracy.LEAST_ERROR,
            Accuracy.STANDARD.onProbability(bound(law -> law.survival(attachment)))));
  }

  private double someChanceWithin(double error) {
    return averaged(error, years -> years.someChance(error / 2));
  }

  @Override
  public double fullChance() {
    if (width == 0) {
      return someChance();
    }
    double scale =
        Math.max(
            bound(law -> law.survival(attachment + width)),
            Math.pow(bound(law -> law.layerLoss(attachment, width)) / width, 2) / 10);
    double error = Math.max(Accuracy.LEAST_ERROR, Accuracy.STANDARD.onProbability(scale));
    return new LayerCells(years(OptionalDouble.empty()), attachment, width)
            .hasRoundAtomsAmongOthers()
        ? overLevels(
            error,
            years -> CountedLayer.independent(years, attachment, width).fullChanceWithin(error / 2))
        : averaged(error, years -> years.fullChance(error / 2));
  }

  @Override
  public double expected() {
    return width == 0
        ? someChance()
        : expectedWithin(
            Math.max(
                Accuracy.LEAST_ERROR,
                Accuracy.STANDARD.onLayer(
                    bound(law -> law.layerLoss(attachment, width)) / width, 1)));
  }

  @Override
  public double expectedWithin(double error) {
    return width == 0
        ? someChanceWithin(error)
        : averaged(error, years -> years.expected(error / 2));
  }

  private double averaged(double error, ToDoubleFunction<IndependentYears> quantity) {
    return overLevels(
        error, years -> quantity.applyAsDouble(new IndependentYears(years, attachment, width)));
  }

  private double overLevels(double error, ToDoubleFunction<List<Outcome>> quantity) {
    Map<OptionalDouble, Double> given = new HashMap<>();
    return Math.min(
        1,
        SharedLevel.refined(
            levelShape,
            error,
            levels -> {
              double sum = 0;
              for (SharedLevel level : levels) {
                sum +=
                    level.weight()
                        * given.computeIfAbsent(
                            level.value(), value -> quantity.applyAsDouble(years(value)));
              }
              return sum;
            }));
  }

  /** The sum of the years' excesses over the attachment, which can only be simulated. */
  private record Excesses(LossIndex index, double attachment) implements LossIndex {
    @Override
    public Outcome at(double horizon) {
      Function<UniformRandomProvider, List<Outcome>> years =
          new YearlyLayers(index, horizon, attachment, 0).yearsSampler();
      Payout excess = Payout.layer(0, attachment, Double.POSITIVE_INFINITY);
      return new Outcome(
          terms -> List.of(),
          () -> Cumulants.ZERO,
          (random, terms) -> {
            double total = 0;
            for (Outcome year : years.apply(random)) {
              total += excess.apply(year.sample(random));
            }
            return total;
          });
    }

    @Override
    public LossIndex given(double now, List<KnownEvent> events) {
      return new Excesses(index.given(now, events), attachment);
    }

    @Override
    public double now() {
      return index.now();
    }
  }
}
