package catsheet.index;

import catsheet.loss.terms.Payout;
import catsheet.numerics.Internal;

/**
 * What a contract makes of each event's loss, and how it puts the events together.
 *
 * @param scale by which each loss is first multiplied
 * @param franchise at or below which a loss counts for nothing
 * @param deductible which is then taken off
 * @param limit the most that one event counts for
 * @param takesLargest whether only the largest counts, and not their total
 */
public record EventTerms(
    double scale, double franchise, double deductible, double limit, boolean takesLargest) {
  /** Every loss whole, and all of them added. */
  public static final EventTerms NONE = of(0, 0);

  /** With no limit. */
  public static EventTerms of(double franchise, double deductible) {
    return new EventTerms(1, franchise, deductible, Double.POSITIVE_INFINITY, false);
  }

  /** A layer of what these terms, which have no limit, leave. */
  public EventTerms layered(double attachment, double width) {
    return new EventTerms(scale, franchise, deductible + attachment, width, takesLargest);
  }

  /** What one event counts for. */
  @Internal
  public Payout payout() {
    return Payout.WHOLE.times(scale).then(Payout.layer(franchise, deductible, limit));
  }
}
