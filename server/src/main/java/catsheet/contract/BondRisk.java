package catsheet.contract;

import catsheet.index.LayerUse;
import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.loss.Atoms;
import catsheet.numerics.Bisection;
import catsheet.numerics.Check;
import catsheet.numerics.Internal;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The risk of a bond's principal over its term, and the attachment that gives a wanted risk. */
public final class BondRisk {
  private static final double ATTACHMENT_ERROR = 1e-9;
  private static final int MOST_DOUBLINGS = 200;

  /** What an underwriter is quoted. Each expected loss is a share of face, after any recovery. */
  public enum Metric {
    ATTACHMENT_PROBABILITY,
    EXHAUSTION_PROBABILITY,
    EXPECTED_LOSS,
    ANNUAL_EXPECTED_LOSS,
    CONDITIONAL_EXPECTED_LOSS;

    /** As a formula names it. */
    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  private BondRisk() {}

  /** Empty for a ratio with nothing to divide by. */
  public static Map<Metric, OptionalDouble> metrics(Bond bond, LossIndex index) {
    Map<Metric, OptionalDouble> metrics = new EnumMap<>(Metric.class);
    eachMetric(bond, index).forEach((metric, figure) -> metrics.put(metric, figure.get()));
    return metrics;
  }

  /**
   * Each but the expected loss is worked out when it is asked for, and may be refused by itself.
   */
  @Internal
  public static Map<Metric, Supplier<OptionalDouble>> eachMetric(Bond bond, LossIndex index) {
    LayerUse erosion = erosion(bond, index);
    double expected = erosion.expected();
    double loss = (1 - bond.recovery()) * expected;
    // Each has its own error, which must not upset their order where they are all but equal.
    LazyFigure some = new LazyFigure(() -> Math.max(expected, erosion.someChance()));
    Map<Metric, Supplier<OptionalDouble>> metrics = new EnumMap<>(Metric.class);
    metrics.put(Metric.ATTACHMENT_PROBABILITY, () -> OptionalDouble.of(some.get()));
    metrics.put(
        Metric.EXHAUSTION_PROBABILITY,
        () -> OptionalDouble.of(Math.min(expected, erosion.fullChance())));
    metrics.put(Metric.EXPECTED_LOSS, () -> OptionalDouble.of(loss));
    metrics.put(
        Metric.ANNUAL_EXPECTED_LOSS,
        () ->
            bond.maturity() == index.now()
                ? OptionalDouble.empty()
                : OptionalDouble.of(annualLoss(bond, index, erosion, expected)));
    metrics.put(
        Metric.CONDITIONAL_EXPECTED_LOSS,
        () -> some.get() == 0 ? OptionalDouble.empty() : OptionalDouble.of(loss / some.get()));
    return metrics;
  }

  private static LayerUse erosion(Bond bond, LossIndex index) {
    return BondPricer.erosion(
        bond, index, index.requireAhead(bond.maturity(), "maturity"), Method.EXACT);
  }

  /** The loss still to come over the years left, from the erosion at maturity and its mean. */
  static double annualLoss(Bond bond, LossIndex index, LayerUse erosion, double expected) {
    double yearsLeft = Check.positive(bond.maturity() - index.now(), "The time left to maturity");
    double past = erodedByNow(bond, index);
    double toCome = expected - past;
    if (past > 0 && !(erosion instanceof LayerUse.OfLaw)) {
      // One law sets what is known apart, but the years' error was judged with it.
      toCome = erosion.expectedWithin(Math.max(1e-10, Math.min(1e-6, 1e-5 * toCome))) - past;
    }
    return Math.abs(toCome) < Atoms.SAME_AMOUNT * past
        ? 0
        : (1 - bond.recovery()) * toCome / yearsLeft;
  }

  static double erodedByNow(Bond bond, LossIndex index) {
    return index.now() == 0
        ? 0
        : BondPricer.erosion(bond, index, index.now(), Method.EXACT).expected();
  }

  private static double metric(Bond bond, LossIndex index, Metric metric) {
    LayerUse erosion = erosion(bond, index);
    return switch (metric) {
      case ATTACHMENT_PROBABILITY -> erosion.someChance();
      case EXHAUSTION_PROBABILITY -> erosion.fullChance();
      case EXPECTED_LOSS -> (1 - bond.recovery()) * erosion.expected();
      case ANNUAL_EXPECTED_LOSS -> annualLoss(bond, index, erosion, erosion.expected());
      case CONDITIONAL_EXPECTED_LOSS ->
          throw new IllegalArgumentException("It need not fall as the attachment rises");
    };
  }

  /**
   * The least attachment at which the metric is at most the target, for a layer of the bond's own
   * width. The loss still to come need not fall as the attachment rises through the known losses,
   * so for that metric the layer is sought above them.
   */
  public static double attachmentFor(Bond bond, LossIndex index, Metric metric, double target) {
    Check.probability(target, "target");
    Map<Double, Double> known = new HashMap<>();
    DoubleUnaryOperator at =
        attachment ->
            known.computeIfAbsent(
                attachment, from -> metric(bond.attachingAt(from), index, metric));
    double least = metric == Metric.ANNUAL_EXPECTED_LOSS ? leastUntouched(bond, index) : 0;
    double size = bond.attachment() + bond.width() > 0 ? bond.attachment() + bond.width() : 1;
    double high = least + size;
    for (int doublings = 0; at.applyAsDouble(high) > target; doublings++) {
      if (doublings == MOST_DOUBLINGS || (bond.width() > 0 && high > bond.width() * 1e9)) {
        throw Refusal.of("No attachment brings the %s down to %s.", metric.words(), target);
      }
      high *= 2;
    }
    double low = Math.max(least, high / 2);
    if (at.applyAsDouble(low) <= target) {
      high = low;
      low = least;
    }
    double highest = at.applyAsDouble(low);
    if (highest < target) {
      throw Refusal.of(
          "target is %s, but the %s is only %s even at an attachment of %s%s.",
          target,
          metric.words(),
          NumberText.rounded(highest, 5),
          NumberText.rounded(low, 6),
          low > 0 ? ", which the known events just reach" : "");
    }
    if (highest > target) {
      new BrentSolver(ATTACHMENT_ERROR / 4, high * 1e-30, 0)
          .findRoot(attachment -> excess(at.applyAsDouble(attachment), target), low, high);
    }
    return known.keySet().stream()
        .filter(attachment -> known.get(attachment) <= target)
        .min(Double::compare)
        .orElseThrow();
  }

  /**
   * 0 stops the search, just under the target. A metric that falls in steps, as on a loss table,
   * can equal the target over a range, and the search must then go on to that range's start.
   */
  private static double excess(double value, double target) {
    double excess = value / target - 1;
    if (value > target) {
      return Math.max(excess, Atoms.SAME_AMOUNT);
    }
    return excess < -ATTACHMENT_ERROR
        ? excess
        : excess < -Atoms.SAME_AMOUNT ? 0 : -Atoms.SAME_AMOUNT;
  }

  /** The least attachment that the known events do not pass. */
  private static double leastUntouched(Bond bond, LossIndex index) {
    DoublePredicate isUntouched =
        attachment -> erodedByNow(bond.movedTo(attachment, 0), index) == 0;
    return isUntouched.test(0) ? 0 : Bisection.least(isUntouched, 0, Double.MAX_VALUE / 2);
  }
}
