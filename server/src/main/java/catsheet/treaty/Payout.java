package catsheet.treaty;

import java.util.List;

/**
 * What {@link Treaty#onYear} shows a program: a payment as straight pieces. Calculations use {@link
 * catsheet.loss.terms.Payout}.
 */
public record Payout(List<Piece> pieces) {
  public static final Payout WHOLE = new Payout(List.of(new Piece(0, 0, 1)));

  /** It holds above {@code from}, up to and including the next piece's. */
  public record Piece(double from, double start, double slope) {}

  /** The most that a layer pays; perhaps infinity. */
  public double most() {
    Piece last = pieces.get(pieces.size() - 1);
    return last.slope > 0 ? Double.POSITIVE_INFINITY : last.start;
  }
}
