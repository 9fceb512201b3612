package catsheet.function;

import java.util.List;

/**
 * A checked model together with the call that made it.
 *
 * @param arguments the call's arguments with defaults filled in, a repeating one spread out
 * @param meaning the distribution, frequency, index or contract
 * @param text the canonical model text
 * @param depth 1 for a model that holds no other
 */
record Model(
    WorksheetFunction function, List<Object> arguments, Object meaning, String text, int depth) {
  ModelKind kind() {
    return function.modelKind().orElseThrow();
  }
}
