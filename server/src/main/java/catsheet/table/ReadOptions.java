package catsheet.table;

import java.nio.charset.Charset;
import java.util.Optional;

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
