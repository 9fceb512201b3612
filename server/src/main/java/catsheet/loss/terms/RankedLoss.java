package catsheet.loss.terms;

import catsheet.loss.Atoms;
import catsheet.loss.MixedDistribution;
import catsheet.loss.PowerTail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A loss that an event's rarity sets. Printed curves of one peril rank the same events, so they add
 * level by level. A level is the rate, or the probability, of a rarer event.
 *
 * @param stretches from the commonest level down to 0
 */
public record RankedLoss(List<Stretch> stretches, Atoms atoms) implements MixedDistribution {
  private static final int MOST_STEPS = 100;

  /** loss × (level/x)^power at the level x. */
  record Term(double loss, double level, double power) {
    double at(double x) {
      return loss * Math.pow(level / x, power);
    }

    double area(double low, double high) {
      double span = Math.log(high / low);
      return at(high) * high * (power == 1 ? span : Math.expm1((power - 1) * span) / (power - 1));
    }
  }

  /** Between two levels the loss is a constant plus some terms. */
  record Stretch(double high, double low, double constant, List<Term> terms) {
    double at(double level) {
      double sum = constant;
      for (Term term : terms) {
        sum += term.at(level);
      }
      return sum;
    }

    /** −d loss/d ln level. */
    private double slopeAt(double level) {
      return terms.stream().mapToDouble(term -> term.power * term.at(level)).sum();
    }

    /**
     * Below it the loss is above x. The terms' log is convex in the level's, so Newton's steps
     * close in.
     */
    double levelOf(double x) {
      if (x < at(high) || x >= at(low)) {
        return x < at(high) ? high : low;
      }
      double level = high;
      double step = 1;
      for (int i = 0; i < MOST_STEPS && Math.abs(step) > 1e-14; i++) {
        double sum = at(level) - constant;
        step = Math.log(sum / (x - constant)) * sum / slopeAt(level);
        level = Math.max(Math.max(low, Double.MIN_NORMAL), Math.min(high, level * Math.exp(step)));
      }
      return level;
    }
  }

  private static RankedLoss of(Stream<Stretch> all) {
    List<Stretch> stretches =
        all.filter(one -> one.high > one.low * (1 + 1e-13))
            .sorted(Comparator.comparingDouble(one -> -one.high))
            .toList();
    List<Stretch> flat = stretches.stream().filter(one -> one.terms.isEmpty()).toList();
    return new RankedLoss(
        stretches,
        Atoms.of(
            flat.stream().mapToDouble(Stretch::constant).toArray(),
            flat.stream()
                .mapToDouble(one -> (one.high - one.low) / stretches.get(0).high)
                .toArray()));
  }

  /** A printed curve, whose commonest level is given. */
  public static RankedLoss of(PowerTail curve, double commonest) {
    Atoms atoms = curve.atoms();
    return of(
        Stream.concat(
            curve.stretches().stream()
                .map(
                    one ->
                        new Stretch(
                            commonest * one.tail(),
                            commonest * one.tail() * Math.pow(one.to() / one.from(), -one.power()),
                            0,
                            List.of(
                                new Term(one.from(), commonest * one.tail(), 1 / one.power())))),
            IntStream.range(0, atoms.size())
                .mapToObj(
                    i -> {
                      double low = commonest * curve.survival(atoms.value(i));
                      return new Stretch(
                          low + commonest * atoms.mass(i), low, atoms.value(i), List.of());
                    })));
  }

  /** The level of the commonest event. */
  public double commonest() {
    return stretches.get(0).high;
  }

  private Stretch stretchAt(double level) {
    return stretches.stream()
        .filter(one -> one.high >= level)
        .reduce((commoner, rarer) -> rarer)
        .orElse(new Stretch(level, level, 0, List.of()));
  }

  /** The loss of the event at a level. */
  public double at(double level) {
    return stretchAt(level).at(level);
  }

  /** Of both, event by event. */
  public RankedLoss plus(RankedLoss other) {
    double[] levels =
        DoubleStream.concat(
                DoubleStream.of(0),
                Stream.concat(stretches.stream(), other.stretches.stream())
                    .mapToDouble(Stretch::high))
            .sorted()
            .toArray();
    return of(
        IntStream.range(1, levels.length)
            .mapToObj(
                i -> {
                  Stretch one = stretchAt(levels[i]);
                  Stretch another = other.stretchAt(levels[i]);
                  return new Stretch(
                      levels[i],
                      levels[i - 1],
                      one.constant + another.constant,
                      Stream.concat(one.terms.stream(), another.terms.stream()).toList());
                }));
  }

  /** For a payout that never falls, and so keeps the events' ranks. */
  public RankedLoss under(Payout payout) {
    List<Stretch> paid = new ArrayList<>();
    for (Stretch one : stretches) {
      if (one.terms.isEmpty()) {
        paid.add(new Stretch(one.high, one.low, payout.apply(one.constant), List.of()));
      }
      for (int i = 0; i < payout.pieces().size() && !one.terms.isEmpty(); i++) {
        Payout.Piece piece = payout.pieces().get(i);
        paid.add(
            new Stretch(
                one.levelOf(piece.from()),
                one.levelOf(payout.endOf(i)),
                piece.at(one.constant),
                one.terms.stream()
                    .filter(term -> piece.slope() > 0)
                    .map(term -> new Term(term.loss * piece.slope(), term.level, term.power))
                    .toList()));
      }
    }
    return of(paid.stream());
  }

  private double overRising(ToDoubleFunction<Stretch> levels) {
    double sum = 0;
    for (Stretch one : stretches) {
      sum += one.terms.isEmpty() ? 0 : levels.applyAsDouble(one);
    }
    return sum / commonest();
  }

  @Override
  public double continuousSurvival(double x) {
    return overRising(one -> one.levelOf(x) - one.low);
  }

  @Override
  public double continuousCdf(double x) {
    return overRising(one -> one.high - one.levelOf(x));
  }

  @Override
  public double logDensity(double x) {
    return Math.log(
        overRising(
            one ->
                x < one.at(one.high) || x >= one.at(one.low)
                    ? 0
                    : one.levelOf(x) / one.slopeAt(one.levelOf(x))));
  }

  @Override
  public double continuousLayer(double attachment, double limit) {
    return overRising(
        one -> {
          double high = one.levelOf(attachment);
          double low = one.levelOf(attachment + limit);
          double within =
              high <= low
                  ? 0
                  : (one.constant - attachment) * (high - low)
                      + one.terms.stream().mapToDouble(term -> term.area(low, high)).sum();
          return Math.max(0, within) + (low > one.low ? limit * (low - one.low) : 0);
        });
  }

  @Override
  public double inverseLogSurvival(double logTail) {
    return at(commonest() * Math.exp(logTail));
  }

  @Override
  public double tailIndex() {
    return 1
        / stretches.get(stretches.size() - 1).terms.stream()
            .mapToDouble(Term::power)
            .max()
            .orElse(0);
  }

  @Override
  public double[] kinks() {
    return stretches.stream()
        .flatMapToDouble(one -> DoubleStream.of(one.at(one.high), one.at(one.low)))
        .filter(Double::isFinite)
        .distinct()
        .toArray();
  }
}
