package catsheet.frequency;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Probabilities on a run of whole numbers, which a belief about a rate is made of. */
final class Weights {
  /** How far below the largest a weight is still kept, so that surprising events can raise it. */
  static final double NEGLIGIBLE = 1e-40;

  private final int first;
  private final double[] weights;
  private final double[] cumulative;

  /** Scales them to add up to 1, and drops the negligible ones at both ends. */
  Weights(int firstIndex, double[] relative) {
    double total = Arrays.stream(relative).sum();
    int from = 0;
    int to = relative.length;
    while (from < to - 1 && relative[from] < NEGLIGIBLE * total) {
      from++;
    }
    while (to - 1 > from && relative[to - 1] < NEGLIGIBLE * total) {
      to--;
    }
    first = firstIndex + from;
    weights = Arrays.stream(relative, from, to).map(weight -> weight / total).toArray();
    cumulative = weights.clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  /** From logs of any common offset. */
  static Weights ofLogs(int firstIndex, double[] logs) {
    double largest = Arrays.stream(logs).max().orElseThrow();
    return new Weights(
        firstIndex, Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray());
  }

  int first() {
    return first;
  }

  int last() {
    return first + weights.length - 1;
  }

  double at(int index) {
    return weights[index - first];
  }

  int sample(UniformRandomProvider random) {
    int found = Arrays.binarySearch(cumulative, random.nextDouble());
    return Math.min(last(), first + (found >= 0 ? found : -found - 1));
  }
}
