package catsheet.treaty.allocation;

import catsheet.index.KnownEvent;
import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.numerics.Cores;
import catsheet.treaty.model.BuiltIndex;
import catsheet.treaty.model.Stakes;
import catsheet.treaty.model.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Allocates a book of Poisson events with no simulation. For any function w of the book S,
 * E[X·w(S)] = Σ rate(e) × x(e) × E[w(S + s(e))] over the events e, where s(e) is the book's loss
 * and x(e) the part's.
 */
final class EventAllocation {
  /** How far the shares' sum may lie from the book's measure, which is found another way. */
  private static final double ERROR = 2e-5;

  private EventAllocation() {}

  static Allocation of(Subject subject, List<Stakes> stakes, Allocation.Measure measure) {
    List<Subject> parts = subject.parts();
    BuiltIndex book = BuiltIndex.of(subject);
    PoissonEvents events = new PoissonEvents(stakes, book.facts());
    double whole = measure.ofIndex().applyAsDouble(book.index());
    double toCome =
        book.index().now() == 0 && subject.past().isEmpty()
            ? whole
            : measure.ofIndex().applyAsDouble(book.index().toCome());
    double[] shares;
    if (toCome == 0) {
      shares = new double[parts.size()];
    } else if (measure.distortion().isEmpty()) {
      shares =
          events.expectations(
              Arrays.stream(events.bookLosses()).map(loss -> loss / whole).toArray());
    } else {
      shares =
          new TailWeights(events, measure, reachOf(book.index().toCome(), measure))
              .shares(toCome, ERROR / 4)
              .orElseThrow(
                  () ->
                      Allocation.needsYears(
                          book.facts(), "The book's law has steps that no lattice can follow"));
    }
    double sum = Arrays.stream(shares).sum();
    if (!(Math.abs(sum - toCome) <= ERROR * toCome)) {
      throw Allocation.needsYears(book.facts(), "The book's tail is too long for a lattice");
    }
    return Allocation.of(
        Cores.map(
            IntStream.range(0, parts.size()).boxed().toList(),
            i -> {
              LossIndex part = BuiltIndex.of(parts.get(i)).index();
              List<Subject> others = new ArrayList<>(parts);
              others.remove((int) i);
              return new Allocation.Row(
                  part.at(1).cumulants().mean(),
                  measure.ofIndex().applyAsDouble(part),
                  others.isEmpty()
                      ? whole
                      : whole
                          - measure
                              .ofIndex()
                              .applyAsDouble(BuiltIndex.of(subject.over(others)).index()),
                  (sum == 0 ? 0 : shares[i] * toCome / sum)
                      + (measure.distortion().isEmpty()
                          ? 0
                          : KnownEvent.totalOf(parts.get(i).past())));
            }),
        whole);
  }

  /** A total beyond which all count alike, or nearly so. */
  private static double reachOf(LossIndex book, Allocation.Measure measure) {
    return Method.EXACT.lawOf(book, 1).quantile(1 - (measure.isTailMean() ? measure.tail() : 2e-9));
  }
}
