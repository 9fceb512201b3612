package catsheet.table;

import catsheet.numerics.Refusal;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a user may say about a data file where it does not show it itself.
 *
 * @param skipsBadRows whether a row with an unreadable value is left out and reported, not refused
 */
public record ReadOptions(
    Optional<DateOrder> dateOrder,
    Optional<DecimalMark> decimalMark,
    Optional<Charset> encoding,
    boolean skipsBadRows) {

  /** Nothing said. */
  public static final ReadOptions NONE =
      new ReadOptions(Optional.empty(), Optional.empty(), Optional.empty(), false);

  /** From text under the command line's names, without their dashes. */
  public static ReadOptions of(Function<String, Optional<String>> given) {
    return new ReadOptions(
        read(given, "date-order", "dmy or mdy", DateOrder::valueOf),
        read(given, "decimal", "point or comma", DecimalMark::valueOf),
        read(given, "encoding", "a code page, such as windows-1250", Charset::forName),
        given.apply("skip-bad-rows").filter("true"::equals).isPresent());
  }

  private static <T> Optional<T> read(
      Function<String, Optional<String>> given,
      String name,
      String expectation,
      Function<String, T> reader) {
    try {
      return given.apply(name).map(text -> reader.apply(text.toUpperCase(Locale.ROOT)));
    } catch (IllegalArgumentException unknown) {
      throw Refusal.of(
          "%s must be %s, but is \"%s\".", name, expectation, given.apply(name).orElseThrow());
    }
  }

  /** How 01/02/2024 is meant. */
  public enum DateOrder {
    DMY,
    MDY
  }

  /** How 1,234 and 1.234 are meant. */
  public enum DecimalMark {
    POINT,
    COMMA
  }
}
