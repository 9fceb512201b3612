package catsheet.frequency;

import catsheet.numerics.Check;

/** Events at a constant rate a year. */
public record Poisson(double rate) implements Patterned {
  public Poisson {
    Check.positive(rate, "rate");
  }

  @Override
  public double rate(double time) {
    return rate;
  }

  @Override
  public double expectedCount(double from, double to) {
    return rate * (to - from);
  }

  @Override
  public double peakRate() {
    return rate;
  }

  @Override
  public Poisson scaled(double factor) {
    return new Poisson(rate * Check.positive(factor, "factor"));
  }
}
