package catsheet.contract;

import catsheet.index.LayerUse;
import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.index.YearlyLayers;
import catsheet.numerics.Refusal;

/**
 * A bond's yearly risk spread, from its first risk year. Part-way through the term that is the rest
 * of the current one. The risk of less than a year is scaled up to a yearly rate.
 */
public final class SpreadPricer {

  private SpreadPricer() {}

  /** As a yearly share of face. */
  public static double spread(Bond bond, LossIndex index, Load load) {
    double now = index.now();
    double end = Math.min(index.requireAhead(bond.maturity(), "maturity"), Math.floor(now) + 1);
    if (end == now
        || (now > 0 && BondPricer.erosion(bond, index, now, Method.EXACT).someChance() > 0)) {
      throw new Refusal(
          "The bond has matured or has already lost principal, so it has no spread. Use CAT.BOND.PRICE.");
    }
    LayerUse.OfLaw layer =
        bond.trigger() == Bond.Trigger.ANNUAL
            ? new LayerUse.OfLaw(
                YearlyLayers.lawOfLastYear(index.under(bond.eventTerms()), end),
                bond.attachment(),
                bond.width())
            : BondPricer.wholeTerm(bond, index, end, Method.EXACT);
    double atRisk = (1 - bond.recovery()) / (end - now);
    if (load instanceof Load.Wang wang) {
      return atRisk * new WangLayer(layer, wang).transformedMean();
    }
    return load instanceof Load.Lane lane
        ? lane.spread(layer.someChance() / (end - now), atRisk * layer.expected())
        : ((Load.Multiple) load).multiple() * atRisk * layer.expected();
  }
}
