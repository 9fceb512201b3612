package catsheet.frequency;

import catsheet.numerics.Bisection;
import catsheet.numerics.Deadline;
import catsheet.numerics.Memo;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * A wandering rate as a chain on numbered points. They are those of the trapezoid rule in a
 * variable whose unit steps resolve both a step's move and its Poisson count, so sums over them are
 * exact to about thirteen digits.
 *
 * @param mostEvents counts beyond it need not be told apart, which spares points at high rates
 */
record RateGrid(WanderingRate rate, int mostEvents) {
  /** Points to a standard deviation; the rule's error is then e^(−2π²·DENSITY²). */
  private static final double DENSITY = 1.25;

  /** Points to a unit of the log rate, where nothing asks for more. */
  private static final double LEAST_DENSITY = 3;

  private static final double NEGLIGIBLE = 1e-19;

  /** All rates below this share of the first one bring no events, and have one point. */
  private static final double LOG_NO_RATE = -33;

  private static final int MOST_POINTS = 5000;

  /** Weights on a run of points. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Run(int first, double[] weights) {}

  /**
   * One step.
   *
   * @param law of its rate
   * @param rates at the points of that law
   * @param arrivals for each point of the step before, the law of this step's rate
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Stage(Run law, double[] rates, List<Run> arrivals) {}

  private record Key(RateGrid grid, int step) implements Memo.Key<Stage> {
    @Override
    public long bytesWith(Stage stage) {
      return Double.BYTES
          * (2L * stage.rates.length
              + stage.arrivals.stream().mapToLong(run -> run.weights.length).sum());
    }
  }

  /** The steps from {@code first}, which is the current one or later, to {@code last}. */
  List<Stage> stages(int first, int last) {
    Points points = new Points();
    List<Stage> stages = new ArrayList<>();
    for (int step = rate.current(); step <= last; step++) {
      stages.add(
          Memo.get(
              new Key(this, step),
              () ->
                  stages.isEmpty() ? points.start() : points.after(stages.get(stages.size() - 1))));
    }
    return stages.subList(first - rate.current(), stages.size());
  }

  /** Places the points, and lays laws on them. */
  private final class Points {
    private final WanderingRate.Belief belief = rate.belief();
    private final double perLog =
        Math.max(LEAST_DENSITY, DENSITY * Math.sqrt(belief.logCurvature()));
    private final double perRoot = DENSITY * Math.sqrt(belief.curvaturePerRate());

    /** The expected count from which a Poisson law's width in the log rate may stop shrinking. */
    private final double saturation = 4.0 * mostEvents;

    private final double origin = Math.log(belief.expectedRate(0));
    private final int lowest = (int) place(Math.min(0, origin) + LOG_NO_RATE);
    private final Map<Integer, Double> logRates = new HashMap<>();

    /** The variable in which the points are whole numbers, 0 at the first expected rate. */
    private double place(double logRate) {
      return Math.max(-Integer.MAX_VALUE / 2.0, unshifted(logRate) - unshifted(origin));
    }

    private double unshifted(double logRate) {
      double root = Math.exp(logRate / 2);
      return perLog * logRate
          + 2 * perRoot * root
          + 2
              * DENSITY
              * Math.sqrt(saturation)
              * FastMath.asinh(root * Math.sqrt(rate.steps().length() / saturation));
    }

    /** The derivative of {@link #place}. */
    private double pointsPerLog(double logRate) {
      double events = Math.exp(logRate) * rate.steps().length();
      return perLog
          + perRoot * Math.exp(logRate / 2)
          + DENSITY * Math.sqrt(events / (1 + events / saturation));
    }

    private double logRateAt(int point) {
      return logRates.computeIfAbsent(
          point, wanted -> Bisection.least(log -> place(log) >= wanted, -700, 700));
    }

    Stage start() {
      return stage(laid(belief.logRateDensity(), origin, NEGLIGIBLE), List.of());
    }

    Stage after(Stage before) {
      List<Run> arrivals = new ArrayList<>();
      TreeMap<Integer, Double> law = new TreeMap<>();
      for (int i = 0; i < before.rates.length; i++) {
        Deadline.check();
        double from = before.rates[i];
        double chance = before.law.weights[i];
        Run arrival =
            chance < NEGLIGIBLE
                ? new Run(0, new double[0])
                : laid(
                    log -> belief.logMoveDensity(from, log),
                    Math.log(belief.expectedAfter(from)),
                    NEGLIGIBLE / chance);
        arrivals.add(arrival);
        for (int k = 0; k < arrival.weights.length; k++) {
          law.merge(arrival.first + k, chance * arrival.weights[k], Double::sum);
        }
      }
      return stage(runOf(law), arrivals);
    }

    private Stage stage(Run law, List<Run> arrivals) {
      double[] rates = new double[law.weights.length];
      Arrays.setAll(rates, i -> Math.exp(logRateAt(law.first + i)));
      return new Stage(law, rates, arrivals);
    }

    /** A law of the log rate with one peak, followed outward until its weights are negligible. */
    private Run laid(DoubleUnaryOperator logDensity, double centre, double negligible) {
      TreeMap<Integer, Double> weights = new TreeMap<>();
      int middle = Math.max(lowest, (int) Math.rint(place(centre)));
      for (int direction : new int[] {1, -1}) {
        double last = 0;
        for (int point = middle; point >= lowest; point += direction) {
          double log = logRateAt(point);
          double weight = Math.exp(logDensity.applyAsDouble(log)) / pointsPerLog(log);
          if (weight < negligible && weight <= last && point != middle) {
            break;
          }
          weights.put(point, weight);
          requireFew(weights.size());
          last = weight;
        }
      }
      double total = weights.values().stream().mapToDouble(weight -> weight).sum();
      if (weights.firstKey() == lowest && total < 1) {
        weights.merge(lowest, 1 - total, Double::sum);
      } else {
        weights.replaceAll((point, weight) -> weight / total);
      }
      return runOf(weights);
    }
  }

  private static Run runOf(TreeMap<Integer, Double> weights) {
    int first = weights.firstKey();
    double[] run = new double[requireFew(weights.lastKey() - first + 1)];
    weights.forEach((point, weight) -> run[point - first] = weight);
    return new Run(first, run);
  }

  private static int requireFew(int points) {
    if (points > MOST_POINTS) {
      throw new Refusal(
              "The frequency's rate ranges too widely to be followed from one risk year to the next."
                  + " Check its vol.")
          .orMethod("mc");
    }
    return points;
  }
}
