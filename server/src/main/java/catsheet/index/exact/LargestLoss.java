package catsheet.index.exact;

import catsheet.loss.Atoms;
import catsheet.loss.Cumulants;
import catsheet.loss.Distribution;
import catsheet.loss.MixedDistribution;
import catsheet.loss.terms.PaidLaw;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Deadline;
import catsheet.numerics.Memo;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The law of the largest loss among independent random numbers of them. With G a count's generating
 * function and F its losses' distribution function, P(largest ≤ x) = Π G(F(x)), averaged over the
 * scenarios.
 */
public final class LargestLoss implements MixedDistribution {
  /** With more atoms than this, quadrature cannot take each as a kink. */
  private static final int MOST_KINKS = 100;

  /** Of a layer that is found stretch by stretch. */
  private static final double RELATIVE_ERROR = 5e-7;

  private final List<Scenario> scenarios;
  private final boolean hasDensity;
  private final Atoms atoms;

  private record Key(List<Scenario> scenarios) implements Memo.Key<LargestLoss> {
    @Override
    public long bytesWith(LargestLoss largest) {
      return largest.bytes();
    }
  }

  private LargestLoss(List<Scenario> scenarios) {
    this.scenarios = scenarios;
    severities().forEach(loss -> loss.requireNotNegative("index"));
    hasDensity = severities().anyMatch(loss -> loss.continuousMass() > 0);
    double[] amounts =
        DoubleStream.concat(
                DoubleStream.of(0),
                severities()
                    .map(Distribution::atoms)
                    .flatMapToDouble(
                        listed -> IntStream.range(0, listed.size()).mapToDouble(listed::value)))
            .toArray();
    // Each amount once, however many of the losses have it.
    atoms =
        Atoms.of(amounts, Arrays.stream(amounts).map(amount -> 1).toArray())
            .reweighted(
                (amount, times) ->
                    amount == 0
                        ? cdf(0)
                        : anyOf(
                                loss ->
                                    Math.min(
                                        1, loss.survival(amount) + loss.atoms().massAt(amount)))
                            - survival(amount));
  }

  public static LargestLoss of(List<Scenario> scenarios) {
    return Memo.get(new Key(scenarios), () -> new LargestLoss(scenarios));
  }

  private Stream<Distribution> severities() {
    return scenarios.stream()
        .flatMap(scenario -> scenario.parts().stream())
        .filter(part -> !part.isNothing())
        .map(Summand::severity);
  }

  /** The probability of some event of a kind, given each loss's chance of being one. */
  private double anyOf(ToDoubleFunction<Distribution> share) {
    Deadline.check();
    double sum = 0;
    for (Scenario scenario : scenarios) {
      double any = 0;
      for (Summand part : scenario.parts()) {
        any += (1 - any) * part.count().anyOf(share.applyAsDouble(part.severity()));
      }
      sum += scenario.weight() * any;
    }
    return sum;
  }

  @Override
  public double survival(double x) {
    return x < 0 ? 1 : Math.min(1, anyOf(loss -> loss.survival(x)));
  }

  @Override
  public double cdf(double x) {
    double sum = 0;
    for (Scenario scenario : scenarios) {
      sum += scenario.weight() * noneAbove(x, scenario.parts(), -1);
    }
    return x < 0 ? 0 : Math.min(1, sum);
  }

  private static double noneAbove(double x, List<Summand> parts, int leftOut) {
    double none = 1;
    for (int i = 0; i < parts.size(); i++) {
      none *= i == leftOut ? 1 : parts.get(i).count().noneOf(parts.get(i).severity().survival(x));
    }
    return none;
  }

  @Override
  public Atoms atoms() {
    return atoms;
  }

  @Override
  public double continuousSurvival(double x) {
    return hasDensity ? Math.max(0, survival(Math.max(0, x)) - atoms.massAbove(Math.max(0, x))) : 0;
  }

  @Override
  public double continuousCdf(double x) {
    return hasDensity && x > 0 ? Math.max(0, cdf(x) - atoms.massUpTo(x)) : 0;
  }

  /** The chance of just one loss above x, over that loss's own chance, is the slope of G. */
  @Override
  public double logDensity(double x) {
    double sum = 0;
    for (Scenario scenario : scenarios) {
      for (int i = 0; i < scenario.parts().size(); i++) {
        Summand part = scenario.parts().get(i);
        double share = Math.max(1e-200, part.severity().survival(x));
        sum +=
            scenario.weight()
                * Math.exp(part.severity().logDensity(x))
                * part.count().oneOf(share)
                / share
                * noneAbove(x, scenario.parts(), i);
      }
    }
    return Math.log(sum);
  }

