package catsheet.contract;

import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.loss.Law;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;

/** Prices a {@link Future} on any index. A futures price is not discounted. */
public final class FuturePricer {
  private FuturePricer() {}

  /**
   * The expected settlement. An approximation is used only for the part above the cap, which is
   * taken off the exact mean, as Christensen and Schmidli do.
   */
  public static double price(Future future, LossIndex index, Method method) {
    Law loss = method.lawOf(index, index.requireAhead(future.maturity(), "maturity"));
    double top = future.cap() * future.premium();
    double perLoss = future.size() / future.premium();
    if (!method.isApproximation()) {
      return perLoss * loss.layerLoss(0, top);
    }
    double price =
        uncappedPrice(future, index) - perLoss * loss.layerLoss(top, Double.POSITIVE_INFINITY);
    if (price < 0 || price > perLoss * top * (1 + 1e-12)) {
      throw Refusal.of(
              "The method %s gives a price of %s here, which is impossible.",
              method.word(), NumberText.rounded(price, 7))
          .orMethod("exact");
    }
    return price;
  }

  /** The expected settlement without the cap: their theorems 3.1 and 3.2, an upper bound. */
  public static double uncappedPrice(Future future, LossIndex index) {
    double mean = index.at(index.requireAhead(future.maturity(), "maturity")).cumulants().mean();
    if (Double.isInfinite(mean)) {
      throw new Refusal("The uncapped price does not exist, because the index's mean is infinite.")
          .orMethod("exact");
    }
    return future.size() * mean / future.premium();
  }
}
