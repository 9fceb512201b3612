package catsheet.function.declared;

import catsheet.function.Value;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * The cells of a table of results. A figure that is refused gives the reason, and spoils no other.
 */
final class Figures {
  private Figures() {}

  static Value cell(DoubleSupplier figure) {
    return cellOrUndefined(() -> OptionalDouble.of(figure.getAsDouble()));
  }

  static Value cellOrUndefined(Supplier<OptionalDouble> figure) {
    try {
      OptionalDouble number = figure.get();
      if (number.isEmpty()) {
        return Value.of("undefined");
      }
      return Double.isInfinite(number.getAsDouble())
          ? Value.of("infinite")
          : Value.of(number.getAsDouble());
    } catch (Refusal refusal) {
      return Value.of(refusal.getMessage());
    }
  }

  static List<Value> row(String name, DoubleSupplier figure) {
    return List.of(Value.of(name), cell(figure));
  }
}
