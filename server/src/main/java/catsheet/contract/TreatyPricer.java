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
import java.util.OptionalDouble;

/** Prices a treaty for the next twelve months. */
@Internal
public final class TreatyPricer {

  /**
   * A year's figures, after the share. A premium is paid up front, and with the reinstatement
   * premiums that it brings it comes to the year's price.
   *
   * @param exhaustionChance of the annual limit
   * @param rateOnLine the premium over share × limit, where there is a limit
   * @param standardError of the expected loss, where the years are a sample
   */
  public record Price(
      double expectedLoss,
      double deviation,
      double attachmentChance,
      double exhaustionChance,
      double purePremium,
      double premium,
      OptionalDouble rateOnLine,
      OptionalDouble standardError) {}

  private TreatyPricer() {}

  /** Without a load, the premium is the pure one. */
  public static Price price(Treaty treaty, BuiltIndex model, Optional<Load> load) {
    LossIndex events = model.index().toCome().under(treaty.perEvent());
    double horizon = events.now() + 1;
    // Totals alone serve one year of one table, and are far quicker than its index.
    Law counted =
        model
            .yearsUnder(treaty.perEvent().payout())
            .<Law>map(totals -> totals)
            .orElseGet(() -> Method.EXACT.lawOf(events, horizon));
    PaidLaw paid = new PaidLaw(counted, treaty.unused().onYear());
    double mean = paid.layerLoss(0, Double.POSITIVE_INFINITY);
    double deviation = paid.deviation(() -> events.at(horizon).cumulants());
    int years = model.facts().sampledYears();
    double premiums = premiumsPerUnit(treaty, counted);
    double premium = load.map(one -> RiskPremium.of(paid, one)).orElse(mean) / premiums;
    double line = treaty.share() * Math.min(treaty.perEvent().limit(), treaty.annualLimit());
    return new Price(
        mean,
        deviation,
        counted.survival(treaty.annualDeductible()),
        Double.isFinite(treaty.annualLimit())
            ? counted.survival(
                (treaty.annualDeductible() + treaty.annualLimit()) * LayerUse.OfLaw.JUST_BELOW)
            : 0,
        mean / premiums,
        premium,
        Double.isFinite(line) ? OptionalDouble.of(premium / line) : OptionalDouble.empty(),
        years == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                standardError(deviation, line, treaty.share() * treaty.attachment(), years)));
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
