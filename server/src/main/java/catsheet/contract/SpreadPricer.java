package catsheet.contract;

import catsheet.index.LayerUse;
import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.index.YearlyLayers;
import catsheet.loss.Atoms;
import catsheet.numerics.Quadrature;
import catsheet.numerics.Refusal;
import java.util.Optional;

/**
 * A bond's yearly risk spread, from its first risk year. Part-way through the term that is the rest
 * of the current one. The risk of less than a year is scaled up to a yearly rate.
 */
public final class SpreadPricer {
  /** The error allowed in integrating Wang's transform over the layer. */
  private static final double ERROR = 2e-7;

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
      return atRisk * transformed(layer, wang);
    }
    return load instanceof Load.Lane lane
        ? lane.spread(layer.someChance() / (end - now), atRisk * layer.expected())
        : ((Load.Multiple) load).multiple() * atRisk * layer.expected();
  }

  private static double transformed(LayerUse.OfLaw layer, Load.Wang wang) {
    if (layer.width() == 0) {
      return wang.transform(layer.someChance());
    }
    double top = layer.attachment() + layer.width();
    Optional<Atoms> atoms = layer.law().atomsUpTo(top);
    if (atoms.isEmpty()) {
      return Quadrature.roughMean(
          x -> wang.transform(layer.law().survival(x)), layer.attachment(), top, ERROR);
    }
    double area = 0;
    double from = layer.attachment();
    Atoms within = atoms.get().above(from);
    for (int i = 0; i < within.size() && from < top; i++) {
      double to = Math.min(top, within.value(i));
      area += (to - from) * wang.transform(within.massAbove(from));
      from = to;
    }
    return area / layer.width();
  }
}
