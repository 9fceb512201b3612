package catsheet.contract;

import catsheet.numerics.Check;
import java.util.OptionalDouble;

/**
 * The right to sell an insurer's share at the strike, once its catastrophe losses exceed a trigger.
 *
 * @param trigger in the index's units; without one the put is live from the start
 * @param maturity of a European put, in years from the start of the risk period. Without one it is
 *     American and never expires
 */
public record EquityPut(double strike, OptionalDouble trigger, OptionalDouble maturity) {
  public EquityPut {
    Check.positive(strike, "strike");
    Check.positive(trigger.orElse(1), "trigger");
    Check.positive(maturity.orElse(1), "maturity");
  }
}
