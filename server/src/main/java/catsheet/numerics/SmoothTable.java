package catsheet.numerics;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;

/**
 * A costly function, remembered as polynomials good to about eleven digits. The axis is cut into
 * fixed sections that are each fitted on first use, so a value never depends on what was asked
 * before it.
 */
public final class SmoothTable {
  private static final double SECTION_WIDTH = 2;
  private static final double RELATIVE_ERROR = 1e-11;
  private static final double NEGLIGIBLE = 1e-19;
  private static final int MOST_HALVINGS = 36;
  private static final int MOST_PIECES = 2000;

  private final DoubleUnaryOperator function;
  private final double[] kinks;
  private final Map<Double, NavigableMap<Double, Chebyshev>> sections = new ConcurrentHashMap<>();

  /** The kinks also name places where a narrow peak could otherwise go unseen. */
  public SmoothTable(DoubleUnaryOperator function, double[] kinks) {
    this.function = function;
    this.kinks = kinks.clone();
  }

  /** The function at a finite x. */
  public double at(double x) {
    return pieceAt(x).at(x);
  }

  /** Its derivative at a finite x. */
  public double slopeAt(double x) {
    return pieceAt(x).derivative().at(x);
  }

  private Chebyshev pieceAt(double x) {
    // Adding 0 turns −0 into 0, which a Double key tells apart.
    double start = Math.floor(x / SECTION_WIDTH) * SECTION_WIDTH + 0.0;
    NavigableMap<Double, Chebyshev> section = sections.get(start);
    if (section == null) {
      section = new TreeMap<>();
      double[] edges = Quadrature.edges(start, start + SECTION_WIDTH, kinks);
      for (int i = 1; i < edges.length; i++) {
        fit(section, edges[i - 1], edges[i], 0);
      }
      sections.put(start, section);
    }
    return section.floorEntry(x + 0.0).getValue();
  }

  private void fit(NavigableMap<Double, Chebyshev> section, double from, double to, int halvings) {
    if (from == to) {
      return;
    }
    Deadline.check();
    if (section.size() > MOST_PIECES + kinks.length) {
      throw new Refusal("The model's parameters are too extreme to reach the required accuracy.");
    }
    Chebyshev piece = Chebyshev.fit(function, from, to);
    // Each halving doubles the error allowed, or rounding near a zero would halve for ever.
    double allowed = Math.min(RELATIVE_ERROR, Math.scalb(NEGLIGIBLE, halvings));
    if (halvings == MOST_HALVINGS || piece.isWithin(RELATIVE_ERROR, allowed)) {
      section.put(from + 0.0, piece);
      return;
    }
    double middle = from + (to - from) / 2;
    fit(section, from, middle, halvings + 1);
    fit(section, middle, to, halvings + 1);
  }
}
