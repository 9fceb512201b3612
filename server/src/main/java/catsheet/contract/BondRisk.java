package catsheet.contract;

import catsheet.index.LayerUse;
import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.numerics.Check;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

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
    LayerUse erosion = erosion(bond, index);
    // Each has its own error, which must not upset their order where they are all but equal.
    double expected = erosion.expected();
    double some = Math.max(expected, erosion.someChance());
    double loss = (1 - bond.recovery()) * expected;
    double yearsLeft = bond.maturity() - index.now();
    Map<Metric, OptionalDouble> metrics = new EnumMap<>(Metric.class);
    metrics.put(Metric.ATTACHMENT_PROBABILITY, OptionalDouble.of(some));
    metrics.put(
        Metric.EXHAUSTION_PROBABILITY, OptionalDouble.of(Math.min(expected, erosion.fullChance())));
    metrics.put(Metric.EXPECTED_LOSS, OptionalDouble.of(loss));
    metrics.put(
        Metric.ANNUAL_EXPECTED_LOSS,
        yearsLeft == 0 ? OptionalDouble.empty() : OptionalDouble.of(loss / yearsLeft));
    metrics.put(
        Metric.CONDITIONAL_EXPECTED_LOSS,
        some == 0 ? OptionalDouble.empty() : OptionalDouble.of(loss / some));
    return metrics;
  }

  private static LayerUse erosion(Bond bond, LossIndex index) {
    return BondPricer.erosion(
        bond, index, index.requireAhead(bond.maturity(), "maturity"), Method.EXACT);
  }

  private static double metric(Bond bond, LossIndex index, Metric metric) {
    LayerUse erosion = erosion(bond, index);
    return switch (metric) {
      case ATTACHMENT_PROBABILITY -> erosion.someChance();
      case EXHAUSTION_PROBABILITY -> erosion.fullChance();
      case EXPECTED_LOSS -> (1 - bond.recovery()) * erosion.expected();
      case ANNUAL_EXPECTED_LOSS ->
          (1 - bond.recovery())
              * erosion.expected()
              / Check.positive(bond.maturity() - index.now(), "The time left to maturity");
      case CONDITIONAL_EXPECTED_LOSS ->
          throw new IllegalArgumentException("It need not fall as the attachment rises");
    };
  }

  /**
   * The least attachment at which the metric is at most the target, for a layer of the bond's own
   * width. Bisection finds it even where the metric falls in steps, as it does on a loss table.
   */
  public static double attachmentFor(Bond bond, LossIndex index, Metric metric, double target) {
    Check.probability(target, "target");
    DoubleUnaryOperator at =
        attachment -> metric(bond.movedTo(attachment, bond.width()), index, metric);
    double highest = at.applyAsDouble(0);
    if (highest < target) {
      throw Refusal.of(
          "target is %s, but the %s is only %s even at an attachment of 0.",
          target, metric.words(), NumberText.rounded(highest, 5));
    }
    double start = bond.attachment() + bond.width() > 0 ? bond.attachment() + bond.width() : 1;
    double low = 0;
    double high = start;
    for (int doublings = 0; at.applyAsDouble(high) > target; doublings++) {
      if (doublings == MOST_DOUBLINGS || (bond.width() > 0 && high > bond.width() * 1e9)) {
        throw Refusal.of("No attachment brings the %s down to %s.", metric.words(), target);
      }
      low = high;
      high *= 2;
    }
    while (high - low > ATTACHMENT_ERROR * high && high > start * 1e-30) {
      double middle = (low + high) / 2;
      if (at.applyAsDouble(middle) > target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
