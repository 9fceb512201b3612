package catsheet.loss.terms;

import catsheet.loss.Law;
import catsheet.numerics.Deadline;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * What a stretch of totals adds to a moment of a payment: ∫ P(total > x) dφ(x), where φ is a power
 * of a line. By parts that is φ′(from)·π(from) + ∫ φ″(x)·π(x) dx, with π(x) the layer from x to the
 * stretch's end. π is convex however rough the total is, so no step can hide from Simpson's rule,
 * and thin layers count for next to nothing.
 */
final class PowerGain {

  private static final int MOST_PANELS = 4000;

  /** Of the result and the scale. */
  static final double ERROR = 2e-6;

  private final Law total;
  private final Payout.Piece line;
  private final int order;
  private final double from;
  private final double to;
  private final double scale;

  /** π, where it has been read. */
  private final TreeMap<Double, Double> layers = new TreeMap<>();

  /** The least that the result can be, by those. */
  private double least;

  /** The scale is that of the sum to which the result will be added. */
  PowerGain(Law total, Payout.Piece line, int order, double from, double to, double scale) {
    this.total = total;
    this.line = line;
    this.order = order;
    this.from = from;
    this.to = to;
    this.scale = scale;
  }

  /**
   * Simpson's rule on three of its points, and on five.
   *
   * @param unseen the most that lies before the second point, where π has all but gone by then
   */
  private record Panel(double start, double end, double coarse, double fine, double unseen) {
    /** A kink's error falls only fourfold as the panel is halved. */
    double error() {
      return Math.abs(fine - coarse) / 3 + unseen;
    }
  }

  /** The least sure panel is halved. Empty if that does not bring the error down. */
  OptionalDouble find() {
    layers.put(from, total.layerLoss(from, to - from));
    double edge = slope(from) * layers.get(from);
    least = Math.abs(edge);
    PriorityQueue<Panel> panels =
        new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error()));
    panels.add(panel(from, (from + to) / 2));
    panels.add(panel((from + to) / 2, to));
    while (panels.size() <= MOST_PANELS) {
      Deadline.check();
      double gain =
          edge
              + panels.stream()
                  .mapToDouble(panel -> panel.fine + (panel.fine - panel.coarse) / 15)
                  .sum();
      if (panels.stream().mapToDouble(Panel::error).sum() <= ERROR * (Math.abs(gain) + scale)) {
        return OptionalDouble.of(gain);
      }
      Panel worst = panels.remove();
      panels.add(panel(worst.start, (worst.start + worst.end) / 2));
      panels.add(panel((worst.start + worst.end) / 2, worst.end));
    }
    return OptionalDouble.empty();
  }

  private Panel panel(double start, double end) {
    double middle = (start + end) / 2;
    double fine = simpson(start, middle) + simpson(middle, end);
    double second = (start + middle) / 2;
    double unseen =
        layerAt(second) < layerAt(start) / 4
            ? Math.abs(slope(second) - slope(start)) * layerAt(start)
            : 0;
    return new Panel(start, end, simpson(start, end), fine, unseen);
  }

  private double simpson(double start, double end) {
    return (end - start) * (at(start) + 4 * at((start + end) / 2) + at(end)) / 6;
  }

  private double at(double x) {
    return bend(x) * layerAt(x);
  }

  private double layerAt(double x) {
    if (x < to && !layers.containsKey(x)) {
      layers.put(x, layerFrom(x));
      least = Math.max(least, Math.abs(slope(x) - slope(from)) * layers.get(x));
    }
    return x < to ? layers.get(x) : 0;
  }

  /** To five digits, unless it is too small to need them. It is at most the one before it. */
  private double layerFrom(double x) {
    double negligible =
        ERROR * (least + scale) / (to - from) / Math.max(Math.abs(bend(from)), Math.abs(bend(to)));
    for (double most = layers.floorEntry(x).getValue(); most > 1e-40 * layers.get(from); ) {
      double error = Math.max(negligible, ERROR * most);
      double layer = total.withinAbsolute(error / (to - x)).layerLoss(x, to - x);
      if (error == negligible || layer > most / 5) {
        return layer;
      }
      most = Math.max(layer, most * 1e-4);
    }
    return 0;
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
