package catsheet.loss.terms;

import catsheet.loss.Atoms;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The one statement of layer terms: what is paid on an event or on a total, as straight pieces.
 * Layers, shares and franchises are all such functions, and so is whatever is made by adding and
 * nesting them. No loss pays nothing.
 */
public final class Payout {
  /** The loss itself. */
  public static final Payout WHOLE = new Payout(List.of(new Piece(0, 0, 1)));

  public static final Payout NOTHING = WHOLE.times(0);

  private final List<Piece> pieces;
  private final int hash;

  /** The one piece that rises, where it has only nothing below it and a level above; or null. */
  private final Piece ramp;

  private final double rampEdge;
  private final double most;

  /** It holds above {@code from}, up to and including the next piece's. */
  public record Piece(double from, double start, double slope) {
    double at(double loss) {
      return slope == 0 ? start : start + slope * (loss - from);
    }
  }

  /** Joins pieces that lie on one line, so that one function has one form. */
  private Payout(List<Piece> pieces) {
    List<Piece> joined = new ArrayList<>();
    for (Piece piece : pieces) {
      Piece last = joined.isEmpty() ? piece : joined.get(joined.size() - 1);
      if (joined.isEmpty()
          || Math.abs(last.slope - piece.slope) > Atoms.SAME_AMOUNT * Math.abs(last.slope)
          || Math.abs(last.at(piece.from) - piece.start)
              > Atoms.SAME_AMOUNT * Math.abs(piece.start)) {
        joined.add(piece);
      }
    }
    this.pieces = List.copyOf(joined);
    hash = joined.hashCode();
    double highest = 0;
    for (int i = 0; i < joined.size(); i++) {
      highest = Math.max(highest, Math.max(joined.get(i).start, joined.get(i).at(endOf(i))));
    }
    ramp = rampUpTo(highest);
    most = ramp != null && last().slope == 0 ? last().start : highest;
    rampEdge = ramp == null ? 0 : Atoms.upperEdge(ramp.from);
  }

  private Piece rampUpTo(double highest) {
    int first = Math.min(pieces.size() - 1, threshold() > 0 ? 1 : 0);
    Piece rising = pieces.get(first);
    boolean levelsOff =
        pieces.size() == first + 2
            && last().slope == 0
            && Math.abs(last().start - rising.at(endOf(first))) <= 1e-14 * highest;
    return rising.start == 0 && rising.slope > 0 && (levelsOff || pieces.size() == first + 1)
        ? rising
        : null;
  }

  public List<Piece> pieces() {
    return pieces;
  }

  /** min(max(loss − attachment, 0), limit) for a loss above the franchise. */
  public static Payout layer(double franchise, double attachment, double limit) {
    double from = Math.max(franchise, attachment);
    List<Piece> pieces = new ArrayList<>();
    if (from > 0) {
      pieces.add(new Piece(0, 0, 0));
    }
    if (from < attachment + limit) {
      pieces.add(new Piece(from, from - attachment, 1));
    }
    if (Double.isFinite(limit)) {
      pieces.add(new Piece(Math.max(from, attachment + limit), limit, 0));
    }
    return new Payout(pieces);
  }

  /** 1 for a loss above the attachment. */
  public static Payout step(double attachment) {
    Piece all = new Piece(attachment, 1, 0);
    return new Payout(attachment > 0 ? List.of(new Piece(0, 0, 0), all) : List.of(all));
  }

  private Piece pieceAt(double loss) {
    int i = pieces.size() - 1;
    while (i > 0 && loss <= Atoms.upperEdge(pieces.get(i).from)) {
      i--;
    }
    return pieces.get(i);
  }

  /** Where the i-th piece ends; perhaps infinity. */
  double endOf(int i) {
    return i + 1 < pieces.size() ? pieces.get(i + 1).from : Double.POSITIVE_INFINITY;
  }

  public Piece last() {
    return pieces.get(pieces.size() - 1);
  }

  public double apply(double loss) {
    if (ramp == null) {
      Piece piece = pieceAt(loss);
      return loss <= 0 ? 0 : piece.slope == 0 ? piece.start : withoutNoise(piece.at(loss), loss);
    }
    // Masks in place of branches, which the processor could not predict. Amounts above 0 have the
    // order of their bits.
    long isAbove = Double.doubleToRawLongBits(rampEdge - loss) >> 63;
    long paid = Double.doubleToRawLongBits((loss - ramp.from) * ramp.slope) & isAbove;
    long excess = paid - Double.doubleToRawLongBits(most);
    return Double.longBitsToDouble(paid - (excess & ~(excess >> 63)));
  }

  /** What rounding leaves of a difference must not count as a loss. */
  public static double withoutNoise(double difference, double size) {
    return Math.abs(difference) < 1e-14 * size ? 0 : difference + 0.0;
  }

  public boolean isProportional() {
    return pieces.size() == 1 && last().start == 0;
  }

  /** No loss up to this pays anything. */
  public double threshold() {
    return pieces.get(0).equals(new Piece(0, 0, 0)) ? endOf(0) : 0;
  }

  /** The most that it pays; perhaps infinity. */
  public double most() {
    return most;
  }

