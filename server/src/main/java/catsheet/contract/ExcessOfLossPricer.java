package catsheet.contract;

import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.loss.Law;
import catsheet.treaty.Treaty;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Prices per-event excess-of-loss cover, with reinstatements, for the next twelve months. */
public final class ExcessOfLossPricer {
  private ExcessOfLossPricer() {}

  /**
   * The up-front premium P at which expected premiums equal expected claims. With S the year's
   * total to the layer and k reinstatements, P·(1 + Σ cost_i·E[i-th limit's worth of S]/limit) =
   * E[min(S, (k + 1)·limit)].
   *
   * @param costs each reinstatement's, as a share of P
   */
  public static double purePremium(
      LossIndex index, double attachment, double limit, double[] costs) {
    Treaty treaty =
        Treaty.of(
            attachment,
            OptionalDouble.of(limit),
            1,
            0,
            OptionalDouble.of((costs.length + 1) * limit),
            Arrays.stream(costs).boxed().toList(),
            0);
    Law total = Method.EXACT.lawOf(index.toCome().under(treaty.perEvent()), index.now() + 1);
    return total.layerLoss(0, treaty.annualLimit()) / TreatyPricer.premiumsPerUnit(treaty, total);
  }
}
