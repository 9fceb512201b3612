package catsheet.loss.terms;

import catsheet.loss.Law;
import catsheet.numerics.Deadline;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.PriorityQueue;

/**
 * What a stretch of totals adds to a moment of a payment: ∫ P(total > x) dφ(x), where φ is a power
 * of a line. By parts that is φ′(from)·π(from) + ∫ φ″(x)·π(x) dx, with π(x) the layer from x to the
 * stretch's end. π is convex however rough the total is, so no step can hide from Simpson's rule,
 * and thin layers count for next to nothing.
 */
record PowerGain(Law total, Payout.Piece line, int order, double from, double to) {
  private static final int FIRST_PANELS = 2;
  private static final int MOST_PANELS = 4000;

  /** A layer below this share of the stretch needs no digits of its own. */
  private static final double THIN = 1.0 / 16;

  /** The integrand at five evenly spaced points. */
  private record Panel(
      double start,
      double width,
      double first,
      double second,
      double middle,
      double fourth,
      double last) {
    double coarse() {
      return width * (first + 4 * middle + last) / 6;
    }

    double fine() {
      return width * (first + 4 * second + 2 * middle + 4 * fourth + last) / 12;
    }

    /** A kink's error falls only fourfold as the panel is halved. */
    double error() {
      return Math.abs(fine() - coarse()) / 3;
    }
  }

  /**
   * The least sure panel is halved. Empty if the error does not come within that share of the
   * result and the scale.
   */
  OptionalDouble within(double share, double scale) {
    double atStart = total.layerLoss(from, to - from);
    double edge = slope(from) * atStart;
    double size =
        scale
            + Math.abs(edge)
            + Math.abs(bend((from + to) / 2)) * layerFrom((from + to) / 2, total) * (to - from) / 2;
    double steepest = Math.max(Math.abs(bend(from)), Math.abs(bend(to)));
    Law nearEnd =
        total.withinAbsolute(
            Math.max(
                1e-13, Math.min(1e-6, share * size / Math.pow(THIN * (to - from), 2) / steepest)));
    PriorityQueue<Panel> panels =
        new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error()));
    double start = from;
    double first = bend(from) * atStart;
    for (int i = 1; i <= FIRST_PANELS; i++) {

      double end = i == FIRST_PANELS ? to : from + (to - from) * i / FIRST_PANELS;
      Panel panel =
          panel(
              start, end - start, first, at((start + end) / 2, nearEnd), at(end, nearEnd), nearEnd);
      panels.add(panel);
      start = end;
      first = panel.last;
    }
    while (panels.size() <= MOST_PANELS) {
      Deadline.check();
      double gain =
          edge
              + panels.stream()
                  .mapToDouble(panel -> panel.fine() + (panel.fine() - panel.coarse()) / 15)
                  .sum();
      if (panels.stream().mapToDouble(Panel::error).sum() <= share * (Math.abs(gain) + scale)) {
        return OptionalDouble.of(gain);
      }
      Panel worst = panels.remove();
      double half = worst.width / 2;
      panels.add(panel(worst.start, half, worst.first, worst.second, worst.middle, nearEnd));
      panels.add(panel(worst.start + half, half, worst.middle, worst.fourth, worst.last, nearEnd));
    }
    return OptionalDouble.empty();
  }

  private Panel panel(
      double start, double width, double first, double middle, double last, Law nearEnd) {
    return new Panel(
        start,
        width,
        first,
        at(start + width / 4, nearEnd),
        middle,
        at(start + 3 * width / 4, nearEnd),
        last);
  }

  private double at(double x, Law nearEnd) {
    return bend(x) * layerFrom(x, to - x < THIN * (to - from) ? nearEnd : total);
  }

  private double layerFrom(double x, Law law) {
    return x < to ? law.layerLoss(x, to - x) : 0;
  }

  /** φ′. */
  private double slope(double x) {
    return order * line.slope() * Math.pow(line.at(x), order - 1);
  }

  /** φ″. */
  private double bend(double x) {
    return order * (order - 1) * line.slope() * line.slope() * Math.pow(line.at(x), order - 2);
  }
}
