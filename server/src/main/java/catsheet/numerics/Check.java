package catsheet.numerics;

/** Checks on named arguments. Each refuses NaN and infinity, and returns the value it was given. */
public final class Check {
  private Check() {}

  /** Any real number. */
  public static double finite(double value, String name) {
    return holds(true, value, name, "a finite number");
  }

  /** Above 0. */
  public static double positive(double value, String name) {
    return holds(value > 0, value, name, "above 0");
  }

  /** 0 or more. */
  public static double notNegative(double value, String name) {
    return holds(value >= 0, value, name, "0 or more");
  }

  /** Strictly between 0 and 1. */
  public static double probability(double value, String name) {
    return holds(
        value > 0 && value < 1, value, name, "strictly between 0 and 1 (99% is written 0.99)");
  }

  /** From 0 to 1, both included. */
  public static double share(double value, String name) {
    return holds(value >= 0 && value <= 1, value, name, "between 0 and 1 (50% is written 0.5)");
  }

  /** A whole number within the bounds, both included. */
  public static int whole(double value, int least, int most, String name) {
    boolean valid = value == Math.rint(value) && value >= least && value <= most;
    if (!valid) {
      holds(false, value, name, "a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  private static double holds(boolean valid, double value, String name, String expectation) {
    if (!valid || !Double.isFinite(value)) {
      throw Refusal.of("%s must be %s, but is %s.", name, expectation, value);
    }
    return value;
  }
}
