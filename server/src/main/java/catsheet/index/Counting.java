package catsheet.index;

import catsheet.index.exact.Summand;
import catsheet.loss.Distribution;
import catsheet.loss.terms.PaidLoss;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Deadline;
import catsheet.numerics.Memo;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How an outcome's events are counted: what each counts for, and how they are put together.
 *
 * @param scale by which a simulated loss is first multiplied
 */
record Counting(double scale, Payout payout, boolean takesLargest) {
  static final Counting TOTAL = new Counting(1, Payout.WHOLE, false);
  static final Counting LARGEST = new Counting(1, Payout.WHOLE, true);

  private record Key(Distribution loss, Payout payout) implements Memo.Key<Distribution> {
    @Override
    public long bytesWith(Distribution counted) {
      return loss.bytes() + counted.bytes();
    }
  }

  /** A plain distribution may be below 0, and whole it stays so. */
  double apply(double loss) {
    return payout.equals(Payout.WHOLE) ? scale * loss : payout.apply(scale * loss);
  }

  /** Of two amounts that have each been counted. */
  double join(double first, double second) {
    return takesLargest ? Math.max(first, second) : first + second;
  }

  /** So many random events, put together. */
  double sample(Distribution severity, long count, UniformRandomProvider random) {
    if (payout.isProportional() && !takesLargest) {
      return apply(severity.sampleSum(count, random));
    }
    double total = 0;
    for (long i = 1; i <= count; i++) {
      total = join(total, apply(severity.sample(random)));
      if (i % 4096 == 0) {
        Deadline.check();
      }
    }
    return total;
  }

  /** With the law of what one event counts for. */
  Summand on(Summand events) {
    Distribution loss = events.severity();
    return payout.equals(Payout.WHOLE)
        ? events
        : new Summand(
            events.count(), Memo.get(new Key(loss, payout), () -> PaidLoss.of(loss, payout)));
  }
}
