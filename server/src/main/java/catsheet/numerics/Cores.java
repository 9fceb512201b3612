package catsheet.numerics;

import java.util.List;
import java.util.function.Function;

/** Work on many things at once, under the caller's deadline. */
@Internal
public final class Cores {
  private Cores() {}

  /** The results in the order of the things. */
  public static <T, R> List<R> map(List<T> things, Function<T, R> work) {
    Deadline deadline = Deadline.current();
    return things.parallelStream()
        .map(
            thing ->
                deadline.run(
                    () -> {
                      Deadline.check();
                      return work.apply(thing);
                    }))
        .toList();
  }
}
