package catsheet.treaty.allocation;

import catsheet.index.LossIndex;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.BookNode;
import catsheet.treaty.model.Facts;
import catsheet.treaty.model.Setting;
import catsheet.treaty.model.Stakes;
import catsheet.treaty.model.Subject;
import catsheet.treaty.model.Views;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A book's risk, and each part's place in it. With S the book and X a part, the share is Cov(X,
 * S)/sd(S) under the standard deviation, and otherwise Σ over the values s of S of E[X | S = s] ×
 * (g(P(S ≥ s)) − g(P(S > s))). The shares add up to the book's measure.
 */
public record Allocation(List<Row> parts, Row total) {
  /**
   * One part's figures.
   *
   * @param marginal the book's measure less that of the book without it
   */
  public record Row(double mean, double alone, double marginal, double share) {}

  /**
   * How risk is measured.
   *
   * @param key equal for the same measure
   * @param distortion g; none for the standard deviation
   * @param tail the probability beyond which g is 1
   * @param isTailMean whether g is straight up to there, which makes the measure a CVaR
   * @param ofIndex the measure of a year of any index
   */
  public record Measure(
      Object key,
      Optional<DoubleUnaryOperator> distortion,
      double tail,
      boolean isTailMean,
      ToDoubleFunction<LossIndex> ofIndex) {}

  /** For the first year, with what is known of it. */
  public static Allocation of(BookNode book, Measure measure) {
    List<Views.View> views = Views.of(book, false);
    List<List<Stakes>> stakes = views.stream().map(view -> stakesOf(view.subject())).toList();
    if (stakes.stream().allMatch(parts -> Stakes.sumOf(parts).years().isPresent())) {
      return YearAllocation.of(views, stakes, measure);
    } else if (views.size() > 1) {
      throw needsYears(book.facts(), "A part is a blend");
    }
    return EventAllocation.of(views.get(0).subject(), stakes.get(0), measure);
  }

  /** Shares need every pair of a portfolio's years, as annual terms do. */
  private static List<Stakes> stakesOf(Subject book) {
    Setting setting = Setting.of(book.facts().with(Facts.Trait.ANNUAL_TERMS_ON_A_PORTFOLIO, true));
    return IntStream.range(0, book.parts().size())
        .mapToObj(i -> book.parts().get(i).stakes(setting.into(book, i)))
        .toList();
  }

  static Refusal needsYears(Facts book, String cause) {
    return book.needsYears(
        cause + ", so the shares are not exact",
        "CAT.ALLOCATE(CAT.BOOK(<part1>, <part2>), measure)");
  }

  /** The total's row has the book's own measure in each column but the mean's. */
  static Allocation of(List<Row> parts, double total) {
    return new Allocation(
        parts, new Row(parts.stream().mapToDouble(Row::mean).sum(), total, total, total));
  }
}
