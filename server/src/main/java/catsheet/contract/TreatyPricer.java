package catsheet.contract;

import catsheet.index.LayerUse;
import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.loss.Law;
import catsheet.loss.terms.PaidLaw;
import catsheet.numerics.Internal;
import catsheet.treaty.Treaty;
import catsheet.treaty.model.BuiltIndex;
import java.util.Optional;

/**
 * A treaty's figures for the next twelve months, after the share. Each but the expected loss is
 * worked out when it is asked for, and may be refused by itself.
 */
@Internal
public final class TreatyPricer {
  private final Treaty treaty;

  private final int sampledYears;

  /** The year's total of what its events count for. */
  private final Law counted;

  private final double expectedLoss;
  private final LazyFigure deviation;
  private final LazyFigure premiums;
  private final LazyFigure loadedLoss;

  /** Without a load, the premium is the pure one. */
  public TreatyPricer(Treaty treaty, BuiltIndex model, Optional<Load> load) {
    load.ifPresent(RiskPremium::requireForAWholeLoss);
    this.treaty = treaty;
    LossIndex events = model.index().toCome().under(treaty.perEvent());
    sampledYears = model.facts().sampledYears();
    // Totals alone serve one year of one table, and are far quicker than its index.
    counted =
        model
            .yearsUnder(treaty.perEvent().payout())
            .<Law>map(totals -> totals)
            .orElseGet(() -> Method.EXACT.lawOf(events, events.now() + 1));
    PaidLaw paid = new PaidLaw(counted, treaty.unused().onYear());
    expectedLoss = paid.layerLoss(0, Double.POSITIVE_INFINITY);
    deviation =
        new LazyFigure(
            () -> paid.deviation(expectedLoss, () -> events.at(events.now() + 1).cumulants()));
    premiums = new LazyFigure(() -> premiumsPerUnit(treaty, counted));
    loadedLoss =
        new LazyFigure(() -> load.map(one -> RiskPremium.of(paid, one)).orElse(expectedLoss));
  }

  public double expectedLoss() {
    return expectedLoss;
  }

  public double deviation() {
    return deviation.get();
  }

  public double attachmentChance() {
    return counted.survival(treaty.annualDeductible());
  }

  /** Of the annual limit. */
  public double exhaustionChance() {
    return Double.isFinite(treaty.annualLimit())
        ? counted.survival(
            (treaty.annualDeductible() + treaty.annualLimit()) * LayerUse.OfLaw.JUST_BELOW)
        : 0;
  }

  public double purePremium() {
    return upFront(expectedLoss);
  }

  public double premium() {
    return upFront(loadedLoss.get());
  }

  /** The premium that, with the reinstatement premiums that it brings, comes to a year's price. */
  private double upFront(double price) {
    return price / premiums.get();
  }

  /** Share × limit, which a rate on line is of; perhaps infinite. */
  public double line() {
    return treaty.share() * Math.min(treaty.perEvent().limit(), treaty.annualLimit());
  }

  public boolean isSampled() {
    return sampledYears > 0;
  }

  /** Of the expected loss, where the years are a sample. */
  public double standardError() {
    return standardError(deviation(), line(), treaty.share() * treaty.attachment(), sampledYears);
  }

  /**
   * Of a layer's mean loss in so many sampled years. Where they are all alike, as when none reaches
   * it, it is what one year with a full loss would change. With no limit, the attachment stands in.
   */
  public static double standardError(double deviation, double limit, double attachment, int years) {
    return deviation > 0
        ? deviation / Math.sqrt(years)
        : (Double.isFinite(limit) ? limit : Math.max(1, attachment)) / years;
  }

  /**
   * 1 + Σ cost_i × E[the i-th limit's worth of what is paid]/limit. Only what the annual limit
   * leaves room to use again is reinstated.
   *
   * @param total the year's total of what the events count for
   */
  static double premiumsPerUnit(Treaty treaty, Law total) {
    double limit = treaty.perEvent().limit();
    int count = treaty.reinstatements().size();
    double premiums = 1;
    for (int i = 0; i < count; i++) {
      double cost = treaty.reinstatements().get(i);
      double width = Math.min(limit, treaty.annualLimit() - (i + 1) * limit);
      if (cost > 0 && width > 0) {
        double used =
            total
                .withinAbsolute(1e-6 / count)
                .layerLoss(treaty.annualDeductible() + i * limit, width);
        premiums += cost * used / limit;
      }
    }
    return premiums;
  }
}
