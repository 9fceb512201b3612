package catsheet.contract;

import catsheet.index.LossIndex;
import catsheet.loss.Law;

/** Prices a {@link Bond} on any index. */
public final class BondPricer {
  /** The error allowed in a price, as a share of face. */
  private static final double PRICE_ERROR = 1e-6;

  private BondPricer() {}

  /**
   * The expected discounted principal and later coupons, per 1 of face, at the index's now. The
   * next coupon counts whole, so accrued interest is included.
   */
  public static double dirtyPrice(Bond bond, LossIndex index, FlatRate rate) {
    double now = index.now();
    double maturity = index.requireAhead(bond.maturity(), "maturity");
    double[] couponDates = bond.coupon() == 0 ? new double[0] : bond.couponDatesAfter(now);
    double coupon = bond.coupon() / bond.frequency();
    double error = PRICE_ERROR / (1 + coupon * couponDates.length);
    double price = rate.discount(maturity - now) * expectedPrincipal(bond, index, maturity, error);
    for (double date : couponDates) {
      price += coupon * rate.discount(date - now) * expectedPrincipal(bond, index, date, error);
    }
    return price;
  }

  private static double expectedPrincipal(Bond bond, LossIndex index, double date, double error) {
    Law loss = index.lawAt(date).withinAbsolute(error);
    return 1 - (1 - bond.recovery()) * expectedErosion(bond, loss);
  }

  private static double expectedErosion(Bond bond, Law loss) {
    if (bond.exhaustion().isEmpty()) {
      return loss.survival(bond.attachment());
    }
    double width = bond.exhaustion().getAsDouble() - bond.attachment();
    return loss.layerLoss(bond.attachment(), width) / width;
  }
}
