package catsheet.index;

import catsheet.loss.Atoms;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.ArithmeticUtils;

/** The largest amount of which every atom is a whole multiple, such as 0.1 for 2.5 and 7.3. */
final class CommonUnit {
  private static final int DIGITS = 12;

  /**
   * Any twelve-digit numbers have some unit; it is of use only if the multiples stay below this.
   */
  private static final double MOST_UNITS = 1e9;

  private CommonUnit() {}

  static OptionalDouble of(List<RandomSum> parts) {
    double[] amounts =
        parts.stream()
            .map(part -> part.severity().atoms())
            .flatMapToDouble(atoms -> IntStream.range(0, atoms.size()).mapToDouble(atoms::value))
            .filter(amount -> amount > 0)
            .sorted()
            .distinct()
            .toArray();
    if (amounts.length <= 1) {
      return amounts.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(amounts[0]);
    }
    double largest = amounts[amounts.length - 1];
    double scale = Math.pow(10, DIGITS - Math.ceil(Math.log10(largest)));
    long divisor = 0;
    for (double amount : amounts) {
      double scaled = amount * scale;
      if (!(Math.abs(scaled - Math.rint(scaled)) <= Atoms.SAME_AMOUNT / 4 * scaled)) {
        return OptionalDouble.empty();
      }
      divisor = ArithmeticUtils.gcd(divisor, Math.round(scaled));
    }
    double unit = scale >= 1 ? divisor / scale : divisor * Math.rint(1 / scale);
    return largest / unit <= MOST_UNITS ? OptionalDouble.of(unit) : OptionalDouble.empty();
  }
}
