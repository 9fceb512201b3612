package catsheet.fit;

import catsheet.numerics.Ascent;
import catsheet.numerics.Jet;
import java.util.Optional;

/**
 * Finds the best law in a family or on its boundary. Each limit is fitted in its own right, and a
 * maximum inside the family counts only if it beats them all.
 */
final class Search {
  /** The gain left, per loss, at which a climb stops. One more Newton step follows. */
  private static final double TOLERANCE = 1e-13;

  /** A lead in log-likelihood, per loss, that is too small to tell from rounding. */
  private static final double TIE = 1e-10;

  private final Sample sample;
  private final Estimator estimator;
  private final double weight;

  /**
   * The highest point found.
   *
   * @param limit the boundary on which it lies, if any
   */
  record Best(Chart chart, Ascent top, Optional<Limit> limit) {
    boolean isSpike() {
      return chart.isSpike(top.point());
    }

    boolean isInterior() {
      return limit.isEmpty() && !isSpike() && top.isSummit();
    }

    /** A spike ranks below every proper law. */
    double height() {
      return isSpike() ? -Double.MAX_VALUE : top.value();
    }
  }

  Search(Sample sample, Estimator estimator) {
    this.sample = sample;
    this.estimator = estimator;
    weight = Math.max(100, sample.exactCount());
  }

  Best best(Chart chart) {
    Best best = null;
    for (Limit limit : chart.limits(estimator)) {
      Best edge = best(limit.chart());
      best = higher(best, new Best(edge.chart(), edge.top(), Optional.of(limit)));
    }
    double floor = best == null ? Double.NEGATIVE_INFINITY : best.height();
    for (double[] start : chart.starts()) {
      best = higher(best, new Best(chart, climb(chart, start, floor), Optional.empty()));
    }
    return best;
  }

  private Best higher(Best holder, Best challenger) {
    return holder == null || challenger.height() > holder.height() + TIE * weight
        ? challenger
        : holder;
  }

  /** A climb that levels off below the floor is on its way to a limit, or to a lesser maximum. */
  private Ascent climb(Chart chart, double[] start, double floor) {
    return Ascent.climb(
        point ->
            chart.allows(point, estimator)
                ? estimator.score(chart.at(point), sample)
                : Jet.constant(Double.NaN),
        start,
        here ->
            here.gainLeft() < (here.value() < floor ? TIE : TOLERANCE) * weight
                || chart.isSpike(here.point()));
  }
}
