package catsheet.function;

/** What a model argument may be. */
enum ModelKind {
  DISTRIBUTION("a distribution, such as CAT.DIST.LOGNORMAL(18, 1.5)"),
  FREQUENCY("a number of events a year, or a frequency such as CAT.FREQ.NEGBIN(3, 2)"),
  INDEX("a loss index, such as CAT.COMPOUND(frequency, severity)"),
  LOSS("a distribution or a loss index"),
  BOND("a bond, from CAT.BOND"),
  ANY("a model");

  private final String expectation;

  ModelKind(String expectation) {
    this.expectation = expectation;
  }

  /** Completes "must be ...". */
  String expectation() {
    return expectation;
  }

  /** Whether a model of that kind will do where this kind is asked for. */
  boolean accepts(ModelKind given) {
    return this == given
        || this == ANY
        || (this == LOSS && (given == DISTRIBUTION || given == INDEX));
  }
}
