package catsheet.contract;

import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.loss.Law;
import java.util.function.DoubleUnaryOperator;

/** Prices a {@link Bond} on any index. */
public final class BondPricer {
  /** The error allowed in a price, as a share of face. */
  private static final double PRICE_ERROR = 1e-6;

  private BondPricer() {}

  /**
   * The expected discounted principal and later coupons, per 1 of face, at the index's now. The
   * next coupon counts whole, so accrued interest is included.
   */
  public static double dirtyPrice(Bond bond, LossIndex index, FlatRate rate, Method method) {
    double now = index.now();
    double maturity = index.requireAhead(bond.maturity(), "maturity");
    double[] couponDates = bond.coupon() == 0 ? new double[0] : bond.couponDatesAfter(now);
    double coupon = bond.coupon() / bond.frequency();
    double error = PRICE_ERROR / (1 + coupon * couponDates.length);
    DoubleUnaryOperator discountedPrincipal =
        date -> {
          Law loss = method.lawOf(index, date).withinAbsolute(error);
          return rate.discount(date - now)
              * (1 - (1 - bond.recovery()) * expectedErosion(bond, loss));
        };
    double price =
        discountedPrincipal.applyAsDouble(maturity) * (couponDates.length == 0 ? 1 : 1 + coupon);
    for (int earlier = 1; earlier < couponDates.length; earlier++) {
      price += coupon * discountedPrincipal.applyAsDouble(couponDates[earlier]);
    }
    return price;
  }

  private static double expectedErosion(Bond bond, Law loss) {
    if (bond.exhaustion().isEmpty()) {
      return loss.survival(bond.attachment());
    }
    double width = bond.exhaustion().getAsDouble() - bond.attachment();
    return loss.layerLoss(bond.attachment(), width) / width;
  }
}
