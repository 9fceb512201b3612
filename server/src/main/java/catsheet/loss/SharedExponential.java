package catsheet.loss;

import catsheet.numerics.Check;

/**
 * Exponential losses whose one rate is drawn for the whole term from a gamma law with this shape
 * and rate, so that large losses come together (Schmidli, section 5).
 */
public record SharedExponential(double shape, double rate) {
  public SharedExponential {
    Check.positive(shape, "shape");
    Check.positive(rate, "rate");
  }

  /** The law of one loss alone: S(x) = (1 + x/rate)^−shape. */
  public Distribution marginal() {
    return new GeneralisedPareto(1 / shape, rate / shape, 0);
  }
}
