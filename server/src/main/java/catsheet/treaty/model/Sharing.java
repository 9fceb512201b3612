package catsheet.treaty.model;

import catsheet.index.Timing;
import catsheet.index.table.YearCount;
import catsheet.numerics.Deadline;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import catsheet.treaty.events.SharedEvents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which of a model's sources share their occurrences, and whether the builders around them agree.
 */
final class Sharing {
  /**
   * A source where it stands.
   *
   * @param choices the member of each portfolio and blend that it is in
   * @param enclosures the builders that hide it from any other part
   * @param samples the count and seed of each CAT.YEARS around it
   */
  private record Use(
      Object origin,
      Map<Object, Integer> choices,
      List<Object> enclosures,
      List<Object> samples,
      List<Timing> seasons,
      double rateFactor) {
    boolean isApartFrom(Use other) {
      return choices.entrySet().stream()
          .anyMatch(
              choice ->
                  !choice
                      .getValue()
                      .equals(other.choices.getOrDefault(choice.getKey(), choice.getValue())));
    }
  }

  private static final String LARGEST = "largest ";

  private final Map<Use, Source> sources = new LinkedHashMap<>();
  private final List<Set<Use>> usesByPart = new ArrayList<>();

  /** The event tables, each with its place among them, and their events. Made when first needed. */
  private final Map<Object, Integer> tablePlaces = new HashMap<>();

  private SharedEvents events;

  Sharing(Subject sum) {
    for (int i = 0; i < sum.parts().size(); i++) {
      usesByPart.add(new LinkedHashSet<>());
      add(sum.parts().get(i), Setting.of(Facts.of()).into(sum, i));
    }
  }

  private void add(Subject subject, Setting setting) {
    IntStream.range(0, subject.parts().size())
        .forEach(i -> add(subject.parts().get(i), setting.into(subject, i)));
    if (subject instanceof Source source) {
      Map<Object, Integer> choices = new HashMap<>();
      List<Object> enclosures = new ArrayList<>(setting.world());
      for (Setting.Step step : setting.path()) {
        if (step.node() instanceof PortfolioNode portfolio) {
          choices.put(List.of(portfolio.origin()), step.part());
        } else if (step.node() instanceof BlendNode blend) {
          choices.put(blend.name().isEmpty() ? blend.origin() : blend.name(), step.part());
        } else if (step.node() instanceof LargestNode largest) {
          enclosures.add(LARGEST + largest.origin());
        } else if (step.node() instanceof RetimedNode season) {
          season.origin().ifPresent(enclosures::add);
        }
      }
      Use use =
          new Use(
              source.origin(),
              choices,
              enclosures,
              setting
                  .nodes(YearsNode.class)
                  .<Object>map(years -> List.of(years.count(), years.seed()))
                  .toList(),
              setting.timings(),
              setting.rateFactor());
      sources.put(use, source);
      usesByPart.get(usesByPart.size() - 1).add(use);
    }
  }

  boolean hasOneSource() {
    return sources.keySet().stream()
            .map(use -> List.of(use.origin, use.enclosures))
            .distinct()
            .count()
        == 1;
  }

  /** Whether two of the sum's parts share a source. */
  boolean share(int part, int other) {
    return any(part, other, this::isShared);
  }

  /** Whether they do, or their tables leave it open. */
  boolean mayShare(int part, int other) {
    return any(
        part, other, (one, another) -> isShared(one, another) || doubt(one, another).isPresent());
  }

  private boolean any(int part, int other, BiPredicate<Use, Use> test) {
    return usesByPart.get(part).stream()
        .anyMatch(
            one -> usesByPart.get(other).stream().anyMatch(another -> test.test(one, another)));
  }

  private SharedEvents.Member memberOf(Use use) {
    return new SharedEvents.Member(((Source.OfEvents) sources.get(use)).table(), use.rateFactor);
  }

  private SharedEvents events() {
    if (events == null) {
      List<Use> tables =
          sources.keySet().stream()
              .filter(use -> sources.get(use) instanceof Source.OfEvents)
              .filter(
                  use ->
                      tablePlaces.putIfAbsent(
                              List.of(use.origin, use.rateFactor), tablePlaces.size())
                          == null)
              .toList();
      events = SharedEvents.of(tables.stream().map(this::memberOf).toList());
    }
    return events;
  }

  /** Equal for sources that share their occurrences. */
  private Object familyOf(Use use) {
    Source source = sources.get(use);
    if (source instanceof Source.OfEvents) {
      return events().familyOf(tablePlaces.get(List.of(use.origin, use.rateFactor)));
    }
    return source instanceof Source.OfYears
        ? Source.OfYears.class
        : source instanceof Source.OfCurve curve && !curve.peril().isEmpty()
            ? List.of(curve.peril())
            : use.origin;
  }

