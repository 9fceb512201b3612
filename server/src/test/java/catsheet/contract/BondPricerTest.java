package catsheet.contract;

import static catsheet.Cat.number;
import static catsheet.Cat.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import catsheet.Cat;
import catsheet.function.Value;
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
    assertThat(refusal("BOND", 2, 1, null, null, null, null, null, 5, 1)).contains("only one");
  }

  @Test
  void aRiskFreeFloaterIsWorthParAndItsSpreadOnAnyCurve() {
    Value curve = Cat.rows(Cat.row("term", "rate"), Cat.row(3, 0.05), Cat.row(1, 0.03));
    String safe = "compound(0.1, discrete({1}))";
    double annuity = Math.exp(-0.03) + Math.exp(-0.08) + Math.exp(-0.15) + Math.exp(-0.2);

    assertThat(number("BOND.PRICE", Cat.text("BOND", 500, 4, null, 0.06, 0, null, 1), safe, curve))
        .isCloseTo(0.06 * annuity + Math.exp(-0.2), within(1e-12));
    assertThat(
            number(
                "BOND.PRICE",
                Cat.text("BOND", 500, 4, null, 0.06, 0, null, 1, null, null, true),
                safe,
                curve))
        .isCloseTo(1 + 0.06 * annuity, within(1e-12));
    assertThat(
            number(
                "BOND.PRICE",
                Cat.text("BOND", 500, 4, null, 0, 0, null, 1, null, null, true),
                "asof(" + safe + ", 1.25)",
                0.04))
        .isCloseTo(Math.exp(0.01), within(1e-12));
  }

  /** With Pareto(2, 10) events at 0.1 a year, P(some event above a) = 1 − exp(−10/a²). */
  @Test
  void theAttachmentForATargetIsFound() {
    assertThat(
            number(
                "BOND.ATTACHMENT",
                "bond(2, 1, 8, 0, 0, \"occurrence\")",
                INDEX,
                0.01,
                "attachment probability"))
        .isCloseTo(Math.sqrt(-10 / Math.log(0.99)), within(1e-6));
    double attachment = number("BOND.ATTACHMENT", "bond(2, 3, 8, 0, 0.3)", INDEX, 0.02);
    assertThat(0.7 * number("LAYER.LOSS", INDEX, attachment, 6, 3) / 6)
        .isCloseTo(0.02, within(1e-6));
    assertThat(
            number(
                "BOND.ATTACHMENT",
                "bond(1, 1)",
                "ylt({\"Year\", \"Loss\"; 1, 40; 2, 250}, 10)",
                0.15))
        .isCloseTo(40, within(1e-6));
    assertThat(refusal("BOND.ATTACHMENT", "bond(2, 1, 8)", INDEX, 0.5))
        .contains("even at an attachment of 0");
  }

  /** Every event takes the whole limit, so the cover pays for the first of a Poisson number. */
  @Test
  void reinstatementsAddCoverAndTheirPremiums() {
    double one = -Math.expm1(-0.1);
    double two = one - 0.1 * Math.exp(-0.1);
    assertThat(number("XOL.PREMIUM", INDEX, 2, 5)).isCloseTo(5 * one, within(1e-12));
    assertThat(number("XOL.PREMIUM", INDEX, 2, 5, 0)).isCloseTo(5 * (one + two), within(1e-12));
    assertThat(number("XOL.PREMIUM", INDEX, 2, 5, 1.25))
        .isCloseTo(5 * (one + two) / (1 + 1.25 * one), within(1e-12));
  }
}
