package catsheet.numerics;

import java.util.List;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Single draws from standard laws, whose parameters change from one draw to the next. */
public final class Draws {
  /** The library's Poisson sampler counts in an int. */
  private static final double LARGEST_POISSON_MEAN = 1e9;

  private Draws() {}

  /**
   * So many separate stretches of one seeded stream, for work that must not depend on the cores.
   */
  public static List<UniformRandomProvider> stretches(long seed, long count) {
    return ((JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(seed))
        .jumps(count)
        .toList();
  }

  /** A standard normal. */
  public static double normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).sample();
  }

  /** An exponential of mean 1: minus the log of a uniform. */
  public static double exponential(UniformRandomProvider random) {
    return ZigguratSampler.Exponential.of(random).sample();
  }

  /** A gamma of scale 1; shape 0 gives 0. */
  public static double gamma(double shape, UniformRandomProvider random) {
    return shape == 0 ? 0 : AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
  }

  /**
   * A binomial count. The middle one of the trials' uniform draws has a beta law, and settles half
   * of them at once, so the cost grows only as the log of their number.
   */
  public static int binomial(int trials, double probability, UniformRandomProvider random) {
    if (trials == 0 || probability >= 1) {
      return trials;
    }
    int rank = (trials + 1) / 2;
    double below = gamma(rank, random);
    double middle = below / (below + gamma(trials + 1 - rank, random));
    return middle < probability
        ? rank + binomial(trials - rank, (probability - middle) / (1 - middle), random)
        : binomial(rank - 1, probability / middle, random);
  }

  /** A Poisson count. */
  public static int poisson(double mean, UniformRandomProvider random) {
    if (!(mean <= LARGEST_POISSON_MEAN)) {
      throw Refusal.of("A simulated path has about %s events, too many to draw.", mean);
    }
    return mean <= 0 ? 0 : PoissonSampler.of(random, mean).sample();
  }
}
