package catsheet.treaty.years;

import catsheet.index.YearEvents;
import catsheet.index.table.Occurrences;
import catsheet.numerics.PartStore;
import java.util.List;

/** A year table, or what is cut from some. Its amounts are worked out only when they are needed. */
public interface YearPart {
  /** Equal for two parts only if they hold the same. It holds no table. */
  Object key();

  Occurrences occurrences();

  YearEvents losses();

  YearTotals totals();

  /** Whether an event's amount depends on which events came before it. */
  boolean hasAnnualTerms();

  /** The same, with none of its annual terms used. */
  YearPart renewed();

  /** The same terms on other occurrences, which stand for its own. */
  YearPart on(Rearranged.Table others);

  /**
   * Every event above a level, and few below it. A high layer so touches only the events near it,
   * and layers of like height share the list.
   */
  default YearEvents reaching(double level) {
    if (level <= 0 || Double.isInfinite(level)) {
      return losses();
    }
    int exponent = Math.getExponent(level);
    return PartStore.get(
        List.of("reaching", key(), exponent),
        () -> {
          // Every fourth power of two comes from the whole, and those between from the one below.
          YearEvents wider = exponent % 4 == 0 ? losses() : reaching(Math.scalb(1.0, exponent - 1));
          return wider.above(Math.scalb(1.0, exponent));
        },
        YearEvents::bytes);
  }
}
