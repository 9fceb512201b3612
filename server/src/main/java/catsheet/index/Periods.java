package catsheet.index;

import catsheet.numerics.Refusal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** An index cut into stretches of time, for a contract that takes each risk year by itself. */
public interface Periods {
  /**
   * What the events after {@code from}, and up to {@code to}, come to at the horizon. The first
   * stretch also holds time 0.
   *
   * @param level the draw that all stretches share, if it is to be taken as known
   */
  Outcome between(double from, double to, double horizon, OptionalDouble level);

  /**
   * The shape of the gamma draw of mean 1, given which the stretches to come are independent. Empty
   * if they are independent outright, and refused if neither holds.
   */
  OptionalDouble levelShape();

  static Refusal dependent() {
    return new Refusal(
        "The trigger \"annual\" needs risk years that are independent, or tied only by one CAT.FREQ.NEGBIN, and this index's are not. Use the trigger \"aggregate\" or \"occurrence\", or a term of one year.");
  }

  /** Of these events, those in the stretch. */
  static List<KnownEvent> within(List<KnownEvent> events, double from, double to) {
    return events.stream()
        .filter(event -> (event.time() > from || from == 0) && event.time() <= to)
        .toList();
  }

  /** The same stretches, each seen another way. */
  default Periods mapped(UnaryOperator<Outcome> change) {
    Periods original = this;
    return new Periods() {
      @Override
      public Outcome between(double from, double to, double horizon, OptionalDouble level) {
        return change.apply(original.between(from, to, horizon, level));
      }

      @Override
      public OptionalDouble levelShape() {
        return original.levelShape();
      }
    };
  }
}
