package catsheet.index;

import catsheet.frequency.EventCount;
import catsheet.frequency.Frequency;
import catsheet.loss.Distribution;
import catsheet.loss.Lognormal;
import catsheet.loss.Revised;
import catsheet.loss.Tilt;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;

/**
 * Schmidli's PCS index: the sum of the current estimates of all catastrophes in the occurrence
 * period, each revised as it ages. The frequency and first estimate here are those of the pricing
 * measure.
 */
public record PcsIndex(
    Frequency frequency, Distribution firstEstimate, double occurrenceEnd, Development development)
    implements LossIndex {
  /** A revision smaller than this moves no amount within the ten digits that anyone reads. */
  private static final double NO_REVISION = 1e-11;

  /**
   * From real-world inputs. By his lemma 1 the first estimate's law is reweighted by y^tilt, and
   * the rate is multiplied by Γ·E[Y^tilt].
   */
  public static PcsIndex priced(
      Frequency frequency,
      Distribution firstEstimate,
      double occurrenceEnd,
      Development development,
      double tilt) {
    firstEstimate.requireNotNegative("firstEstimate");
    Check.positive(occurrenceEnd, "occurrenceEnd");
    Tilt tilted =
        Check.finite(tilt, "tilt") == 0 ? new Tilt(1, firstEstimate) : firstEstimate.tilted(tilt);
    double loading = development.rateLoading() * tilted.moment();
    if (Double.isInfinite(loading)) {
      throw new Refusal("drift and tilt raise the event rate without bound. Use smaller ones.");
    }
    return new PcsIndex(frequency.scaled(loading), tilted.law(), occurrenceEnd, development);
  }

  @Override
  public List<RandomSum> partsAt(double horizon) {
    return List.of(eventsAfter(0, frequency, horizon));
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    for (KnownEvent event : events) {
      if (event.time() > occurrenceEnd) {
        throw Refusal.of(
            "events has one at time %s, after the occurrence period ended at %s. It does not count"
                + " towards this index: leave it out.",
            event.time(), occurrenceEnd);
      }
    }
    Frequency ahead = frequency.given(Math.min(now, occurrenceEnd), events.size());
    return new AsOf(
        now,
        horizon -> {
          List<RandomSum> parts = new ArrayList<>();
          events.forEach(event -> parts.add(revised(event, now, horizon)));
          parts.add(eventsAfter(now, ahead, horizon));
          return parts;
        });
  }

  @Override
  public boolean dependsOnHistory() {
    return true;
  }

  private RandomSum revised(KnownEvent event, double now, double horizon) {
    double age = now - event.time();
    double finalAge = horizon - event.time();
    double deviation = development.deviation(age, finalAge);
    double mean = development.mean(age, finalAge);
    return deviation < NO_REVISION || event.amount() == 0
        ? RandomSum.certain(event.amount() * Math.exp(mean))
        : RandomSum.single(new Lognormal(Math.log(event.amount()) + mean, deviation));
  }

  private RandomSum eventsAfter(double from, Frequency ahead, double horizon) {
    double to = Math.min(occurrenceEnd, horizon);
    if (to <= from) {
      return RandomSum.certain(0);
    }
    EventCount count = ahead.count(from, to);
    if (count.mean() == 0 || development.deviation(0, horizon - from) < NO_REVISION) {
      return new RandomSum(count, firstEstimate);
    }
    return new RandomSum(
        count, new Revised(firstEstimate, AgeMixture.of(ahead, development, from, to, horizon)));
  }
}
