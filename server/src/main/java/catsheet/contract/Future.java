package catsheet.contract;

import catsheet.numerics.Check;

/**
 * A CAT future, which settles at size × min(L/premium, cap) at maturity.
 *
 * @param premium the premium of the pool whose losses L the index counts, in the index's units
 * @param cap the highest loss ratio that is paid
 */
public record Future(double premium, double maturity, double size, double cap) {
  public Future {
    Check.positive(premium, "premium");
    Check.positive(maturity, "maturity");
    Check.positive(size, "size");
    Check.positive(cap, "cap");
  }
}
