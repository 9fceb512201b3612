package catsheet.fit;

import java.util.ArrayList;
import java.util.List;

/** An amount in a record's own unit, with its logarithm and the number of times that it occurs. */
record Amount(double x, double log, double count) {
  static Amount of(double x, double count) {
    return new Amount(x, Math.log(x), count);
  }

  /** The distinct values of a sorted array, in this unit. */
  static List<Amount> tally(double[] sorted, double unit) {
    List<Amount> amounts = new ArrayList<>(sorted.length);
    int first = 0;
    for (int i = 1; i <= sorted.length; i++) {
      if (i == sorted.length || sorted[i] != sorted[first]) {
        amounts.add(of(sorted[first] / unit, i - first));
        first = i;
      }
    }
    return amounts;
  }
}
