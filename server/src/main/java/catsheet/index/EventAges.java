package catsheet.index;

import catsheet.frequency.Patterned;
import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The ages that an event of unknown date may have at the horizon, in proportion to the event rate,
 * as a Gauss rule. The rule is in √age, in which a diffusion's spread is smooth, on panels halved
 * until the caller's own test cannot tell a panel from its halves.
 */
final class EventAges {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);
  private static final int MOST_NODES = 20_000;

  /** One age and its probability. */
  record Node(double age, double weight) {}

  private final Patterned frequency;
  private final double horizon;
  private final double expectedCount;
  private final BiPredicate<List<Node>, List<Node>> agree;
  private final List<Node> nodes = new ArrayList<>();

  private EventAges(
      Patterned frequency,
      double horizon,
      double expectedCount,
      BiPredicate<List<Node>, List<Node>> agree) {
    this.frequency = frequency;
    this.horizon = horizon;
    this.expectedCount = expectedCount;
    this.agree = agree;
  }

  /**
   * For an event between {@code from} and {@code to}.
   *
   * @param kinks ages at which what is to be averaged is not smooth
   * @param agree whether a panel's nodes give the same as those of its two halves
   */
  static List<Node> of(
      Patterned frequency,
      double from,
      double to,
      double horizon,
      double[] kinks,
      BiPredicate<List<Node>, List<Node>> agree) {
    EventAges rule = new EventAges(frequency, horizon, frequency.expectedCount(from, to), agree);
    DoubleStream inner =
        DoubleStream.concat(
            Arrays.stream(kinks),
            Arrays.stream(frequency.jumps(from, to)).map(time -> horizon - time));
    double[] edges =
        DoubleStream.concat(inner, DoubleStream.of(horizon - to, horizon - from))
            .filter(age -> age >= horizon - to && age <= horizon - from)
            .map(Math::sqrt)
            .sorted()
            .distinct()
            .toArray();
    for (int i = 1; i < edges.length; i++) {
      rule.cover(edges[i - 1], edges[i]);
    }
    double total = sum(rule.nodes, age -> 1);
    if (!(Math.abs(total - 1) < 1e-6)) {
      throw outOfReach();
    }
    return rule.nodes.stream()
        .filter(node -> node.weight > 0)
        .map(node -> new Node(node.age, node.weight / total))
        .toList();
  }

  /** Σ weight × function(age). */
  static double sum(List<Node> nodes, DoubleUnaryOperator function) {
    double sum = 0;
    for (Node node : nodes) {
      sum += node.weight * function.applyAsDouble(node.age);
    }
    return sum;
  }

  /** Whether two sets of nodes give the same sum, within the tolerance. */
  static boolean match(
      List<Node> coarse, List<Node> fine, DoubleUnaryOperator function, double tolerance) {
    return Math.abs(sum(coarse, function) - sum(fine, function)) <= tolerance;
  }

  private void cover(double lowRoot, double highRoot) {
    Deadline.check();
    if (nodes.size() > MOST_NODES) {
      throw outOfReach();
    }
    double middle = (lowRoot + highRoot) / 2;
    List<Node> whole = panel(lowRoot, highRoot);
    List<Node> halves = panel(lowRoot, middle);
    halves.addAll(panel(middle, highRoot));
    boolean isSliver = sum(halves, age -> 1) + sum(whole, age -> 1) < 1e-14;
    if (isSliver || (match(whole, halves, age -> 1, 1e-11) && agree.test(whole, halves))) {
      nodes.addAll(whole);
    } else {
      cover(lowRoot, middle);
      cover(middle, highRoot);
    }
  }

  private List<Node> panel(double lowRoot, double highRoot) {
    List<Node> panel = new ArrayList<>();
    double width = highRoot - lowRoot;
    for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
      double root = lowRoot + width * (1 + RULE.getPoint(i)) / 2;
      double events = frequency.rate(horizon - root * root) * root * width * RULE.getWeight(i);
      panel.add(new Node(root * root, events / expectedCount));
    }
    return panel;
  }

  private static Refusal outOfReach() {
    return new Refusal(
        "The frequency or the events' development changes too fast over the risk period for the"
            + " index to reach its accuracy. Check that all times are in years.");
  }
}
