package catsheet.contract;

import catsheet.index.LossIndex;
import catsheet.index.Method;

/** Prices a {@link PcsOption} on any index. */
public final class PcsOptionPricer {
  private PcsOptionPricer() {}

  /** The expected payout in money, discounted to the index's now. */
  public static double presentValue(
      PcsOption option, LossIndex index, FlatRate rate, Method method) {
    double maturity = index.requireAhead(option.maturity(), "maturity");
    return option.pointValue()
        * rate.discount(maturity - index.now())
        * method.lawOf(index, maturity).layerLoss(option.strike(), option.cap());
  }
}
