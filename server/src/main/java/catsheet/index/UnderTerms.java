package catsheet.index;

import catsheet.loss.terms.Payout;
import java.util.List;

/** An index whose every event has passed a contract's terms. */
record UnderTerms(LossIndex index, Payout terms) implements LossIndex {
  @Override
  public Outcome at(double horizon) {
    return index.at(horizon).under(terms);
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    return index.given(now, events).under(terms);
  }

  @Override
  public LossIndex toCome() {
    return index.toCome().under(terms);
  }

  @Override
  public double now() {
    return index.now();
  }

  @Override
  public Periods periods() {
    return index.periods().mapped(outcome -> outcome.under(terms));
  }
}
