package catsheet.fit;

import java.util.Arrays;

/** A distance between a sample and a law, on u = (F(x) − F(threshold))/(1 − F(threshold)). */
public enum EdfStatistic {
  KOLMOGOROV_SMIRNOV("Kolmogorov-Smirnov"),
  KUIPER("Kuiper"),
  ANDERSON_DARLING("Anderson-Darling"),
  CRAMER_VON_MISES("Cramer-von Mises");

  private final String label;

  EdfStatistic(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** All four, in order, from each loss's −ln(1 − u), which keeps the digits of an outlier. */
  static double[] all(double[] hazards) {
    double[] sorted = hazards.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    double above = 0;
    double below = 0;
    double squares = 1.0 / (12 * n);
    for (int i = 0; i < n; i++) {
      double u = 1 - Math.exp(-sorted[i]);
      above = Math.max(above, (i + 1.0) / n - u);
      below = Math.max(below, u - (double) i / n);
      squares += Math.pow(u - (i + 0.5) / n, 2);
    }
    double root = Math.sqrt(n);
    return new double[] {
      root * Math.max(above, below), root * (above + below), andersonDarling(sorted), squares
    };
  }

  /**
   * A u of 0 would make this infinite, though a loss equal to the threshold is only one that was
   * rounded. So k such losses take the places that k uniform draws below the next u would have on
   * average. Likewise for a u of 1, where a limiting law ends at the largest loss.
   */
  private static double andersonDarling(double[] hazards) {
    int n = hazards.length;
    int first = (int) Arrays.stream(hazards).filter(hazard -> hazard <= 0).count();
    int end =
        (int) Arrays.stream(hazards).filter(hazard -> hazard < Double.POSITIVE_INFINITY).count();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double hazard = hazards[i];
      if (i < first) {
        hazard = -Math.log1p(Math.expm1(-hazards[Math.min(first, n - 1)]) * (i + 1) / (first + 1));
      } else if (i >= end) {
        hazard = hazards[Math.max(0, end - 1)] - Math.log((double) (n - i) / (n - end + 1));
      }
      double u = hazard < 1e-3 ? -Math.expm1(-hazard) : 1 - Math.exp(-hazard);
      sum += (2 * i + 1) * Math.log(u) - (2 * (n - i) - 1) * hazard;
    }
    return -n - sum / n;
  }
}
