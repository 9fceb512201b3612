package catsheet.treaty.model;

import catsheet.index.AsOf;
import catsheet.index.KnownEvent;
import catsheet.index.LossIndex;
import catsheet.index.Portfolio;
import catsheet.loss.terms.Payout;
import catsheet.loss.terms.RankedLoss;
import catsheet.numerics.Refusal;
import catsheet.treaty.Cover;
import catsheet.treaty.events.EventTable;
import catsheet.treaty.events.SharedEvents;
import catsheet.treaty.years.CoveredYears;
import catsheet.treaty.years.SummedYears;
import catsheet.treaty.years.YearPart;
import catsheet.treaty.years.YearsToCome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is still to come of a model, as far as that is exact: payouts on the events of its sources,
 * and a payout on this year's total of them all.
 *
 * @param hasAnnualTerms whether any have been put on something other than one year table. If this
 *     year has used them up they leave the total whole, but the next would not
 */
public record Stakes(List<Stake> all, Payout onTotal, boolean hasAnnualTerms) {
  private static final String IN_A_BOOK = "CAT.BOOK(<part1>, <part2>)";

  public Stakes(List<Stake> all) {
    this(all, Payout.WHOLE, false);
  }

  static Stakes of(Stake stake) {
    return new Stakes(List.of(stake));
  }

  /** Of an index to which all that its setting asks has been done. */
  static Stakes ofMade(LossIndex index, String origin, Setting setting) {
    return of(new Stake(new Source.OfIndex(index, origin), setting.portfolios(), 1, Payout.WHOLE));
  }

  private Facts whole() {
    return all.get(0).setting().whole();
  }

  /** Present if it is one year table and nothing else. */
  public Optional<YearsToCome> years() {
    return all.get(0).years().filter(any -> all.size() == 1 && !hasAnnualTerms());
  }

  private static <K> Collection<List<Stake>> grouped(List<Stake> stakes, Function<Stake, K> key) {
    return stakes.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Payouts on one source add, event by event. */
  public static Stakes sumOf(List<Stakes> parts) {
    if (parts.stream().noneMatch(Stakes::hasAnnualTerms)) {
      return new Stakes(
          grouped(parts.stream().flatMap(part -> part.all.stream()).toList(), Stake::key).stream()
              .map(Stakes::added)
              .toList());
    }
    if (parts.stream()
            .map(
                part ->
                    part.all.stream()
                        .map(
                            stake ->
                                List.of(
                                    stake.key(),
                                    stake.source().origin(),
                                    stake.payout(),
                                    stake.known()))
                        .toList())
            .distinct()
            .count()
        > 1) {
      throw parts
          .get(0)
          .whole()
          .needsYears(
              "A part has annual terms, so the book depends on more than one total", IN_A_BOOK);
    }
    return new Stakes(
        parts.get(0).all,
        parts.stream().map(Stakes::onTotal).reduce(Payout::plus).orElseThrow(),
        true);
  }

  private static Stake added(List<Stake> stakes) {
    Stake first = stakes.get(0);
    if (first.source() instanceof Source.OfYears) {
      Setting seasoned =
          stakes.stream()
              .map(Stake::setting)
              .max(Comparator.comparingInt(setting -> setting.timings().size()))
              .orElseThrow();
      return Stake.of(
          SummedYears.of(
              stakes.stream().map(stake -> ((Source.OfYears) stake.source()).table()).toList()),
          seasoned);
    } else if (stakes.stream().map(Stake::known).distinct().count() > 1) {
      throw new Refusal(
          "Two parts are cut from one model that learns from its past, but their known events differ. Put one CAT.ASOF on that model, inside the parts.");
    }
    return first.paying(stakes.stream().map(Stake::payout).reduce(Payout::plus).orElseThrow());
  }

  /** Independent year tables as one, where they are small enough and their years run alike. */
  Stakes asOneTable(Setting setting) {
    Optional<YearsToCome> first = all.get(0).years();
    Optional<YearPart> table = first.map(YearsToCome::part);
    for (Stake stake : all.subList(1, all.size())) {
      table =
          table.flatMap(
              one ->
                  stake
                      .years()
                      .filter(years -> years.timings().equals(first.get().timings()))
                      .flatMap(years -> YearsToCome.paired(one, years.part())));
    }
    return table
        .map(years -> of(Stake.of(years, setting.withSeasonOf(all.get(0).setting()))))
        .orElse(this);
  }

  Stakes times(double factor) {
    return factor == 1
        ? this
        : hasAnnualTerms()
            ? new Stakes(all, onTotal.times(factor), true)
            : onEachEvent(List.of(Cover.of(Payout.WHOLE, Payout.WHOLE.times(factor))), false);
  }

  private Stakes onEachEvent(List<Cover> covers, boolean isNet) {
    Payout payout = Cover.together(covers, isNet, cover -> cover.onNext(0));
    return new Stakes(
        (payout.isProportional() ? all : joined())
            .stream()
                .map(
                    stake ->
                        stake.source() instanceof Source.OfYears years
                            ? Stake.of(
                                CoveredYears.of(years.table(), covers, isNet), stake.setting())
                            : stake.paying(stake.payout().then(payout)))
                .toList());
  }

  /**
   * Exact on a year table always; elsewhere for terms on each event, and annual terms on one total.
   */
  Stakes under(List<Cover> covers, boolean isNet, Facts whole) {
    String call = (isNet ? "CAT.NET" : "CAT.CEDED") + "(<index>, treaty)";
    if (covers.stream().anyMatch(cover -> cover.end() < 1)
        && years().filter(years -> years.part().occurrences().hasTimes()).isEmpty()) {
      throw whole.needsYears("A bond that matures within the year needs the events' days", call);
    } else if (years().isPresent()) {
      return of(
          Stake.of(CoveredYears.of(years().get().part(), covers, isNet), all.get(0).setting()));
    } else if (!hasAnnualTerms()
        && (covers.stream().noneMatch(Cover::hasAnnualTerms)
            || (hasOneLossAYear() && covers.stream().allMatch(cover -> cover.used() == 0)))) {
      return onEachEvent(covers, isNet);
    }
    return onOneTotal(covers, isNet, cause -> whole.needsYears(cause, call));
  }

  private Stakes onOneTotal(
      List<Cover> covers, boolean isNet, Function<String, Refusal> needsYears) {
    Payout onEvent = covers.get(0).onEvent();
    Payout onYear = Cover.together(covers, isNet, Cover::left);
    if (hasAnnualTerms() && !onEvent.equals(Payout.WHOLE)) {
      throw needsYears.apply(
          "Terms on each event come after annual terms, which makes the order of events count");
    } else if (covers.stream().anyMatch(cover -> !cover.onEvent().equals(onEvent))
        || (isNet && !onEvent.equals(Payout.WHOLE))) {
      throw needsYears.apply("With these annual terms the result depends on more than one total");
    } else if (!onYear.neverFalls()) {
      throw Payout.overlap("as the year's total rises");
    }
    return new Stakes(
        onEvent.equals(Payout.WHOLE)
            ? all
            : onEachEvent(List.of(Cover.of(onEvent, Payout.WHOLE)), false).all,
        onTotal.then(onYear),
        true);
  }

  private boolean hasOneLossAYear() {
    return all.stream()
            .allMatch(
                stake -> stake.source() instanceof Source.OfCurve curve && curve.isAggregate())
        && joined().size() == 1;
  }

  /** With the sources that share events rolled up, so that all are independent. */
  public List<Stake> joined() {
    List<Stake> joined = new ArrayList<>();
    for (List<Stake> world : grouped(all, stake -> stake.setting().world())) {
      List<Stake> tables = world.stream().filter(stake -> stake.table().isPresent()).toList();
      List<Stake> others =
          world.stream()
              .filter(stake -> tables.size() < 2 || stake.table().isEmpty())
              .sorted(Comparator.comparing(stake -> stake.years().isEmpty()))
              .toList();
      grouped(
              others,
              stake ->
                  stake.source() instanceof Source.OfCurve curve && !curve.peril().isEmpty()
                      ? curve.peril()
                      : stake.key())
          .forEach(family -> joined.add(family.size() == 1 ? family.get(0) : ofCurves(family)));
      if (tables.size() > 1) {
        SharedEvents events = eventsOf(tables);
        IntStream.range(0, tables.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    events::familyOf,
                    LinkedHashMap::new,
                    Collectors.mapping(tables::get, Collectors.toList())))
            .values()
            .forEach(family -> joined.add(family.size() == 1 ? family.get(0) : ofTables(family)));
      }
    }
    return joined;
  }

