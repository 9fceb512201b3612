package catsheet.frequency;

import catsheet.numerics.Check;
import catsheet.numerics.Draws;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A rate that moves at random from step to step, as a Markov chain, and holds within each. Events
 * do not reveal the rate, so what they tell is kept as a belief about it.
 *
 * @param current the step, counted from 0, that the belief is about
 */
public record WanderingRate(Steps steps, int current, Belief belief) implements Frequency {

  /** The law of one step's rate under some chain, and all that follows from it. */
  interface Belief {
    /** The law of the same rate, given so many events over this part of the step. */
    Belief seeing(int events, double exposure);

    /** The law of the next step's rate. */
    Belief next();

    /** The expected rate so many steps on; a negative number means before the chain began. */
    double expectedRate(int stepsOn);

    /** The law of the events over these exposures to this step and the following ones. */
    TabulatedCount count(Object identity, double[] exposures);

    /** One path's Σ rate × exposure. */
    double sampleIntensity(double[] exposures, UniformRandomProvider random);

    /** The belief about this multiple of the rate; only asked before any events are seen. */
    Belief scaled(double factor);
  }

  /** Cox, Ingersoll and Ross: dr = speed·(mean − r)·dt + vol·√r·dW. */
  public static Frequency cir(double speed, double mean, double vol, double start, double step) {
    Steps steps = new Steps(step);
    return new WanderingRate(steps, 0, CirBelief.starting(speed, mean, vol, start, step));
  }

  /** Geometric Brownian motion: dr = drift·r·dt + vol·r·dW. */
  public static Frequency gbm(double drift, double vol, double start, double step) {
    Steps steps = new Steps(step);
    return new WanderingRate(steps, 0, GbmBelief.starting(drift, vol, start, step));
  }

  @Override
  public double expectedCount(double from, double to) {
    double count = Math.max(0, Math.min(to, 0) - from) * belief.expectedRate(-1);
    double[] exposures = steps.exposures(current, from, to);
    for (int i = 0; i < exposures.length; i++) {
      count += exposures[i] * belief.expectedRate(i);
    }
    return count;
  }

  @Override
  public EventCount count(double from, double to) {
    return to <= from
        ? EventCount.NONE
        : belief.count(List.of(this, from, to), steps.exposures(current, from, to));
  }

  @Override
  public ToIntFunction<UniformRandomProvider> countSampler(double from, double to) {
    double[] exposures = steps.exposures(current, from, to);
    return random -> Draws.poisson(belief.sampleIntensity(exposures, random), random);
  }

  @Override
  public boolean isDeterministic() {
    return false;
  }

  @Override
  public Frequency given(double now, double[] eventTimes) {
    int[] counts = steps.counts(now, eventTimes);
    double[] exposures = steps.exposures(0, 0, now);
    Belief known = belief.seeing(counts[0], exposures[0]);
    for (int step = 1; step < counts.length; step++) {
      known = known.next().seeing(counts[step], exposures[step]);
    }
    return new WanderingRate(steps, counts.length - 1, known);
  }

  @Override
  public Frequency scaled(double factor) {
    return new WanderingRate(steps, current, belief.scaled(Check.positive(factor, "factor")));
  }
}
