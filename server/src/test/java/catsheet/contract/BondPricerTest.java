package catsheet.contract;

import static catsheet.Cat.number;
import static catsheet.Cat.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** Any one event wipes these bonds out, so each cash flow is just discounted at the two rates. */
class BondPricerTest {
  private static final String INDEX = "compound(0.1, pareto(2, 10))";

  private static double worth(double years) {
    return Math.exp(-0.04 * years) * (0.3 + 0.7 * Math.exp(-0.1 * years));
  }

  @Test
  void couponsAreCountedBackFromMaturityAndPaidOnOutstandingPrincipal() {
    double expected = worth(1.1) + 0.04 * (worth(1.1) + worth(0.6) + worth(0.1));
    assertThat(number("BOND.PRICE", "bond(2, 1.1, 8, 0.08, 0.3, \"aggregate\", 2)", INDEX, 0.04))
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void midTermDiscountsToNowAndACouponDueNowIsPast() {
    assertThat(
            number(
                "BOND.PRICE",
                "bond(2, 1.1, , 0.08, 0.3, \"aggregate\", 2)",
                "asof(" + INDEX + ", 0.6)",
                0.04))
        .isCloseTo(1.04 * worth(0.5), within(1e-9));
  }

  @Test
  void aLossThatOnlyEqualsTheAttachmentDoesNotTrigger() {
    assertThat(
            number("BOND.PRICE", "bond(0.3, 1)", "asof(" + INDEX + ", 1, {0.1, 0.1; 0.2, 0.2})", 0))
        .isEqualTo(1);
  }

  @Test
  void termsThatCannotBePricedAreRefused() {
    assertThat(refusal("BOND.PRICE", "bond(2, 1)", "asof(" + INDEX + ", 1.5)", 0.04))
        .contains("maturity", "already past");
    assertThat(refusal("BOND.PRICE", "bond(2, 1)", INDEX, 4)).contains("rate", "0.04");
    assertThat(refusal("BOND", 2, 1, null, 8)).contains("coupon");
    assertThat(refusal("BOND", 2, 46_000)).contains("not a calendar date");
    assertThat(refusal("BOND", 2, 1, null, null, null, "occurrence"))
        .contains("trigger", "aggregate");
    assertThat(refusal("BOND", 2, 1, null, null, null, null, null, 5)).contains("not available");
  }
}
