package catsheet.contract;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/** A figure that several rows of one table need, worked out when the first asks for it. */
final class LazyFigure {
  private final DoubleSupplier calculation;
  private OptionalDouble figure = OptionalDouble.empty();

  LazyFigure(DoubleSupplier calculation) {
    this.calculation = calculation;
  }

  double get() {
    if (figure.isEmpty()) {
      figure = OptionalDouble.of(calculation.getAsDouble());
    }
    return figure.getAsDouble();
  }
}
