package catsheet.fit;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * How far expected counts P are from observed counts O, whose mean is Ō.
 *
 * @param theilU RMSE/(√mean O² + √mean P²): 0 is perfect
 * @param efficiency Nash and Sutcliffe's 1 − Σ(O − P)²/Σ(O − Ō)², if the counts vary
 * @param agreement Willmott's 1 − Σ(O − P)²/Σ(|P − Ō| + |O − Ō|)²
 */
public record CountErrors(
    double meanAbsolute,
    double rootMeanSquare,
    double theilU,
    OptionalDouble efficiency,
    double agreement) {

  public static CountErrors of(double[] observed, double[] expected) {
    int n = observed.length;
    double mean = Arrays.stream(observed).sum() / n;
    double absolute = 0;
    double squares = 0;
    double variation = 0;
    double potential = 0;
    for (int i = 0; i < n; i++) {
      absolute += Math.abs(observed[i] - expected[i]);
      squares += Math.pow(observed[i] - expected[i], 2);
      variation += Math.pow(observed[i] - mean, 2);
      potential += Math.pow(Math.abs(expected[i] - mean) + Math.abs(observed[i] - mean), 2);
    }
    return new CountErrors(
        absolute / n,
        Math.sqrt(squares / n),
        Math.sqrt(squares) / (length(observed) + length(expected)),
        variation == 0 ? OptionalDouble.empty() : OptionalDouble.of(1 - squares / variation),
        squares == 0 ? 1 : 1 - squares / potential);
  }

  private static double length(double[] counts) {
    return Math.sqrt(Arrays.stream(counts).map(count -> count * count).sum());
  }
}
