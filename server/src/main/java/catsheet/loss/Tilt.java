package catsheet.loss;

import catsheet.numerics.Refusal;

/**
 * A law reweighted towards large losses, as a market that fears them prices them.
 *
 * @param moment the weight's mean under the original law: E[X^tilt], or E[e^(aversion·X)]
 */
public record Tilt(double moment, Distribution law) {
  public Tilt {
    if (!(moment > 0) || Double.isInfinite(moment)) {
      throw Refusal.of(
          "The tilt or risk aversion gives the losses a mean weight of %s, which must be a finite"
              + " number above 0. Use one nearer to 0.",
          moment);
    }
  }

  static Refusal infinite(double power) {
    return Refusal.of(
        "tilt is %s, at which E[Y^tilt] is infinite for the first estimate Y. Use a tilt nearer to"
            + " 0, or a lighter tail.",
        power);
  }

  /** The bound is the aversion from which the function is infinite; 0 for a heavy tail. */
  static Refusal pastMomentFunction(double aversion, double bound) {
    return Refusal.of(
        "riskAversion is %s, at which the claim size's moment generating function is infinite. %s",
        aversion,
        bound > 0
            ? Refusal.of("It must be below %s.", bound).getMessage()
            : "A heavy tail allows only 0, unless each claim is capped with CAT.LAYER.");
  }
}
