package catsheet.frequency;

/**
 * How events arrive. Time is in years from the start of the risk period. The defaults are those of
 * a Poisson process with a known rate. Equal frequencies must be {@code equals}.
 */
public interface Frequency {
  /** The expected number of events a year at this time. */
  double rate(double time);

  /** The expected number of events between two times. */
  double expectedCount(double from, double to);

  /** The law of that number. */
  default EventCount count(double from, double to) {
    return MixedPoissonCount.poisson(expectedCount(from, to));
  }

  /** Whether the rate is known in advance, so that past events say nothing of later ones. */
  default boolean isDeterministic() {
    return true;
  }

  /** The frequency from then on, once this many events have been seen up to {@code time}. */
  default Frequency given(double time, int events) {
    return this;
  }

  /** The same pattern, with this multiple of the rate. */
  default Frequency scaled(double factor) {
    return new Scaled(this, factor);
  }
}
