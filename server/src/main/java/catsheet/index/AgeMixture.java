package catsheet.index;

import catsheet.frequency.Frequency;
import catsheet.loss.Revision;
import catsheet.loss.Revision.Component;
import catsheet.numerics.Refusal;
import catsheet.numerics.Tails;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The revision of an event whose date is still unknown: normal for each age that it may have at the
 * horizon, mixed over those ages in proportion to the event rate. The mixture is a Gauss rule in
 * √age, in which the deviation is smooth, on panels halved until its tail stops changing.
 */
final class AgeMixture {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_COMPONENTS = 4000;

  /** Where each panel's tail is compared, in deviations from its mean. */
  private static final double[] PROBES = {-40, -2, -0.5, 1, 3, 5};

  private final Frequency frequency;
  private final Development development;
  private final double horizon;
  private final double expectedCount;
  private final List<Component> components = new ArrayList<>();

  private AgeMixture(
      Frequency frequency, Development development, double horizon, double expectedCount) {
    this.frequency = frequency;
    this.development = development;
    this.horizon = horizon;
    this.expectedCount = expectedCount;
  }

  /** The revision by the horizon of an event that occurs between {@code from} and {@code to}. */
  static Revision of(
      Frequency frequency, Development development, double from, double to, double horizon) {
    AgeMixture mixture =
        new AgeMixture(frequency, development, horizon, frequency.expectedCount(from, to));
    mixture.cover(Math.sqrt(horizon - to), Math.sqrt(horizon - from));
    double total = mixture.components.stream().mapToDouble(Component::weight).sum();
    if (!(Math.abs(total - 1) < 1e-6)) {
      throw outOfReach();
    }
    return new Revision(
        mixture.components.stream()
            .map(
                normal -> new Component(normal.weight() / total, normal.mean(), normal.deviation()))
            .toList());
  }

  private void cover(double lowRoot, double highRoot) {
    double middle = (lowRoot + highRoot) / 2;
    if (components.size() > MOST_COMPONENTS || middle <= lowRoot || middle >= highRoot) {
      throw outOfReach();
    }
    List<Component> whole = panel(lowRoot, highRoot);
    List<Component> halves = panel(lowRoot, middle);
    halves.addAll(panel(middle, highRoot));
    if (agree(whole, halves)) {
      components.addAll(whole);
    } else {
      cover(lowRoot, middle);
      cover(middle, highRoot);
    }
  }

  private List<Component> panel(double lowRoot, double highRoot) {
    List<Component> panel = new ArrayList<>();
    double width = highRoot - lowRoot;
    for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
      double root = lowRoot + width * (1 + RULE.getPoint(i)) / 2;
      double age = root * root;
      double events = frequency.rate(horizon - age) * root * width * RULE.getWeight(i);
      panel.add(
          new Component(
              events / expectedCount, development.mean(0, age), development.deviation(0, age)));
    }
    return panel;
  }

  private static boolean agree(List<Component> coarse, List<Component> fine) {
    for (Component anchor : List.of(coarse.get(0), coarse.get(coarse.size() - 1))) {
      for (double probe : PROBES) {
        double w = anchor.mean() + probe * anchor.deviation();
        if (!(Math.abs(tail(coarse, w) - tail(fine, w)) <= TOLERANCE * Tails.normal(probe / 2))) {
          return false;
        }
      }
    }
    return true;
  }

  private static double tail(List<Component> panel, double w) {
    return new Revision(panel).tail(w);
  }

  private static Refusal outOfReach() {
    return new Refusal(
        "The frequency or the volatility changes too fast over the occurrence period for the index"
            + " to reach its accuracy. Check that all times are in years.");
  }
}
