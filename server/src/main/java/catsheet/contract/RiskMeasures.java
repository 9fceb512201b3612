package catsheet.contract;

import catsheet.index.Method;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import catsheet.treaty.allocation.Allocation;
import java.util.Optional;

/** The measures by which a book's risk is allocated. */
@Internal
public final class RiskMeasures {
  /** The standard deviation. */
  public static final Allocation.Measure DEVIATION =
      new Allocation.Measure(
          "sd", Optional.empty(), 1, false, index -> Math.sqrt(index.at(1).cumulants().variance()));

  private RiskMeasures() {}

  /** The price under a load that reweights probabilities. */
  public static Allocation.Measure under(Load load) {
    if (!(load instanceof Load.Reweighting reweighting)) {
      throw new Refusal(
          "measure must reweight the tail: a probability, \"sd\", CAT.DISTORTION or CAT.WANG. Under a multiple, each part's share is that multiple of its mean.");
    }
    boolean isTailMean =
        load instanceof Load.Distortion distortion
            && distortion.kind() == Load.Distortion.Kind.TVAR;
    return new Allocation.Measure(
        load,
        Optional.of(reweighting::transform),
        isTailMean ? 1 - ((Load.Distortion) load).parameter() : 1,
        isTailMean,
        index -> RiskPremium.of(Method.EXACT.lawOf(index, 1), load));
  }
}
