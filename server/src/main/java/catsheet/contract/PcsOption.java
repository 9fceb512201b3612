package catsheet.contract;

import catsheet.numerics.Check;

/**
 * A call spread on a loss index, which pays pointValue × min(max(L − strike, 0), cap) at maturity.
 *
 * @param cap the spread's width in index points, not its upper strike
 * @param maturity years from the start of the risk period
 * @param pointValue the money paid for each index point
 */
public record PcsOption(double strike, double cap, double maturity, double pointValue) {
  public PcsOption {
    Check.notNegative(strike, "strike");
    Check.positive(cap, "cap");
    Check.positive(maturity, "maturity");
    Check.positive(pointValue, "pointValue");
  }
}