  /** Whether a larger loss never pays less. */
  public boolean neverFalls() {
    return IntStream.range(0, pieces.size())
        .allMatch(
            i ->
                pieces.get(i).slope >= 0
                    && (i == 0
                        || Atoms.upperEdge(pieces.get(i).start)
                            >= pieces.get(i - 1).at(endOf(i - 1))));
  }

  /** What it pays on more, once it has paid on so much. */
  public Payout after(double used) {
    double paid = apply(used);
    return used == 0
        ? this
        : new Payout(
            IntStream.range(0, pieces.size())
                .filter(i -> endOf(i) > Atoms.upperEdge(used))
                .mapToObj(pieces::get)
                .map(
                    piece ->
                        new Piece(
                            Math.max(0, withoutNoise(piece.from - used, 100 * used)),
                            withoutNoise(piece.at(Math.max(piece.from, used)) - paid, 100 * paid),
                            piece.slope))
                .toList());
  }

  /**
   * The range that holds every loss whose payment lies in this one; empty if there is no such loss.
   */
  public Optional<Range> lossesPaying(Range paid) {
    DoubleStream.Builder ends = DoubleStream.builder();
    if (paid.least() == 0) {
      ends.add(0);
    }
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      double top = piece.at(endOf(i));
      if (Math.min(piece.start, top) <= paid.most() * (1 + Range.SAME)
          && Math.max(piece.start, top) >= paid.least() * (1 - Range.SAME)) {
        // A piece that starts with a jump does not hold its own start.
        double from =
            Math.abs(apply(piece.from) - piece.start) <= Range.SAME * piece.start
                ? piece.from
                : piece.from * (1 + Range.SAME / 10) + Double.MIN_NORMAL;
        double one =
            piece.slope == 0 ? from : piece.from + (paid.least() - piece.start) / piece.slope;
        double other =
            piece.slope == 0 ? endOf(i) : piece.from + (paid.most() - piece.start) / piece.slope;
        ends.add(Math.max(from, Math.min(endOf(i), one)))
            .add(Math.max(from, Math.min(endOf(i), other)));
      }
    }
    double[] all = ends.build().sorted().toArray();
    return all.length == 0 ? Optional.empty() : Optional.of(new Range(all[0], all[all.length - 1]));
  }

  public Payout times(double factor) {
    return new Payout(
        pieces.stream()
            .map(
                piece ->
                    new Piece(piece.from, piece.start * factor + 0.0, piece.slope * factor + 0.0))
            .toList());
  }

  public Payout plus(Payout other) {
    return new Payout(
        DoubleStream.concat(knots(), other.knots())
            .sorted()
            .distinct()
            .mapToObj(
                from -> {
                  Piece one = pieceAbove(from);
                  Piece another = other.pieceAbove(from);
                  return new Piece(
                      from,
                      withoutNoise(one.at(from) + another.at(from), Math.abs(one.at(from))),
                      withoutNoise(one.slope + another.slope, Math.abs(one.slope)));
                })
            .toList());
  }

  public DoubleStream knots() {
    return pieces.stream().mapToDouble(Piece::from);
  }

  private Piece pieceAbove(double loss) {
    return pieces.stream()
        .filter(piece -> piece.from <= loss)
        .reduce((a, b) -> b)
        .orElse(pieces.get(0));
  }

  /** What the next pays on what this pays. */
  public Payout then(Payout next) {
    if (equals(WHOLE) || next.equals(WHOLE)) {
      return equals(WHOLE) ? next : this;
    }
    List<Piece> nested = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      Piece own = pieces.get(i);
      if (own.slope == 0) {
        nested.add(new Piece(own.from, next.apply(own.start), 0));
        continue;
      }
      double low = Math.min(own.start, own.at(endOf(i)));
      double high = Math.max(own.start, own.at(endOf(i)));
      for (int j = 0; j < next.pieces.size(); j++) {
        Piece outer = next.pieces.get(j);
        double bottom = j == 0 ? low : Math.max(low, outer.from);
        double top = Math.min(high, next.endOf(j));
        double entry = own.slope > 0 ? bottom : top;
        if (top > Atoms.upperEdge(bottom) || (top > bottom && Double.isInfinite(bottom))) {
          double from = own.from + (entry - own.start) / own.slope;
          nested.add(new Piece(from, outer.at(entry), outer.slope * own.slope + 0.0));
        }
      }
    }
    nested.sort(Comparator.comparingDouble(Piece::from));
    return new Payout(nested);
  }

  /** The stretches of loss on which it is below 0. */
  public List<Range> negativeStretches() {
    List<Range> stretches = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      double atEnd = piece.at(endOf(i));
      if (Math.min(piece.start, withoutNoise(atEnd, Math.abs(piece.start))) < 0) {
        double zero = piece.from - piece.start / piece.slope;
        stretches.add(new Range(piece.start < 0 ? piece.from : zero, atEnd < 0 ? endOf(i) : zero));
      }
    }
    return stretches;
  }

  /** Why a net below 0 is refused. The words say which event has it. */
  public static Refusal overlap(String event) {
    return Refusal.of(
        "The treaties together pay more than an event's loss, %s. Treaties in one CAT.NET each take the whole loss. For one that inures to another, nest the calls.",
        event);
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || (other instanceof Payout payout && hash == payout.hash && pieces.equals(payout.pieces));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
