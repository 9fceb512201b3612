package catsheet.contract;

import catsheet.numerics.Refusal;

/** One continuously compounded yearly rate of interest for every term. */
public record FlatRate(double rate) implements Discounting {
  public FlatRate {
    if (!(Math.abs(rate) <= 1)) {
      throw Refusal.of("rate must be between -1 and 1 (4%% is written 0.04), but is %s.", rate);
    }
  }

  @Override
  public double zeroRate(double years) {
    return rate;
  }
}
