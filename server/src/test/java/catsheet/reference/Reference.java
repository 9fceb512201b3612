package catsheet.reference;

import catsheet.reference.Recipe.Blend;
import catsheet.reference.Recipe.Book;
import catsheet.reference.Recipe.Curve;
import catsheet.reference.Recipe.Years;
import catsheet.reference.Streams.Occurrence;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The law of any figure of a model's stream, from every way that its years can fall. */
final class Reference {
  private final Recipe model;
  private final double now;
  private final double turn;
  private final List<Chance.Way<Map<String, Integer>>> views;
  private final Map<Object, List<Chance.Way<List<List<Occurrence>>>>> years = new HashMap<>();
  private boolean isSimulated;

  /** A source where it stands. */
  private record Use(Recipe source, Place place) {}

  Reference(Recipe model, double now, double turn) {
    this.model = model;
    this.now = now;
    this.turn = turn;
    views =
        Chance.everyWay(
            chance -> {
              Map<String, Integer> choices = new HashMap<>();
              uses(
                  model,
                  Place.OUTERMOST,
                  name ->
                      choices.computeIfAbsent(
                          name, any -> chance.pick(Blend.WEIGHTS.get(0), Blend.WEIGHTS.get(1))));
              return choices;
            });
    isSimulated = model.holds(part -> part instanceof Years || part instanceof Curve);
    try {
      views.forEach(view -> ways(view.result(), new Streams.Window((int) now, 0.1, 0.9, turn)));
    } catch (Chance.TooMany tooMany) {
      isSimulated = true;
    }
  }

  private static List<Use> uses(Recipe model, Place place, ToIntFunction<String> views) {
    if (model instanceof Blend blend) {
      return uses(blend.parts().get(views.applyAsInt(place.nameOf(blend))), place, views);
    }
    return model.parts().isEmpty()
        ? List.of(new Use(model, place))
        : IntStream.range(0, model.parts().size())
            .boxed()
            .flatMap(i -> uses(model.parts().get(i), place.within(model, i), views).stream())
            .toList();
  }

  /** Whether each source has one rate, season and draw wherever it stands. */
  boolean hasMeaning() {
    return views.stream()
        .map(view -> uses(model, Place.OUTERMOST, view.result()::get))
        .allMatch(
            all -> all.stream().allMatch(one -> all.stream().allMatch(other -> agree(one, other))));
  }

  private static boolean agree(Use one, Use other) {
    return one.place.equals(other.place)
        || one.place.isApartFrom(other.place)
        || Collections.disjoint(Place.sourcesOf(one.source), Place.sourcesOf(other.source));
  }

  /** Whether its figures are a sample's. */
  boolean isSimulated() {
    return isSimulated;
  }

  double now() {
    return now;
  }

  /** Each way has the model's occurrences, and then those of each part of a book. */
  private List<Chance.Way<List<List<Occurrence>>>> ways(
      Map<String, Integer> view, Streams.Window window) {
    Function<Chance, List<List<Occurrence>>> play =
        chance -> {
          Streams streams = new Streams(chance, window, view);
          return Stream.concat(
                  Stream.of(model),
                  model instanceof Book && !isSimulated ? model.parts().stream() : Stream.empty())
              .map(part -> streams.of(part, Place.OUTERMOST))
              .toList();
        };
    return years.computeIfAbsent(
        List.of(view, window, isSimulated),
        key -> isSimulated ? Chance.sample(window.year(), play) : Chance.everyWay(play));
  }

  private Streams.Window windowOf(int year, double horizon) {
    return new Streams.Window(
        year, Math.max(0, Math.min(1, now - year)), Math.min(1, horizon - year), turn);
  }

  /** Of a figure of each risk year's occurrences, joined over the years up to the horizon. */
  Odds law(double horizon, ToDoubleFunction<List<Occurrence>> ofYear, DoubleBinaryOperator join) {
    Odds all = new Odds();
    for (Chance.Way<Map<String, Integer>> view : views) {
      List<List<Chance.Way<Double>>> byYear =
          IntStream.range(0, (int) Math.ceil(horizon))
              .mapToObj(
                  year ->
                      ways(view.result(), windowOf(year, horizon)).stream()
                          .map(
                              way ->
                                  new Chance.Way<>(
                                      way.probability(), ofYear.applyAsDouble(way.result().get(0))))
                          .toList())
              .toList();
      if (isSimulated) {
        for (int i = 0; i < Chance.SAMPLES; i++) {
          int sample = i;
          all.add(
              byYear.stream().mapToDouble(year -> year.get(sample).result()).reduce(0, join),
              view.probability() / Chance.SAMPLES);
        }
      } else {
        all.addAll(
            byYear.stream()
                .map(Odds::of)
                .reduce((one, other) -> one.joined(other, join))
                .orElseThrow(),
            view.probability());
      }
    }
    return all;
  }

  /** For each total of a book's first year: the mean of a part's loss in the ways that give it. */
  DoubleUnaryOperator meanOfPartGivenBook(int part) {
    Odds totals = new Odds();
    Odds weighted = new Odds();
    for (Chance.Way<Map<String, Integer>> view : views) {
      for (Chance.Way<List<List<Occurrence>>> way : ways(view.result(), windowOf(0, 1))) {
        double probability = view.probability() * way.probability();
        totals.add(total(way.result().get(0)), probability);
        weighted.add(total(way.result().get(0)), probability * total(way.result().get(1 + part)));
      }
    }
    return total -> weighted.at(total) / totals.at(total);
  }

  static double total(List<Occurrence> year) {
    return year.stream().mapToDouble(Occurrence::amount).sum();
  }
}
