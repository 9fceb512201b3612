package catsheet.fit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The changes in the logarithm of a series: normal draws, if it is a geometric Brownian motion. */
final class LogSteps {
  /** Steps that differ by less than this differ only by rounding. */
  private static final double NO_SPREAD = 1e-12;

  private final double[] steps;

  /** The series is above 0. */
  LogSteps(double[] series) {
    steps =
        IntStream.range(1, series.length)
            .mapToDouble(i -> Math.log(series[i] / series[i - 1]))
            .toArray();
  }

  int size() {
    return steps.length;
  }

  double at(int index) {
    return steps[index];
  }

  double mean() {
    return Arrays.stream(steps).sum() / size();
  }

  /** Over n: the most likely. */
  double variance() {
    double mean = mean();
    return Arrays.stream(steps).map(step -> (step - mean) * (step - mean)).sum() / size();
  }

  /** Over n − 1. */
  double deviation() {
    return Math.sqrt(variance() * size() / (size() - 1));
  }

  boolean areAllEqual() {
    return deviation() < NO_SPREAD;
  }
}
