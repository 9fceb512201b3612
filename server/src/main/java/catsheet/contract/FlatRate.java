package catsheet.contract;

import catsheet.numerics.Refusal;

/** One continuously compounded yearly rate of interest for every term. */
public record FlatRate(double rate) {
  public FlatRate {
    if (!(Math.abs(rate) <= 1)) {
      throw Refusal.of("rate must be between -1 and 1 (4%% is written 0.04), but is %s.", rate);
    }
  }

  /** Today's value of 1 that is paid so many years from now. */
  double discount(double years) {
    return Math.exp(-rate * years);
  }
}
