package catsheet.fit.severity;

/**
 * The laws at one boundary of a family.
 *
 * @param tendency completes "the fit keeps improving as ..."
 * @param advice the families to try
 * @param method an estimator that has no such boundary; empty for none
 */
public record Limit(Coordinates coordinates, String tendency, String advice, String method) {
  public Limit(Coordinates coordinates, String tendency, String advice) {
    this(coordinates, tendency, advice, "");
  }

  /** A boundary at which the law ends at the largest loss. */
  static Limit ofShortTail(Coordinates coordinates, String tendency) {
    return new Limit(coordinates, tendency, "weibull or gamma", "mps");
  }
}