  private boolean isShared(Use one, Use other) {
    return one.origin.equals(other.origin) || familyOf(one).equals(familyOf(other));
  }

  /** Why two sources that can happen together cannot be added, if there are any such. */
  Optional<Refusal> clash() {
    List<Use> uses = List.copyOf(sources.keySet());
    for (int i = 0; i < uses.size(); i++) {
      Deadline.check();
      Use other = uses.get(i);
      for (Use one : uses.subList(0, i)) {
        Optional<Refusal> clash =
            one.isApartFrom(other)
                ? Optional.empty()
                : doubt(one, other)
                    .or(() -> isShared(one, other) ? difference(one, other) : Optional.empty());
        if (clash.isPresent()) {
          return clash;
        }
      }
    }
    return Optional.empty();
  }

  void requireJoinable() {
    Optional<Refusal> clash = clash();
    if (clash.isPresent()) {
      throw clash.get();
    }
  }

  /** Why it cannot be told whether two tables share events. */
  private Optional<Refusal> doubt(Use one, Use other) {
    for (Use table : List.of(one, other)) {
      Use years = table.equals(one) ? other : one;
      if (sources.get(table) instanceof Source.OfEvents
          && table.samples.isEmpty()
          && (!years.samples.isEmpty() || sources.get(years) instanceof Source.OfYears)) {
        Object count =
            years.samples.isEmpty()
                ? countOf(years).years()
                : ((List<?>) years.samples.get(0)).get(0);
        return Optional.of(
            Refusal.of(
                "The book has a year table beside an event table, and their events cannot be matched. Make a year table of the event table, with the same number of years: CAT.YEARS(index, %s).",
                count));
      }
    }
    return sources
        .get(one)
        .unusedId()
        .flatMap(
            first ->
                sources
                    .get(other)
                    .unusedId()
                    .filter(second -> !second.cells().equals(first.cells()))
                    .map(
                        second ->
                            Refusal.of(
                                "Two tables have no event ids, but have the columns %s and %s, which could hold them. To join their events, give them the reading \"event=%1$s\" and \"event=%2$s\". If they share none, give them \"event=none\".",
                                first.header(), second.header())));
  }

  private YearCount countOf(Use use) {
    return ((Source.OfYears) sources.get(use)).table().occurrences().years();
  }

  /** Why the builders around one source keep two uses of it from being joined. */
  private Optional<Refusal> difference(Use one, Use other) {
    String cause = "";
    if (!one.samples.equals(other.samples)) {
      cause =
          "they are not simulated alike, so their events would not happen together. Give each the same CAT.YEARS, with one count and seed, or put CAT.YEARS on the whole book";
    } else if (!one.seasons.equals(other.seasons)) {
      cause =
          "CAT.SEASON gives them different seasons. Put the season on the whole book; or, if the parts share no events, add them with CAT.PORTFOLIO";
    } else if (!one.enclosures.equals(other.enclosures)) {
      cause =
          Stream.concat(one.enclosures.stream(), other.enclosures.stream())
                  .anyMatch(builder -> builder.toString().startsWith(LARGEST))
              ? "CAT.LARGEST keeps no events to join. Put it on the whole book"
              : "CAT.PORTFOLIO has made it independent, so its events cannot be matched. If all the tables are of one model run, write CAT.BOOK in its place. Otherwise put a CAT.BOOK on each run's tables, and add those books with CAT.PORTFOLIO";
    } else if (sources.get(one) instanceof Source.OfEvents) {
      return events()
          .twoRates()
          .flatMap(any -> SharedEvents.of(List.of(memberOf(one), memberOf(other))).twoRates());
    } else if (one.rateFactor != other.rateFactor) {
      cause =
          "they have rate factors of %s and %s, and an event has one rate. Put the rate factor on the whole book"
              .formatted(NumberText.brief(one.rateFactor), NumberText.brief(other.rateFactor));
    } else if (sources.get(one) instanceof Source.OfCurve curve
        && curve.isAggregate() != ((Source.OfCurve) sources.get(other)).isAggregate()) {
      cause =
          "one curve of their peril is on the occurrence basis and another on the aggregate basis. Give all of them one basis, or different perils";
    } else if (sources.get(one) instanceof Source.OfYears && !one.samples.isEmpty()) {
      YearCount both = YearCount.common(List.of(countOf(one), countOf(other)));
      cause =
          Stream.of(one, other).allMatch(use -> countOf(use).slots().length == both.slots().length)
              ? ""
              : "they list different years with weights, and so would not draw the same ones. Leave CAT.YEARS out: a year table is exact as it is";
    }
    return Optional.of(cause)
        .filter(words -> !words.isEmpty())
        .map(words -> Refusal.of("Two parts of the book share a source, but %s.", words));
  }
}
