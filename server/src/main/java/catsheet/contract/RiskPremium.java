package catsheet.contract;

import catsheet.index.LayerUse;
import catsheet.loss.Atoms;
import catsheet.loss.Distribution;
import catsheet.loss.Law;
import catsheet.loss.terms.PaidLaw;
import catsheet.numerics.Internal;
import catsheet.numerics.Quadrature;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The price of a whole loss under a load: ∫ g(P(L > x)) dx, or a multiple of its mean. */
@Internal
public final class RiskPremium {
  private static final double ERROR = 1e-6;

  /** Each stretch of the tail ends this many times further out than the last. */
  private static final double GROWTH = 1.3;

  private static final int MOST_STRETCHES = 400;
  private static final int FIRST_SLICES = 8;

  private RiskPremium() {}

  /** Infinite where the tail is too heavy for the load. */
  public static double of(Law law, Load load) {
    if (law instanceof Distribution loss) {
      loss.requireNotNegative("model");
    }
    if (load instanceof Load.Multiple multiple) {
      return multiple.multiple() * meanOf(law);
    }
    requireForAWholeLoss(load);
    Load.Reweighting reweighting = (Load.Reweighting) load;
    if (load instanceof Load.Distortion tail && tail.kind() == Load.Distortion.Kind.TVAR) {
      return tail.parameter() == 0 ? meanOf(law) : law.conditionalValueAtRisk(tail.parameter());
    }
    Optional<Atoms> listed = law.listedWhole();
    if (listed.isPresent()) {
      return overSteps(listed.get(), reweighting);
    } else if (load instanceof Load.Distortion cost && cost.kind() == Load.Distortion.Kind.CCOC) {
      return (meanOf(law) + cost.parameter() * boundOf(law)) / (1 + cost.parameter());
    }
    return law instanceof Distribution loss && !loss.isTabulated()
        ? overTail(loss, reweighting)
        : overStretches(law, reweighting);
  }

  static void requireForAWholeLoss(Load load) {
    if (!(load instanceof Load.Reweighting || load instanceof Load.Multiple)) {
      throw new Refusal(
          "load is Lane's, which gives a bond's spread and no price of a whole loss. Use CAT.DISTORTION, CAT.WANG or CAT.MULTIPLE.");
    }
  }

  private static double meanOf(Law law) {
    return law.layerLoss(0, Double.POSITIVE_INFINITY);
  }

  private static double overSteps(Atoms atoms, Load.Reweighting load) {
    double area = 0;
    double above = 0;
    for (int i = atoms.size() - 1; i >= 0; i--) {
      above += atoms.mass(i);
      area += (atoms.value(i) - (i == 0 ? 0 : atoms.value(i - 1))) * load.transform(above);
    }
    return area;
  }

  /** The largest loss that can happen, which the cost of capital is on. */
  private static double boundOf(Law law) {
    double bound = law.largest();
    if (Double.isInfinite(bound) && meanOf(law) > 0) {
      throw new Refusal(
          "ccoc is a cost on the largest possible loss, so it needs a loss that is bounded, and reaches its bound. Give the cover an annual limit, or use a year table.");
    }
    return Double.isFinite(bound) ? bound : 0;
  }

  /**
   * A tail that falls as x^−α falls under the load as a power too, or under Student's law slower.
   */
  private static double overTail(Distribution loss, Load.Reweighting load) {
    double power =
        load instanceof Load.Distortion ph && ph.kind() == Load.Distortion.Kind.PH
            ? ph.parameter()
            : 1;
    boolean isStudent = load instanceof Load.Wang wang && Double.isFinite(wang.freedom());
    if (isStudent && loss.logSurvival(1e150) > Double.NEGATIVE_INFINITY) {
      throw new Refusal(
          "Wang's transform with df gives so much weight to the far tail that it is for a bounded loss. Put a limit on it with CAT.LAYER, or leave df out.");
    }
    double[] kinks =
        DoubleStream.concat(
                Arrays.stream(loss.kinks()),
                IntStream.range(0, loss.atoms().size()).mapToDouble(loss.atoms()::value))
            .toArray();
    return Quadrature.tailMoment(
        x -> power < 1 ? Math.exp(power * loss.logSurvival(x)) : load.transform(loss.survival(x)),
        1,
        Double.POSITIVE_INFINITY,
        loss.tailIndex() * power,
        kinks);
  }

  /**
   * Outwards, stretch by stretch. Their areas come to fall by a steady ratio or faster, so what is
   * left is a geometric series, and the sum is done when that no longer moves it.
   */
  private static double overStretches(Law law, Load.Reweighting load) {
    double mean = meanOf(law);
    if (mean == 0 || Double.isInfinite(mean)) {
      return mean;
    }
    double bound = law instanceof PaidLaw paid ? paid.payout().most() : Double.POSITIVE_INFINITY;
    double from = 0;
    double to = Math.min(bound, mean / Math.max(law.survival(0), 1e-12));
    double sum = 0;
    double before = Double.NaN;
    double estimate = Double.NaN;
    int agreements = 0;
    for (int i = 0; i < MOST_STRETCHES; i++) {
      double error = ERROR / 4 * Math.max(sum, mean) / (to - from);
      double area =
          (to - from)
              * new ReweightedLayer(
                      new LayerUse.OfLaw(law, from, to - from),
                      load,
                      1,
                      Math.min(error, 1e-3),
                      FIRST_SLICES)
                  .transformedMean();
      sum += area;
      double ratio = area / before;
      double whole = ratio < 1 ? sum + area * ratio / (1 - ratio) : Double.NaN;
      // A tail of steps can give two estimates that agree by chance.
      agreements = Math.abs(whole - estimate) <= ERROR * whole * (1 - ratio) ? agreements + 1 : 0;
      if (to == bound || area == 0) {
        return sum;
      } else if (Double.isInfinite(bound) && agreements == 2) {
        return whole;
      } else if (area * (bound - to) / (to - from) <= ERROR * sum) {
        return sum;
      }
      estimate = whole;
      before = area;
      from = to;
      to = Math.min(bound, to * GROWTH);
    }
    throw new Refusal(
        "The loss's tail is too heavy for this load to give a price. Put a limit on the loss.");
  }
}
