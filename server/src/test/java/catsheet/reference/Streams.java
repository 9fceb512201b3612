package catsheet.reference;

import catsheet.reference.Recipe.AsOf;
import catsheet.reference.Recipe.Blend;
import catsheet.reference.Recipe.Book;
import catsheet.reference.Recipe.Covered;
import catsheet.reference.Recipe.Curve;
import catsheet.reference.Recipe.EventTable;
import catsheet.reference.Recipe.Known;
import catsheet.reference.Recipe.Largest;
import catsheet.reference.Recipe.Row;
import catsheet.reference.Recipe.Scaled;
import catsheet.reference.Recipe.Season;
import catsheet.reference.Recipe.Terms;
import catsheet.reference.Recipe.TwoSizes;
import catsheet.reference.Recipe.YearTable;
import catsheet.reference.Recipe.Years;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a model means: the occurrences of one risk year. It is slow, takes no shortcut, and shares
 * no code with the product. A new builder gets its case in {@link #of}.
 */
final class Streams {
  /** No curve's first row has a higher rate. */
  private static final double HIGHEST_RATE = 1.5;

  private static final Comparator<Occurrence> IN_ORDER =
      Comparator.comparingDouble(Occurrence::time)
          .thenComparing(Occurrence::world)
          .thenComparingInt(Occurrence::row);

  /**
   * The part of a risk year that is still to come, which starts this far through the calendar's.
   */
  record Window(int year, double from, double to, double turn) {}

  /** A known one has the sources that it may be of, and any other has none. */
  record Occurrence(
      Object event, String world, double time, int row, double amount, Set<String> knownOf) {
    Occurrence of(double another) {
      return new Occurrence(event, world, time, row, another, knownOf);
    }

    boolean isKnown() {
      return !knownOf.isEmpty();
    }

    boolean is(Occurrence other) {
      return world.equals(other.world)
          && event.equals(other.event)
          && isKnown() == other.isKnown()
          && (!isKnown() || !Collections.disjoint(knownOf, other.knownOf));
    }
  }

  private final Chance chance;
  private final Window window;
  private final Map<String, Integer> views;
  private final Map<Object, Object> drawn = new HashMap<>();

  /** The views are each blend's choice, by {@link Place#nameOf}. */
  Streams(Chance chance, Window window, Map<String, Integer> views) {
    this.chance = chance;
    this.window = window;
    this.views = views;
  }

  List<Occurrence> of(Recipe model, Place place) {
    return of(model, place, List.of());
  }

  /** The gross events go down the outermost chain of terms, and happen at its foot. */
  private List<Occurrence> of(Recipe model, Place place, List<Known> gross) {
    if (model instanceof Scaled scaled) {
      return of(scaled.of(), place.within(model, 0), gross).stream()
          .map(one -> one.of(one.amount * scaled.losses()))
          .toList();
    } else if (model instanceof Covered covered) {
      List<Occurrence> subject = of(covered.of(), place, gross);
      if (covered.holds(Years.class::isInstance) || place.samplings() > 0) {
        requireOneOrder(covered, subject);
      }
      return under(covered, subject);
    } else if (model instanceof AsOf asOf) {
      return of(asOf.of(), place, Stream.concat(asOf.gross().stream(), gross.stream()).toList());
    } else if (model instanceof Season || model instanceof Years) {
      return of(model.parts().get(0), place.within(model, 0), gross);
    }
    List<Occurrence> all = new ArrayList<>(ofFoot(model, place));
    for (Known known : gross) {
      if (Math.ceil(known.time()) - 1 == window.year) {
        all.add(
            new Occurrence(
                known.time(),
                place.world(),
                known.time() - window.year,
                -1,
                known.amount(),
                Place.sourcesOf(model)));
      }
    }
    all.sort(IN_ORDER);
    return all;
  }

  private List<Occurrence> ofFoot(Recipe model, Place place) {
    if (model instanceof Blend blend) {
      return of(blend.parts().get(views.get(place.nameOf(blend))), place);
    } else if (model instanceof Largest largest) {
      return List.of(
          new Occurrence(
              largest,
              place.world(),
              window.to,
              0,
              of(largest.of(), place).stream().mapToDouble(Occurrence::amount).max().orElse(0),
              Set.of()));
    } else if (model instanceof YearTable table) {
      return ofYears(table, place);
    } else if (model instanceof EventTable table) {
      return table.events().stream()
          .flatMap(event -> arrivals(event.id(), event.rate(), place, nth -> event.loss()))
          .toList();
    } else if (model instanceof TwoSizes sizes) {
      return Stream.of(sizes.small(), sizes.large())
          .flatMap(loss -> arrivals(sizes.text() + loss, sizes.rate() / 2, place, nth -> loss))
          .toList();
    } else if (model instanceof Curve curve) {
      return ofCurve(curve, place);
    }
    List<Occurrence> sum = new ArrayList<>();
    for (int i = 0; i < model.parts().size(); i++) {
      int earlier = model instanceof Book ? sum.size() : 0;
      for (Occurrence one : of(model.parts().get(i), place.within(model, i))) {
        OptionalInt same =
            IntStream.range(0, earlier).filter(at -> sum.get(at).is(one)).findFirst();
        same.ifPresentOrElse(
            at -> sum.set(at, one.of(one.amount + sum.get(at).amount)), () -> sum.add(one));
      }
    }
    return sum;
  }

  /** Nothing says which comes first of two sampled events of one day in independent members. */
  static final class OpenOrder extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static void requireOneOrder(Covered covered, List<Occurrence> subject) {
    for (int i = 1;
        i < subject.size() && covered.treaties().stream().anyMatch(Terms::isAnnual);
        i++) {
      Occurrence one = subject.get(i);
      Occurrence before = subject.get(i - 1);
      if (!one.isKnown() && one.time == before.time && !one.world.equals(before.world)) {
        throw new OpenOrder();
      }
    }
  }

  private static List<Occurrence> under(Covered covered, List<Occurrence> subject) {
    double[] counted = new double[covered.treaties().size()];
    List<Occurrence> result = new ArrayList<>();
    for (Occurrence one : subject) {
      double paid = 0;
      for (int i = 0; i < counted.length; i++) {
        Terms terms = covered.treaties().get(i);
        paid -= terms.pays(counted[i]);
        counted[i] += terms.counts(one.amount);
        paid += terms.pays(counted[i]);
      }
      result.add(one.of(covered.isNet() ? one.amount - paid : paid));
    }
    return result;
  }

  @SuppressWarnings("unchecked")
  private <T> T once(Supplier<T> draw, Object... key) {
    return (T) drawn.computeIfAbsent(List.of(key), any -> draw.get());
  }

  private double turned(double calendarTime) {
    return (calendarTime + 1 - window.turn) % 1;
  }

  private boolean isToCome(double time) {
    return time >= window.from && time < window.to;
  }

  /** Of a year's events that have no dates. */
  private double shareToCome(Place place) {
    DoubleUnaryOperator gone =
        time ->
            Math.floor(time)
                + 2 * place.early() * Math.min(time % 1, 0.5)
                + 2 * (1 - place.early()) * Math.max(time % 1 - 0.5, 0);
    return gone.applyAsDouble(window.to + window.turn)
        - gone.applyAsDouble(window.from + window.turn);
  }

  /** Where every way is listed, the order of such events must not count. */
  private double timeToCome(Place place) {
    while (chance.isRandom()) {
      double time = turned((chance.uniform() + (chance.happens(place.early()) ? 0 : 1)) / 2);
      if (isToCome(time)) {
        return time;
      }
    }
    return window.from;
  }

  private Stream<Occurrence> arrivals(
      Object event, double rate, Place place, IntToDoubleFunction loss) {
    int count =
        once(() -> chance.poisson(rate * place.rates() * shareToCome(place)), place.world(), event);
    return IntStream.range(0, count)
        .mapToObj(
            nth ->
                new Occurrence(
                    List.of(event, nth),
                    place.world(),
                    once(() -> timeToCome(place), place.world(), event, nth),
                    0,
                    loss.applyAsDouble(nth),
                    Set.of()));
  }

  private List<Occurrence> ofYears(YearTable table, Place place) {
    double[] chances = new double[table.years()];
    Arrays.fill(chances, 1.0 / chances.length);
    int year = window.from < window.to ? 1 + once(() -> chance.pick(chances), place.world()) : 0;
    List<Occurrence> all = new ArrayList<>();
    for (Row row : table.rows().stream().filter(row -> row.year() == year).toList()) {
      double time =
          row.day() > 0
              ? turned((row.day() - 0.5) / 365)
              : once(
                  () ->
                      !chance.happens(shareToCome(place))
                          ? -1
                          : place.samplings() > 0 ? timeToCome(place) : window.from,
                  place.world(),
                  "row",
                  row.id());
      if (isToCome(time)) {
        all.add(
            new Occurrence(
                "row " + row.id(), place.world(), time, row.place(), row.loss(), Set.of()));
      }
    }
    return all;
  }

  private List<Occurrence> ofCurve(Curve curve, Place place) {
    Object peril = curve.peril().isEmpty() ? curve : curve.peril();
    IntToDoubleFunction level = nth -> once(chance::uniform, place.world(), peril, "level", nth);
    if (!curve.isAggregate()) {
      return arrivals(
              peril,
              HIGHEST_RATE,
              place,
              nth ->
                  lossOf(
                      curve,
                      period -> -Math.log(1 - 1 / period),
                      HIGHEST_RATE * level.applyAsDouble(nth)))
          .toList();
    }
    double time = place.samplings() > 0 ? turned(1 - 1e-8) : 1 - 1e-8;
    return isToCome(time)
        ? List.of(
            new Occurrence(
                peril,
                place.world(),
                time,
                0,
                lossOf(curve, period -> 1 / period, level.applyAsDouble(0)),
                Set.of()))
        : List.of();
  }

  private static double lossOf(Curve curve, DoubleUnaryOperator levelOf, double level) {
    double first = levelOf.applyAsDouble(curve.period());
    double along =
        Math.log(level / first) / Math.log(levelOf.applyAsDouble(Curve.LAST_PERIOD) / first);
    return along < 0
        ? 0
        : curve.first() * Math.pow(curve.last() / curve.first(), Math.min(1, along));
  }
}