  @Override
  public double tailIndex() {
    return severities().mapToDouble(Distribution::tailIndex).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** The scenarios leave out the rarest severities, on which an unlimited amount can depend. */
  @Override
  public double continuousLayer(double attachment, double limit) {
    if (scenarios.size() > 1 && Double.isInfinite(limit)) {
      throw new Refusal(
          "The mean and the CVaR of the largest event are not calculated for a shared severity. Use CAT.LAYER.LOSS with a limit.");
    }
    return MixedDistribution.super.continuousLayer(attachment, limit);
  }

  /** A loss table's tail is too rough for quadrature, but its own layers are quick and exact. */
  @Override
  public double layerLoss(double attachment, double limit) {
    boolean isRough =
        hasDensity
            && scenarios.size() == 1
            && (atoms.size() >= MOST_KINKS || severities().anyMatch(Distribution::isTabulated));
    if (!isRough || attachment < 0) {
      return MixedDistribution.super.layerLoss(attachment, limit);
    }
    double area = 0;
    double from = attachment;
    double left = limit;
    double width = from > 0 ? from : Math.min(limit, 1);
    for (; left > 0 && mayHaveTwoAbove(from); width *= 2) {
      double stretch = Math.min(left, width);
      area +=
          areaOver(
              from, stretch, RELATIVE_ERROR * (area + meanTail(from, stretch) * stretch) / 1e4);
      from += stretch;
      left -= stretch;
    }
    return area + (left > 0 ? layersOfAllLosses(from, left) : 0);
  }

  /** Where its tail is too rough for quadrature, the moments come from its layers. */
  @Override
  public Cumulants cumulants() {
    try {
      return MixedDistribution.super.cumulants();
    } catch (Refusal tooRough) {
      double top = 2 * inverseLogSurvival(-100);
      if (survival(top) > 0) {
        throw tooRough;
      }
      return new PaidLaw(this, Payout.layer(0, 0, top)).cumulants(() -> Cumulants.ZERO);
    }
  }

  private boolean mayHaveTwoAbove(double x) {
    double expected =
        scenarios.get(0).parts().stream()
            .mapToDouble(part -> part.count().mean() * part.severity().survival(x))
            .sum();
    return expected - survival(x) > RELATIVE_ERROR * expected + 1e-15;
  }

  /** Where a second loss is out of the question, the largest is the only one. */
  private double layersOfAllLosses(double attachment, double limit) {
    return scenarios.get(0).parts().stream()
        .filter(part -> !part.isNothing())
        .mapToDouble(part -> part.count().mean() * part.severity().layerLoss(attachment, limit))
        .sum();
  }

  private double meanTail(double from, double width) {
    return anyOf(loss -> Math.min(1, loss.layerLoss(from, width) / width));
  }

  /**
   * The tail at the losses' mean tails overstates the mean tail by between 0 and the bend of G over
   * the stretch, and by a third of it where they fall evenly.
   */
  private double areaOver(double from, double width, double negligible) {
    double to = from + width;
    double middle = anyOf(loss -> (loss.survival(from) + loss.survival(to)) / 2);
    double bend = middle - (survival(from) + survival(to)) / 2;
    if (Math.abs(bend) <= Math.max(RELATIVE_ERROR * middle, negligible / width)) {
      return width * (meanTail(from, width) - bend / 3);
    }
    return areaOver(from, width / 2, negligible)
        + areaOver(from + width / 2, width / 2, negligible);
  }

  @Override
  public double[] kinks() {
    DoubleStream own = severities().flatMapToDouble(loss -> Arrays.stream(loss.kinks()));
    return DoubleStream.concat(
            own,
            IntStream.range(0, hasDensity && atoms.size() < MOST_KINKS ? atoms.size() : 0)
                .mapToDouble(atoms::value))
        .distinct()
        .toArray();
  }

  @Override
  public long bytes() {
    return atoms.bytes()
        + scenarios.stream().mapToLong(scenario -> Summand.bytesOf(scenario.parts())).sum();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LargestLoss largest && scenarios.equals(largest.scenarios);
  }

  @Override
  public int hashCode() {
    return scenarios.hashCode();
  }
}
