package catsheet.treaty;

import catsheet.loss.terms.Payout;
import catsheet.numerics.Internal;
import java.util.List;
import java.util.function.Function;

/**
 * Terms as a risk year's events use them up.
 *
 * @param onEvent what each event counts for
 * @param onYear what is paid on the year's total of that
 * @param end the time at which a bond matures; infinite for terms that start afresh each year
 * @param used what the year's events so far have counted for
 */
@Internal
public record Cover(Payout onEvent, Payout onYear, double end, double used) {
  /** Terms that start afresh each year. */
  public static Cover of(Payout onEvent, Payout onYear) {
    return new Cover(onEvent, onYear, Double.POSITIVE_INFINITY, 0);
  }

  /** A limit of 0 pays the whole share once the deductible is exceeded. */
  static Payout onYearOf(double deductible, double limit, double share) {
    return (limit == 0 ? Payout.step(deductible) : Payout.layer(0, deductible, limit)).times(share);
  }

  /** Whether what an event is paid depends on its time, or on the events before it. */
  public boolean hasAnnualTerms() {
    return !onYear.isProportional() || end < 1;
  }

  /** An event with no time is on risk. */
  public double countOf(double time, double loss) {
    return time >= end ? 0 : onEvent.apply(loss);
  }

  /** What is paid on the total of the year's later events. */
  public Payout left() {
    return onYear.after(used);
  }

  /** What the next event is paid, if it falls at this time. */
  public Payout onNext(double time) {
    return time >= end ? Payout.NOTHING : onEvent.then(left());
  }

  /** After one more event. */
  public Cover after(double time, double loss) {
    return new Cover(onEvent, onYear, end, used + countOf(time, loss));
  }

  /** At the start of another year. */
  public Cover renewed() {
    return new Cover(onEvent, onYear, end, 0);
  }

  /** What covers pay between them by each one's payout, or else what they leave. */
  public static Payout together(List<Cover> covers, boolean isNet, Function<Cover, Payout> each) {
    Payout ceded = covers.stream().map(each).reduce(Payout::plus).orElseThrow();
    return isNet ? Payout.WHOLE.plus(ceded.times(-1)) : ceded;
  }
}
