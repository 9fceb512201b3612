package catsheet.benchmark;

import catsheet.Cat;
import catsheet.function.Calculator;
import catsheet.function.Limits;
import catsheet.function.Value;

/** Calls as a cell makes them, but never answered from the cache of results. */
final class Fresh {
  private static final Limits LIMITS = Limits.configured();

  private Fresh() {}

  static Value call(String function, Object... arguments) {
    return checked(new Calculator(LIMITS).call(function, Cat.values(arguments)));
  }

  /** An error would be timed as if it were an answer, so it stops the benchmark. */
  static Value checked(Value result) {
    if (result instanceof Value.Failure failure) {
      throw new IllegalStateException(failure.message());
    }
    return result;
  }
}
