package catsheet.function;

import java.util.List;
import java.util.function.BooleanSupplier;

/** Answers calls of the worksheet functions. One instance serves many threads. */
public final class Calculator {
  private final Limits limits;

  /** A calculator with an empty cache. */
  public Calculator(Limits limits) {
    this.limits = limits;
  }

  /** The limits that it keeps to. */
  public Limits limits() {
    return limits;
  }

  /** As {@link #call(String, List, BooleanSupplier)}, for a caller that always waits. */
  public Value call(String function, List<Value> arguments) {
    return call(function, arguments, () -> false);
  }

  /**
   * The result of one call: a single value, a grid of at least two finite numbers or texts, or a
   * {@link Value.Failure}. It never throws.
   *
   * @param function a name or id, as {@link Catalogue#find} takes it
   * @param abandoned turns true when nobody waits for the answer any more
   */
  public Value call(String function, List<Value> arguments, BooleanSupplier abandoned) {
    return new Value.Failure(Value.Failure.INVALID, "There is no function " + function + ".");
  }
}
