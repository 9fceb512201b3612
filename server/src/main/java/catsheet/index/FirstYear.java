package catsheet.index;

import catsheet.loss.terms.Payout;
import catsheet.numerics.Internal;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * An index that holds for its first year only.
 *
 * @param longer gives the index for any longer horizon, or refuses
 */
@Internal
public record FirstYear(LossIndex index, Supplier<LossIndex> longer) implements LossIndex {
  private LossIndex with(UnaryOperator<LossIndex> change) {
    return new FirstYear(change.apply(index), () -> change.apply(longer.get()));
  }

  @Override
  public Outcome at(double horizon) {
    return (horizon > 1 + 1e-9 ? longer.get() : index).at(horizon);
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    return with(one -> one.given(now, events));
  }

  @Override
  public LossIndex toCome() {
    return with(LossIndex::toCome);
  }

  @Override
  public LossIndex under(Payout payout) {
    return with(one -> one.under(payout));
  }

  @Override
  public Periods periods() {
    return longer.get().periods();
  }

  @Override
  public LossIndex largest() {
    return with(LossIndex::largest);
  }

  @Override
  public double now() {
    return index.now();
  }
}
