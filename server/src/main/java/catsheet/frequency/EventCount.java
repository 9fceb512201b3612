package catsheet.frequency;

import catsheet.numerics.Spectrum;

/**
 * The law of the number of events in a period. Several methods speak of a kind of event: each event
 * is of that kind with probability {@code share}, independently of the rest.
 */
public sealed interface EventCount permits EventCount.One, MixedPoissonCount, TabulatedCount {
  /** No events. */
  EventCount NONE = MixedPoissonCount.poisson(0);

  /** Exactly one, which makes a single loss a special case of a random sum. */
  EventCount ONE = new One();

  /** The expected number. */
  double mean();

  /** The cumulant of this order, from 1 to 4. */
  double cumulant(int order);

  /** The probability that no event is of the kind. */
  double noneOf(double share);

  /** The probability that some event is, which keeps its digits where 1 − noneOf would not. */
  double anyOf(double share);

  /** The probability that exactly one is. */
  double oneOf(double share);

  /** The number of events, given that none is of the kind. */
  EventCount givenNoneOf(double share);

  /** The number of other events, given that exactly one is of the kind. */
  EventCount othersGivenOneOf(double share);

  /** The spectrum of the sum of this many independent amounts. */
  Spectrum sumOf(Spectrum amount);

  /** See {@link #ONE}. */
  record One() implements EventCount {
    @Override
    public double mean() {
      return 1;
    }

    @Override
    public double cumulant(int order) {
      return order == 1 ? 1 : 0;
    }

    @Override
    public double noneOf(double share) {
      return 1 - share;
    }

    @Override
    public double anyOf(double share) {
      return share;
    }

    @Override
    public double oneOf(double share) {
      return share;
    }

    @Override
    public EventCount givenNoneOf(double share) {
      return this;
    }

    @Override
    public EventCount othersGivenOneOf(double share) {
      return NONE;
    }

    @Override
    public Spectrum sumOf(Spectrum amount) {
      return amount;
    }
  }
}
