package catsheet.index;

import catsheet.loss.Cumulants;
import catsheet.loss.Gamma;
import catsheet.loss.Law;
import catsheet.numerics.Draws;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One layer that each risk year's total reaches by itself, and that they use up between them. Where
 * the years share a gamma level they are independent given it, and each result is averaged over
 * that level.
 */
public final class YearlyLayers implements LayerUse {
  private static final int MOST_YEARS = 100;
  private static final double SAME_TIME = 1e-9;
  private static final double LEAST_ERROR = 1e-12;

  // The tanh-sinh rule: beyond this reach its weights are below 1e-20.
  private static final double REACH = 3.5;
  private static final double FINEST_STEP = 1.0 / 128;

  private final Periods periods;
  private final OptionalDouble levelShape;
  private final double horizon;
  private final double attachment;
  private final double width;

  private YearlyLayers(LossIndex index, double horizon, double attachment, double width) {
    periods = index.periods();
    // With only one year still open, it does not matter how years depend on each other.
    levelShape =
        yearsTo(horizon) - Math.floor(index.now()) > 1
            ? periods.levelShape()
            : OptionalDouble.empty();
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
    return method == Method.MC
        ? new OfLaw(method.lawOf(new Excesses(index, attachment), horizon), 0, width)
        : new YearlyLayers(index, horizon, attachment, width);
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

  private List<Outcome> years(OptionalDouble level) {
    int count = yearsTo(horizon);
    return IntStream.range(0, count)
        .mapToObj(
            year -> periods.between(year, year == count - 1 ? horizon : year + 1, horizon, level))
        .toList();
  }

  /** The sum over the years, each with its own law, which bounds a result and sets its scale. */
  private double bound(ToDoubleFunction<Law> quantity) {
    return years(OptionalDouble.empty()).stream().map(Outcome::exact).mapToDouble(quantity).sum();
  }

  @Override
  public double someChance() {
    return someChanceWithin(
        Math.max(
            LEAST_ERROR, Accuracy.STANDARD.onProbability(bound(law -> law.survival(attachment)))));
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
    double error = Math.max(LEAST_ERROR, Accuracy.STANDARD.onProbability(scale));
    return averaged(error, years -> years.fullChance(error / 2));
  }

  @Override
  public double expected() {
    return width == 0
        ? someChance()
        : expectedWithin(
            Math.max(
                LEAST_ERROR,
                Accuracy.STANDARD.onLayer(
                    bound(law -> law.layerLoss(attachment, width)) / width, 1)));
  }

  @Override
  public double expectedWithin(double error) {
    return width == 0
        ? someChanceWithin(error)
        : averaged(error, years -> years.expected(error / 2));
  }

  /**
   * Over the level's quantile u = 1/(1 + e^(−π·sinh t)), by the trapezoid rule in t with its step
   * halved.
   */
  private double averaged(double error, ToDoubleFunction<IndependentYears> quantity) {
    ToDoubleFunction<OptionalDouble> given =
        level -> quantity.applyAsDouble(new IndependentYears(years(level), attachment, width));
    if (levelShape.isEmpty()) {
      return given.applyAsDouble(levelShape);
    }
    Gamma level = new Gamma(levelShape.getAsDouble(), 1 / levelShape.getAsDouble());
    double sum = 0;
    double last = Double.NaN;
    for (double step = 0.5; step >= FINEST_STEP; step /= 2) {
      boolean isFirst = Double.isNaN(last);
      for (double t = -REACH + (isFirst ? 0 : step); t <= REACH; t += isFirst ? step : 2 * step) {
        double odds = Math.exp(Math.PI * Math.sinh(t));
        double weight = Math.PI * Math.cosh(t) * odds / ((1 + odds) * (1 + odds));
        if (weight > error / 1000) {
          sum +=
              weight
                  * given.applyAsDouble(
                      OptionalDouble.of(
                          Math.max(1e-30, level.inverseLogSurvival(-Math.log1p(odds)))));
        }
      }
      if (Math.abs(sum * step - last) <= error / 2) {
        return Math.min(1, sum * step);
      }
      last = sum * step;
    }
    throw IndependentYears.outOfReach();
  }

  /** The sum of the years' excesses over the attachment, which can only be simulated. */
  private record Excesses(LossIndex index, double attachment) implements LossIndex {
    @Override
    public Outcome at(double horizon) {
      YearlyLayers layers = new YearlyLayers(index, horizon, attachment, 0);
      List<Outcome> independent = layers.years(OptionalDouble.empty());
      EventTerms excess = EventTerms.of(0, attachment);
      return new Outcome(
          terms -> List.of(),
          () -> Cumulants.ZERO,
          (random, terms) -> {
            double shape = layers.levelShape.orElse(0);
            double total = 0;
            for (Outcome year :
                shape == 0
                    ? independent
                    : layers.years(
                        OptionalDouble.of(Math.max(1e-30, Draws.gamma(shape, random) / shape)))) {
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
