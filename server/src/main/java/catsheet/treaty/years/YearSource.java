package catsheet.treaty.years;

import catsheet.index.YearEvents;
import catsheet.index.table.Occurrences;
import catsheet.numerics.PartStore;
import catsheet.treaty.events.Spreads;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A year loss table as it was read or drawn.
 *
 * @param spreads its events' secondary uncertainty, or the refusal of it. Only simulation asks
 */
public record YearSource(Object key, YearEvents losses, Supplier<Spreads> spreads)
    implements YearPart {
  static YearSource ofCertain(Object key, YearEvents losses) {
    return new YearSource(key, losses, () -> Spreads.NONE);
  }

  @Override
  public Occurrences occurrences() {
    return losses.occurrences();
  }

  @Override
  public YearTotals totals() {
    return PartStore.get(List.of("totals", key), () -> YearTotals.of(losses), YearTotals::bytes);
  }

  @Override
  public boolean hasAnnualTerms() {
    return false;
  }

  @Override
  public YearPart renewed() {
    return this;
  }

  @Override
  public YearPart on(Rearranged.Table others) {
    Object moved = List.of("moved", key, others.key());
    return ofCertain(
        moved,
        PartStore.get(
            moved,
            () ->
                new YearEvents(
                    others.occurrences(),
                    Arrays.stream(others.places())
                        .mapToDouble(place -> place < 0 ? 0 : losses.loss(place))
                        .toArray()),
            YearEvents::bytes));
  }
}
