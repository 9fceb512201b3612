package catsheet.treaty.events;

import catsheet.loss.EventLoss;
import java.util.Arrays;
import java.util.List;

/**
 * The secondary uncertainty of a table's events. The parts of one event roll up as the vendors do
 * it: exposures and correlated deviations add, and independent deviations add in squares. The two
 * deviations of the whole event are then added plainly.
 */
public final class Spreads {
  /** Of events whose losses are all certain. */
  public static final Spreads NONE = new Spreads(0);

  private final double[] squares;
  private final double[] correlated;
  private final double[] exposures;

  /** With room for so many events, to which parts are then added. */
  public Spreads(int events) {
    squares = new double[events];
    correlated = new double[events];
    exposures = new double[events];
  }

  /** A part whose loss is certain has that loss as its exposure, unless it has a larger one. */
  public void add(int event, double independentPart, double correlatedPart, double exposure) {
    squares[event] += independentPart * independentPart;
    correlated[event] += correlatedPart;
    exposures[event] += exposure;
  }

  /** Adds an event of another table, whose mean is given, times a factor. */
  void add(int event, Spreads other, int itsEvent, double itsMean, double factor) {
    if (other.isEmpty()) {
      add(event, 0, 0, factor * itsMean);
    } else {
      add(
          event,
          factor * Math.sqrt(other.squares[itsEvent]),
          factor * other.correlated[itsEvent],
          factor * other.exposures[itsEvent]);
    }
  }

  /** Moves so many events to an earlier place. */
  public void move(int from, int to, int count) {
    for (double[] figures :
        isEmpty() ? List.<double[]>of() : List.of(squares, correlated, exposures)) {
      System.arraycopy(figures, from, figures, to, count);
    }
  }

  /** These, or {@link #NONE} if no event has a deviation. */
  public Spreads orNone() {
    return Arrays.stream(squares).anyMatch(square -> square > 0)
            || Arrays.stream(correlated).anyMatch(part -> part > 0)
        ? this
        : NONE;
  }

  /** Whether every loss is certain. */
  public boolean isEmpty() {
    return squares.length == 0;
  }

  public EventLoss.Event eventAt(int event, double rate, double mean) {
    double deviation = isEmpty() ? 0 : correlated[event] + Math.sqrt(squares[event]);
    return new EventLoss.Event(rate, mean, deviation, deviation > 0 ? exposures[event] : mean);
  }

  /** The memory held. */
  public long bytes() {
    return 3L * Double.BYTES * squares.length;
  }
}
