package catsheet.frequency;

import catsheet.numerics.Check;

/** A multiple of a deterministic frequency. */
record Scaled(Patterned base, double factor) implements Patterned {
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

  @Override
  public double peakRate() {
    return factor * base.peakRate();
  }

  @Override
  public double[] jumps(double from, double to) {
    return base.jumps(from, to);
  }
}
