package catsheet.loss;

import catsheet.numerics.Refusal;

/**
 * A law reweighted by x^power, as a market that fears large losses prices them.
 *
 * @param moment E[X^power] under the original law
 */
public record Tilt(double moment, Distribution law) {
  public Tilt {
    if (!(moment > 0) || Double.isInfinite(moment)) {
      throw Refusal.of(
          "tilt gives E[Y^tilt] = %s for the first estimate Y, which must be a finite number above"
              + " 0. Use a tilt nearer to 0.",
          moment);
    }
  }

  static Refusal infinite(double power) {
    return Refusal.of(
        "tilt is %s, at which E[Y^tilt] is infinite for the first estimate Y. Use a tilt nearer to"
            + " 0, or a lighter tail.",
        power);
  }
}
