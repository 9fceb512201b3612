package catsheet.index;

import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import catsheet.numerics.Tails;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The law of y = ln θ, θ being the rate that a term's exponential losses share: gamma, times
 * whatever more the number of events has told. Integrals over it use the trapezoid rule, which is
 * exact to rounding for steps no longer than the integrand's narrowest feature.
 *
 * @param logEvidence the log likelihood of the event count given y, up to a constant
 */
record SharedRate(double shape, double rate, DoubleUnaryOperator logEvidence) {
  private static final double LOG_NEGLIGIBLE = -32;
  private static final int MOST_STEPS = 200_000;

  /** A value of y and its probability. */
  record Node(double logRate, double weight) {}

  /** Where the gamma part peaks. */
  double centre() {
    return Math.log(shape / rate);
  }

  private double logDensity(double y) {
    double gap = y - centre();
    return shape * (gap - Math.expm1(gap)) + logEvidence.applyAsDouble(y);
  }

  /** The step that resolves this law together with a feature of this curvature in y. */
  double stepFor(double curvature) {
    return Math.min(0.3, 0.8 / Math.sqrt(shape + curvature));
  }

  /** All the points of this step that have any weight. */
  List<Node> nodes(double step) {
    List<Node> logs = new ArrayList<>();
    double peak = logDensity(centre());
    for (int direction : new int[] {-1, 1}) {
      double last = Double.NEGATIVE_INFINITY;
      for (int i = direction > 0 ? 1 : 0; ; i++) {
        double y = centre() + direction * i * step;
        double log = logDensity(y);
        if (log < peak + LOG_NEGLIGIBLE && log <= last) {
          break;
        }
        if (y < -400 || i > MOST_STEPS) {
          throw tooVague();
        }
        logs.add(new Node(y, log));
        peak = Math.max(peak, log);
        last = log;
      }
    }
    double top = peak;
    double total = logs.stream().mapToDouble(node -> Math.exp(node.weight - top)).sum();
    return logs.stream()
        .filter(node -> node.weight > top + LOG_NEGLIGIBLE)
        .map(node -> new Node(node.logRate, Math.exp(node.weight - top) / total))
        .toList();
  }

  /** E[e^function(y)], which may be infinite. */
  double expectationOfExp(DoubleUnaryOperator function, double step) {
    return Math.exp(
        logIntegral(y -> logDensity(y) + function.applyAsDouble(y), step)
            - logIntegral(this::logDensity, step));
  }

  /** Towards small rates the integrand ends as a geometric series, which is summed or diverges. */
  private double logIntegral(DoubleUnaryOperator log, double step) {
    double sum = log.applyAsDouble(centre());
    for (int direction : new int[] {1, -1}) {
      double last = log.applyAsDouble(centre());
      double lastFall = Double.NaN;
      for (int i = 1; ; i++) {
        Deadline.check();
        double term = log.applyAsDouble(centre() + direction * i * step);
        double fall = last - term;
        sum = Tails.logSum(sum, term);
        if (term < sum - 45 && fall > 0) {
          break;
        }
        if (Math.abs(fall - lastFall) < 1e-12) {
          sum =
              fall < 1e-9
                  ? Double.POSITIVE_INFINITY
                  : Tails.logSum(sum, term - Math.log(Math.expm1(fall)));
          break;
        }
        if (i > MOST_STEPS || Double.isNaN(fall)) {
          throw tooVague();
        }
        last = term;
        lastFall = fall;
      }
    }
    return sum;
  }

  private Refusal tooVague() {
    return Refusal.of(
        "The shared severity's shape of %s leaves its losses too widely spread to calculate. Use a"
            + " larger shape.",
        shape);
  }
}
