package catsheet.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Takes a play through every way that its draws can fall, or through ways drawn at random. */
final class Chance {
  private static final double NEGLIGIBLE = 1e-17;
  private static final int MOST_WAYS = 30_000;
  static final int SAMPLES = 10_000;

  /** Null where every way is taken. */
  private final SplittableRandom random;

  /** For each draw so far: the choice taken, and the number of choices. */
  private final List<int[]> taken = new ArrayList<>();

  private int draws;
  private double probability;

  /** One way for the draws to fall. */
  record Way<T>(double probability, T result) {}

  /** There are too many ways to list. */
  static final class TooMany extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private Chance(SplittableRandom random) {
    this.random = random;
  }

  static <T> List<Way<T>> everyWay(Function<Chance, T> play) {
    Chance chance = new Chance(null);
    List<Way<T>> ways = new ArrayList<>();
    do {
      if (ways.size() > MOST_WAYS) {
        throw new TooMany();
      }
      chance.draws = 0;
      chance.probability = 1;
      T result = play.apply(chance);
      ways.add(new Way<>(chance.probability, result));
    } while (chance.advance());
    return ways.stream().filter(way -> way.probability > 0).toList();
  }

  static <T> List<Way<T>> sample(long seed, Function<Chance, T> play) {
    Chance chance = new Chance(new SplittableRandom(seed));
    return IntStream.range(0, SAMPLES)
        .mapToObj(i -> new Way<>(1.0 / SAMPLES, play.apply(chance)))
        .toList();
  }

  private boolean advance() {
    while (!taken.isEmpty()) {
      int[] last = taken.get(taken.size() - 1);
      if (++last[0] < last[1]) {
        return true;
      }
      taken.remove(taken.size() - 1);
    }
    return false;
  }

  boolean isRandom() {
    return random != null;
  }

  double uniform() {
    return random.nextDouble();
  }

  int pick(double... chances) {
    if (isRandom()) {
      int choice = 0;
      for (double left = uniform() - chances[0]; left >= 0 && choice + 1 < chances.length; ) {
        left -= chances[++choice];
      }
      return choice;
    }
    if (draws == taken.size()) {
      taken.add(new int[] {0, chances.length});
    }
    int choice = taken.get(draws++)[0];
    probability *= chances[choice];
    return choice;
  }

  boolean happens(double chance) {
    return chance >= 1 || (chance > 0 && pick(1 - chance, chance) == 1);
  }

  int poisson(double mean) {
    double least = NEGLIGIBLE / (isRandom() ? 1 : probability);
    DoubleStream.Builder chances = DoubleStream.builder().add(Math.exp(-mean));
    double next = Math.exp(-mean) * mean;
    for (int count = 1; next > least; next *= mean / ++count) {
      chances.add(next);
    }
    return pick(chances.build().toArray());
  }
}
