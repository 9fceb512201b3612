package catsheet.treaty.allocation;

import catsheet.index.KnownEvent;
import catsheet.index.table.YearCount;
import catsheet.loss.Atoms;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Cores;
import catsheet.numerics.PartStore;
import catsheet.treaty.model.Facts;
import catsheet.treaty.model.Stakes;
import catsheet.treaty.model.Views;
import catsheet.treaty.years.YearPart;
import catsheet.treaty.years.YearTotals;
import catsheet.treaty.years.YearsToCome;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;

/** Allocates a book of year tables from its parts' yearly totals. */
final class YearAllocation {
  private final Allocation.Measure measure;
  private final YearCount years;
  private final YearTotals book;

  /** The slots of the book's years with a loss, the worst first, with their totals and chances. */
  private final int[] worst;

  private final double[] totals;
  private final double[] chances;

  /** What each of the worst years counts for in the measure. Those beyond count for nothing. */
  private final double[] weights;

  private final double bookMean;
  private final double whole;

  /** A part's figures that do not depend on the book. */
  private record Own(double mean, double alone) {}

  private YearAllocation(YearTotals book, Allocation.Measure measure) {
    this.book = book;
    this.measure = measure;
    years = book.years();
    worst = worstFirst(book);
    totals = Arrays.stream(worst).mapToDouble(book::at).toArray();
    chances = Arrays.stream(worst).mapToDouble(years::chanceOf).toArray();
    bookMean = book.expectation(total -> total);
    weights = measure.distortion().map(this::weightsUnder).orElse(new double[0]);
    whole =
        measure.distortion().isEmpty()
            ? deviationOf(book, bookMean)
            : IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * totals[i]).sum();
  }

  /** Each view's parts must add up to one year table. */
  static Allocation of(
      List<Views.View> views, List<List<Stakes>> stakes, Allocation.Measure measure) {
    List<List<YearPart>> parts = stakes.stream().map(YearAllocation::restOfYear).toList();
    boolean isOneTable =
        views.size() == 1 && !views.get(0).subject().facts().has(Facts.Trait.AS_OF);
    List<List<YearTotals>> byView =
        parts.stream().map(view -> Cores.map(view, YearPart::totals)).toList();
    List<YearTotals> totals = isOneTable ? byView.get(0) : stacked(views, byView);
    YearAllocation book = new YearAllocation(YearTotals.sumOf(totals), measure);
    return Allocation.of(
        Cores.map(
            IntStream.range(0, totals.size()).boxed().toList(),
            i -> book.rowOf(isOneTable ? parts.get(0).get(i).key() : new Object(), totals.get(i))),
        book.whole);
  }

  private static List<YearPart> restOfYear(List<Stakes> parts) {
    YearsToCome book = Stakes.sumOf(parts).years().orElseThrow();
    return book.cut(
        parts.stream().map(part -> part.years().orElseThrow().part()).toList(), book.now(), 1);
  }

  /**
   * One table of every view's years with a loss, and one more for its others, each with what is
   * known.
   */
  private static List<YearTotals> stacked(List<Views.View> views, List<List<YearTotals>> byView) {
    DoubleStream.Builder chances = DoubleStream.builder();
    List<DoubleStream.Builder> totals =
        byView.get(0).stream().map(part -> DoubleStream.builder()).toList();
    for (int view = 0; view < views.size(); view++) {
      YearTotals book = YearTotals.sumOf(byView.get(view));
      int[] slots = IntStream.range(0, book.size()).filter(slot -> book.at(slot) > 0).toArray();
      double weight = views.get(view).weight();
      Arrays.stream(slots).forEach(slot -> chances.add(weight * book.years().chanceOf(slot)));
      chances.add(weight * Math.max(0, book.cdf(0)));
      for (int i = 0; i < totals.size(); i++) {
        double known = KnownEvent.totalOf(views.get(view).subject().parts().get(i).past());
        Arrays.stream(slots)
            .mapToDouble(byView.get(view).get(i)::at)
            .map(total -> known + total)
            .forEach(totals.get(i));
        totals.get(i).add(known);
      }
    }
    double[] all = chances.build().toArray();
    YearCount years =
        YearCount.of(all.length).weighted(IntStream.range(0, all.length).toArray(), all);
    return totals.stream()
        .map(part -> YearTotals.bySlot(years, part.add(0).build().toArray()))
        .toList();
  }

  /** A double's leading bits order it, so most of a slot's key can be its total. */
  private static int[] worstFirst(YearTotals book) {
    long slotMask = Long.highestOneBit(book.size()) * 2 - 1;
    long[] keys = new long[book.size()];
    int count = 0;
    for (int slot = 0; slot < keys.length; slot++) {
      keys[count] = (~Double.doubleToRawLongBits(book.at(slot)) & ~slotMask) | slot;
      count += book.at(slot) > 0 ? 1 : 0;
    }
    Arrays.parallelSort(keys, 0, count);
    int[] slots = new int[count];
    for (int i = 0; i < count; i++) {
      // The bits that were cut off can leave near neighbours out of order.
      int slot = (int) (keys[i] & slotMask);
      int place = i;
      for (; place > 0 && book.at(slots[place - 1]) < book.at(slot); place--) {
        slots[place] = slots[place - 1];
      }
      slots[place] = slot;
    }
    return slots;
  }

  /** Years that tie share their step of g by their probabilities. */
  private double[] weightsUnder(DoubleUnaryOperator distortion) {
    double[] found = new double[worst.length];
    double above = 0;
    int from = 0;
    while (from < worst.length && above < measure.tail()) {
      int to = from;
      double tied = 0;
      while (to < worst.length && Atoms.upperEdge(totals[to]) >= totals[from]) {
        tied += chances[to++];
      }
      double reached = years.isWeighted() ? Math.min(1, above + tied) : (double) to / years.years();
      double step = distortion.applyAsDouble(reached) - distortion.applyAsDouble(above);
      for (; from < to; from++) {
        found[from] = tied == 0 ? 0 : step * chances[from] / tied;
      }
      above = reached;
    }
    return Arrays.copyOf(found, from);
  }

  private Allocation.Row rowOf(Object key, YearTotals part) {
    Own own = PartStore.get(List.of("own", key, measure.key()), () -> ownOf(part), any -> 0);
    if (measure.distortion().isEmpty()) {
      double product = 0;
      for (int i = 0; i < part.size(); i++) {
        if (part.total(i) > 0) {
          product +=
              years.chanceOf(part.slot(i)) * part.total(i) * (book.at(part.slot(i)) - bookMean);
        }
      }
      return new Allocation.Row(
          own.mean,
          own.alone,
          whole - deviationWithout(part, bookMean - own.mean),
          whole == 0 ? 0 : product / whole);
    }
    double share = 0;
    for (int i = 0; i < weights.length; i++) {
      share += weights[i] * part.at(worst[i]);
    }
    return new Allocation.Row(own.mean, own.alone, whole - measureWithout(part), share);
  }

  private Own ownOf(YearTotals part) {
    double mean = part.expectation(total -> total);
    if (measure.distortion().isEmpty()) {
      return new Own(mean, deviationOf(part, mean));
    }
    double[] values = new double[part.size()];
    Arrays.setAll(values, part::total);
    double[] theirChances = new double[years.isWeighted() ? values.length : 0];
    Arrays.setAll(theirChances, i -> values[i] > 0 ? years.chanceOf(part.slot(i)) : 0);
    return new Own(mean, measureOf(values, theirChances, 0));
  }

  private static double deviationOf(YearTotals totals, double mean) {
    double quiet = 1 - totals.expectation(total -> 1);
    return Math.sqrt(
        totals.expectation(total -> (total - mean) * (total - mean))
            + Math.max(0, quiet) * mean * mean);
  }

  private double deviationWithout(YearTotals part, double mean) {
    double[] rest = new double[book.size()];
    part.addTo(rest);
    Arrays.setAll(rest, slot -> Payout.withoutNoise(book.at(slot) - rest[slot], 100 * rest[slot]));
    return deviationOf(YearTotals.bySlot(years, rest), mean);
  }

  /** No year is worse without the part, so a measure of the tail needs only the book's worst. */
  private double measureWithout(YearTotals part) {
    for (long taken = 2L * weights.length + 1; ; taken *= 2) {
      int count = (int) Math.min(taken, worst.length);
      double[] rest = new double[count];
      for (int i = 0; i < count; i++) {
        rest[i] = Math.max(0, Payout.withoutNoise(totals[i] - part.at(worst[i]), 100 * totals[i]));
      }
      double found = measureOf(rest, chances, count < worst.length ? totals[count] : 0);
      if (!Double.isNaN(found)) {
        return found;
      }
    }
  }

  /**
   * Of some years' totals, which it may reorder.
   *
   * @param others the most that any other year comes to
   * @return NaN where that could change it
   */
  private double measureOf(double[] values, double[] theirChances, double others) {
    if (measure.isTailMean() && !years.isWeighted()) {
      double count = measure.tail() * years.years();
      int rank = (int) Math.ceil(count * (1 - 1e-12));
      double edge =
          rank > values.length
              ? 0
              : new KthSelector().select(values, null, values.length - Math.max(1, rank));
      double excess = 0;
      for (double value : values) {
        excess += Math.max(0, value - edge);
      }
      return edge < others ? Double.NaN : edge + excess / count;
    }
    double[] masses = new double[values.length];
    Arrays.setAll(masses, i -> years.isWeighted() ? theirChances[i] : 1);
    if (!years.isWeighted()) {
      Arrays.sort(values);
    }
    Atoms atoms = Atoms.of(values, masses);
    DoubleUnaryOperator distortion = measure.distortion().orElseThrow();
    double unit = years.isWeighted() ? 1 : years.years();
    double sum = 0;
    double above = 0;
    for (int i = atoms.size() - 1; i >= 0 && atoms.value(i) >= others; i--) {
      above += atoms.mass(i);
      double step = atoms.value(i) - (i == 0 ? 0 : atoms.value(i - 1));
      if (above / unit >= measure.tail()) {
        return sum + atoms.value(i);
      }
      sum += step * distortion.applyAsDouble(above / unit);
    }
    return others > 0 ? Double.NaN : sum;
  }
}
