package catsheet.contract;

import catsheet.index.EventTerms;
import catsheet.numerics.Check;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import catsheet.treaty.Treaty;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The terms of a catastrophe bond of face 1.
 *
 * @param attachment the loss above which principal is lost, in the index's units
 * @param maturity years from the start of the risk period
 * @param exhaustion the loss at which all that can be lost is lost. Without one, all of it is lost
 *     as soon as the attachment is exceeded
 * @param coupon a yearly rate on the outstanding principal
 * @param recovery the share of principal that is never at risk
 * @param frequency coupons a year
 * @param eventTerms the franchise or deductible that each event passes first
 * @param isFloating whether the coupon is a spread over the forward rate
 */
public record Bond(
    double attachment,
    double maturity,
    OptionalDouble exhaustion,
    double coupon,
    double recovery,
    double frequency,
    Trigger trigger,
    EventTerms eventTerms,
    boolean isFloating) {
  /** Which losses the layer is put on. */
  public enum Trigger {
    /** The whole term's total. */
    AGGREGATE,
    /** Each risk year's total; the years' erosion adds up. */
    ANNUAL,
    /** Each event; the events' erosion adds up. */
    OCCURRENCE
  }

  private static final int MOST_COUPONS = 1200;

  /** A date within a thirtieth of a second of now is now, however its subtraction was rounded. */
  private static final double SAME_TIME = 1e-9;

  public Bond {
    Check.notNegative(attachment, "attachment");
    Check.positive(maturity, "maturity");
    if (exhaustion.isPresent()
        && Check.finite(exhaustion.getAsDouble(), "exhaustion") <= attachment) {
      throw Refusal.of(
          "exhaustion must be above the attachment (%s), but is %s. It is the loss at which the"
              + " layer is used up, not the layer's width.",
          attachment, exhaustion.getAsDouble());
    }
    Check.share(coupon, "coupon");
    Check.notNegative(eventTerms.franchise(), "franchise");
    Check.notNegative(eventTerms.deductible(), "deductible");
    if (eventTerms.franchise() > 0 && eventTerms.deductible() > 0) {
      throw new Refusal(
          "franchise and deductible are both given, but each event passes only one. Leave the other out.");
    }
    Check.share(recovery, "recovery");
    if (Check.positive(frequency, "frequency") * maturity > MOST_COUPONS) {
      throw Refusal.of(
          "maturity (%s) and frequency (%s) give more than %s coupon dates. maturity is in years"
              + " from the start of the risk period, not a calendar date.",
          maturity, frequency, MOST_COUPONS);
    }
  }

  /** The layer's width; 0 where all is lost at the attachment. */
  double width() {
    return exhaustion.orElse(attachment) - attachment;
  }

  /** Its layer in a treaty's terms, which pay the share of face that is lost in one risk year. */
  public Treaty cover() {
    boolean isPerEvent = trigger == Trigger.OCCURRENCE;
    return new Treaty(
        isPerEvent
            ? eventTerms.layered(attachment, width() == 0 ? Double.POSITIVE_INFINITY : width())
            : eventTerms,
        isPerEvent ? 0 : attachment,
        width(),
        (1 - recovery) / (width() == 0 ? 1 : width()),
        List.of(),
        maturity);
  }

  /** The same terms on a layer that starts elsewhere. */
  @Internal
  public Bond attachingAt(double another) {
    return movedTo(another, width());
  }

  /** The same terms on a layer that starts elsewhere, with this width. */
  Bond movedTo(double newAttachment, double newWidth) {
    return new Bond(
        newAttachment,
        maturity,
        newWidth == 0 ? OptionalDouble.empty() : OptionalDouble.of(newAttachment + newWidth),
        coupon,
        recovery,
        frequency,
        trigger,
        eventTerms,
        isFloating);
  }

  /** The coupon dates later than {@code now}, counted back from maturity. */
  double[] couponDatesAfter(double now) {
    return IntStream.rangeClosed(0, MOST_COUPONS)
        .mapToDouble(periodsBack -> maturity - periodsBack / frequency)
        .takeWhile(date -> date > now + SAME_TIME)
        .toArray();
  }
}
