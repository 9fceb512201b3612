package catsheet.frequency;

import catsheet.numerics.Check;

/** A multiple of a deterministic frequency. */
record Scaled(Frequency base, double factor) implements Frequency {
  Scaled {
    Check.positive(factor, "factor");
  }

  @Override
  public double rate(double time) {
    return factor * base.rate(time);
  }

  @Override
  public double expectedCount(double from, double to) {
    return factor * base.expectedCount(from, to);
  }
}
