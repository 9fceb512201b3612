package catsheet.treaty.years;

import catsheet.index.YearEvents;
import catsheet.index.table.Occurrences;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Deadline;
import catsheet.numerics.NumberText;
import catsheet.numerics.PartStore;
import catsheet.treaty.Cover;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What covers pay on a year table, or what is left after them. Annual terms are used up in date
 * order, and in row order where there are no dates.
 */
public record CoveredYears(YearPart subject, List<Cover> covers, boolean isNet, Object key)
    implements YearPart {

  /** Refuses a net of covers that overlap. */
  public static CoveredYears of(YearPart subject, List<Cover> covers, boolean isNet) {
    CoveredYears part =
        new CoveredYears(subject, covers, isNet, List.of("covered", subject.key(), covers, isNet));
    if (isNet) {
      part.totals();
    }
    return part;
  }

  @Override
  public boolean hasAnnualTerms() {
    return covers.stream().anyMatch(Cover::hasAnnualTerms) || subject.hasAnnualTerms();
  }

  @Override
  public YearPart renewed() {
    return of(subject.renewed(), covers.stream().map(Cover::renewed).toList(), isNet);
  }

  @Override
  public YearPart on(Rearranged.Table others) {
    return of(subject.on(others), covers, isNet);
  }

  @Override
  public Occurrences occurrences() {
    return subject.occurrences();
  }

  private YearEvents reached() {
    return isNet
        ? subject.losses()
        : subject.reaching(
            covers.stream().mapToDouble(cover -> cover.onEvent().threshold()).min().orElse(0));
  }

  @Override
  public YearEvents losses() {
    return PartStore.get(List.of("losses", key), this::walk, YearEvents::bytes);
  }

  @Override
  public YearTotals totals() {
    return PartStore.get(
        List.of("totals", key), () -> isNet ? YearTotals.of(losses()) : ceded(), YearTotals::bytes);
  }

  /** What is ceded in a year does not depend on the order of its events. */
  private YearTotals ceded() {
    YearEvents losses = reached();
    List<YearTotals> each = covers.stream().map(cover -> YearTotals.of(losses, cover)).toList();
    return each.size() == 1 ? each.get(0) : YearTotals.sumOf(each);
  }

  private YearEvents walk() {
    YearEvents losses = reached();
    double[] amounts = new double[losses.size()];
    for (Cover cover : covers) {
      Payout left = cover.left();
      for (int year = 0; year < losses.listedYears(); year++) {
        if (year % 4096 == 0) {
          Deadline.check();
        }
        cede(cover, left, losses, year, amounts);
      }
    }
    for (int i = 0; isNet && i < amounts.length; i++) {
      double left = losses.loss(i) - amounts[i];
      if (left < -1e-9 * losses.loss(i)) {
        throw Payout.overlap(
            "where that is %s and they pay %s"
                .formatted(NumberText.brief(losses.loss(i)), NumberText.brief(amounts[i])));
      }
      amounts[i] = left <= 1e-12 * losses.loss(i) ? 0 : left;
    }
    return losses.withAmounts(amounts, 0);
  }

  private static void cede(Cover cover, Payout left, YearEvents losses, int year, double[] ceded) {
    int from = losses.start(year);
    int to = losses.start(year + 1);
    if (left.isProportional()) {
      for (int i = from; i < to; i++) {
        ceded[i] += left.apply(cover.countOf(losses.time(i), losses.loss(i)));
      }
      return;
    }
    double counted = 0;
    double paid = 0;
    for (int i : inDateOrder(cover, losses, from, to)) {
      counted += cover.countOf(losses.time(i), losses.loss(i));
      double paidNow = left.apply(counted);
      ceded[i] += paidNow - paid;
      paid = paidNow;
    }
  }

  /** Those that count. An event with no date comes after those that have one. */
  private static int[] inDateOrder(Cover cover, YearEvents losses, int from, int to) {
    int[] counting = new int[to - from];
    int count = 0;
    boolean isOrdered = true;
    for (int i = from; i < to; i++) {
      if (cover.countOf(losses.time(i), losses.loss(i)) > 0) {
        isOrdered &=
            count == 0 || Double.compare(losses.time(counting[count - 1]), losses.time(i)) <= 0;
        counting[count++] = i;
      }
    }
    return isOrdered
        ? Arrays.copyOf(counting, count)
        : IntStream.of(counting)
            .limit(count)
            .boxed()
            .sorted(Comparator.comparingDouble(losses::time))
            .mapToInt(Integer::intValue)
            .toArray();
  }
}