  public static SharedEvents eventsOf(List<Stake> tables) {
    return SharedEvents.of(tables.stream().map(stake -> stake.table().orElseThrow()).toList());
  }

  private Stake ofTables(List<Stake> family) {
    if (family.stream()
        .anyMatch(
            stake ->
                !stake.payout().isProportional()
                    && !stake.table().orElseThrow().table().spreads().isEmpty())) {
      throw whole()
          .needsYears(
              "Tables with deviations share events, and after a layer their losses no longer roll up",
              IN_A_BOOK);
    }
    EventTable sum = eventsOf(family).rolledUp(family.stream().map(Stake::payout).toList());
    return new Stake(
        new Source.OfEvents(sum, Optional.empty()), family.get(0).setting(), 1, Payout.WHOLE);
  }

  private Stake ofCurves(List<Stake> family) {
    if (!family.stream().allMatch(stake -> stake.payout().neverFalls())) {
      throw whole()
          .needsYears(
              "Curves share a peril, and after a franchise one's net falls as its loss rises",
              IN_A_BOOK);
    }
    RankedLoss sum =
        family.stream()
            .map(stake -> ((Source.OfCurve) stake.source()).ranked().under(stake.payout()))
            .reduce(RankedLoss::plus)
            .orElseThrow();
    Source.OfCurve first = (Source.OfCurve) family.get(0).source();
    Object origin =
        family.stream().map(stake -> List.of(stake.source().origin(), stake.payout())).toList();
    return new Stake(
        new Source.OfCurve(
            sum, sum.commonest(), first.isAggregate(), first.peril(), origin, first.floor()),
        family.get(0).setting(),
        family.get(0).rateFactor(),
        Payout.WHOLE);
  }

  /** The index that every measure and contract takes, with these events behind it. */
  LossIndex index(List<KnownEvent> past) {
    List<LossIndex> members = joined().stream().map(Stake::index).toList();
    LossIndex total = members.size() == 1 ? members.get(0) : new Portfolio(members);
    if (hasAnnualTerms()) {
      return new AnnualIndex(total, onTotal, KnownEvent.totalOf(past), whole());
    }
    return past.isEmpty() ? total : AsOf.withPast(total, past);
  }
}
