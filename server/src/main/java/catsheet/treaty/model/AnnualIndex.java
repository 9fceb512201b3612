package catsheet.treaty.model;

import catsheet.index.KnownEvent;
import catsheet.index.LossIndex;
import catsheet.index.Outcome;
import catsheet.index.Periods;
import catsheet.loss.Shifted;
import catsheet.loss.terms.PaidLaw;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Refusal;
import java.util.List;

/** A known amount, plus what annual terms pay on an index's total in the current risk year. */
record AnnualIndex(LossIndex total, Payout payout, double known, Facts facts) implements LossIndex {
  @Override
  public Outcome at(double horizon) {
    double year = Math.floor(now());
    if (horizon > year + 1 + 1e-9 || (year > 0 && facts.has(Facts.Trait.KEEPS_EVENTS))) {
      throw beyondItsYear();
    }
    Outcome sum = total.at(horizon);
    return sum.withTotal(
        amount -> known + payout.apply(amount),
        law -> known == 0 ? new PaidLaw(law, payout) : new Shifted(known, new PaidLaw(law, payout)),
        () ->
            new PaidLaw(sum.exact(), payout)
                .cumulants(sum::cumulants)
                .plus(Outcome.certain(known).cumulants()),
        beyond("event by event, or added to another loss"));
  }

  private Refusal beyond(String what) {
    return facts.needsYears(
        "What annual terms pay is exact as one year's total, and not " + what, "<index>");
  }

  private Refusal beyondItsYear() {
    return facts.has(Facts.Trait.YEARS_DIFFER)
        ? new Refusal(
            "What annual terms pay is exact for one risk year, and this model's years are not alike, so they cannot be simulated beyond it. Look no further, or give it a constant or seasonal rate and use CAT.YEARS(index, 100000).")
        : beyond("over more than one risk year");
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    throw beyond("from another date");
  }

  @Override
  public Periods periods() {
    throw beyondItsYear();
  }

  @Override
  public LossIndex toCome() {
    return new AnnualIndex(total.toCome(), payout, 0, facts);
  }

  @Override
  public double now() {
    return total.now();
  }
}
