package catsheet.frequency;

import catsheet.numerics.Check;
import catsheet.numerics.Refusal;

/**
 * A deterministic frequency times one gamma draw of mean 1 and variance 1/shape, shared by the
 * whole term: a busy start makes a busy rest more likely.
 */
public record NegativeBinomial(Frequency base, double shape) implements Frequency {
  public NegativeBinomial {
    Check.positive(shape, "shape");
    if (!base.isDeterministic()) {
      throw new Refusal(
          "frequency is already random, and cannot be mixed again."
              + " Give a number or a deterministic frequency such as CAT.FREQ.CYCLIC.");
    }
  }

  @Override
  public double rate(double time) {
    return base.rate(time);
  }

  @Override
  public double expectedCount(double from, double to) {
    return base.expectedCount(from, to);
  }

  @Override
  public EventCount count(double from, double to) {
    return new MixedPoissonCount(expectedCount(from, to), shape);
  }

  @Override
  public boolean isDeterministic() {
    return false;
  }

  /** The draw's posterior is gamma with shape + events, and rate shape + the expected count. */
  @Override
  public Frequency given(double time, int events) {
    double posteriorMean = (shape + events) / (shape + expectedCount(0, time));
    return new NegativeBinomial(base.scaled(posteriorMean), shape + events);
  }

  @Override
  public Frequency scaled(double factor) {
    return new NegativeBinomial(base.scaled(factor), shape);
  }
}
