package catsheet.index;

import catsheet.numerics.Deadline;
import catsheet.numerics.Draws;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws of an index, on all cores. Paths are dealt in fixed lots, each with its own stretch of one
 * seeded stream, so they are the same on any number of cores, and more paths only add to the first.
 */
public final class Simulation {
  /** The paths and the seed of the method "mc". */
  public static final int STANDARD_PATHS = 100_000;

  public static final int STANDARD_SEED = 1;

  private static final int LOT = 1024;

  private Simulation() {}

  /** So many values of the index at the horizon. */
  public static double[] draws(LossIndex index, double horizon, int paths, long seed) {
    Outcome outcome = index.at(index.requireAhead(horizon, "horizon"));

    UniformRandomProvider[] lots =
        Draws.stretches(seed, (paths + LOT - 1L) / LOT).toArray(UniformRandomProvider[]::new);
    double[] draws = new double[paths];
    Deadline deadline = Deadline.current();
    // A parallel stream's own few, large shares would leave a core idle at the end.
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            core -> {
              for (int lot = next.getAndIncrement();
                  lot < lots.length;
                  lot = next.getAndIncrement()) {
                int taken = lot;
                // Jumping returns a copy from before the jump. Made here, it shares no cache line
                // with another core's.
                deadline.run(
                    () ->
                        fill(
                            draws,
                            taken,
                            outcome,
                            ((JumpableUniformRandomProvider) lots[taken]).jump()));
              }
            });
    return draws;
  }

  private static double[] fill(
      double[] draws, int lot, Outcome outcome, UniformRandomProvider random) {
    for (int path = lot * LOT; path < Math.min(draws.length, (lot + 1) * LOT); path++) {
      if (path % 16 == 0) {
        Deadline.check();
      }
      draws[path] = outcome.sample(random);
    }
    return draws;
  }
}
