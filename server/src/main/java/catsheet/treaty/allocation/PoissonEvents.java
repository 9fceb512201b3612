package catsheet.treaty.allocation;

import catsheet.loss.Distribution;
import catsheet.treaty.events.EventTable;
import catsheet.treaty.events.SharedEvents;
import catsheet.treaty.model.Facts;
import catsheet.treaty.model.Stake;
import catsheet.treaty.model.Stakes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A book as Poisson events whose losses are certain. A continuous loss is cut into cells so thin
 * that each counts as one event of its mean, with a cut at every knot of the parts' payouts.
 */
final class PoissonEvents {
  private static final int CELLS = 8192;
  private static final double RAREST_TAIL = 1e-14;

  /** One model's events: the place of each among all, and its loss before any payout. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared or changed.
  private record Events(int[] places, double[] losses) {}

  private final List<Stakes> parts;
  private final Map<Object, Events> sources = new HashMap<>();
  private double[] rates = new double[0];
  private final double[] bookLosses;

  PoissonEvents(List<Stakes> parts, Facts book) {
    this.parts = parts;
    Stakes sum = Stakes.sumOf(parts);
    if (parts.stream().anyMatch(Stakes::hasAnnualTerms)
        || !sum.all().stream()
            .allMatch(
                stake -> stake.compound().filter(index -> !index.dependsOnHistory()).isPresent())) {
      throw Allocation.needsYears(
          book, "A part has annual terms, or its events are not Poisson's at a known rate");
    }
    List<Stake> certain =
        sum.all().stream()
            .filter(
                stake -> stake.table().filter(one -> one.table().spreads().isEmpty()).isPresent())
            .toList();
    if (sum.joined().size()
        < sum.all().size()
            - certain.size()
            + (certain.isEmpty() ? 0 : new Stakes(certain).joined().size())) {
      throw Allocation.needsYears(book, "Tables with deviations, or printed curves, share events");
    }
    certain.stream()
        .collect(
            Collectors.groupingBy(
                stake -> stake.setting().world(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(this::addTables);
    sum.all().stream().filter(stake -> !sources.containsKey(stake.key())).forEach(this::addCells);
    bookLosses = new double[rates.length];
    for (Stake stake : sum.all()) {
      Events source = sources.get(stake.key());
      for (int i = 0; i < source.places.length; i++) {
        bookLosses[source.places[i]] += stake.payout().apply(source.losses[i]);
      }
    }
  }

  /** The expected number of a stake's events in the rest of the first year. */
  private static double countOf(Stake stake) {
    return stake.compound().orElseThrow().frequency().expectedCount(stake.setting().now(), 1);
  }

  private void addTables(List<Stake> tables) {
    SharedEvents shared = Stakes.eventsOf(tables);
    int first = rates.length;
    rates = Arrays.copyOf(rates, first + shared.rates().length);
    for (int i = 0; i < tables.size(); i++) {
      Stake stake = tables.get(i);
      EventTable table = stake.table().orElseThrow().table();
      double toCome =
          countOf(stake) / stake.compound().orElseThrow().frequency().expectedCount(0, 1);
      int[] places = Arrays.stream(shared.placesOf(i)).map(place -> first + place).toArray();
      Arrays.stream(places).forEach(place -> rates[place] = toCome * shared.rates()[place - first]);
      sources.put(
          stake.key(),
          new Events(places, IntStream.range(0, table.size()).mapToDouble(table::mean).toArray()));
    }
  }

  private void addCells(Stake stake) {
    Distribution loss = stake.compound().orElseThrow().severity();
    DoubleStream.Builder losses = DoubleStream.builder();
    DoubleStream.Builder masses = DoubleStream.builder();
    for (int i = 0; i < loss.atoms().size(); i++) {
      losses.add(loss.atoms().value(i));
      masses.add(loss.atoms().mass(i));
    }
    double[] edges = loss.continuousMass() == 0 ? new double[0] : edgesFor(loss, stake.key());
    for (int i = 0; i + 1 < edges.length; i++) {
      double mass = loss.continuousMassBetween(edges[i], edges[i + 1]);
      double width = edges[i + 1] - edges[i];
      if (mass > 0) {
        double area =
            loss.atoms().size() == 0
                ? loss.layerLoss(edges[i], width)
                : loss.continuousLayer(edges[i], width);
        double beyond = Double.isFinite(width) ? width * loss.continuousSurvival(edges[i + 1]) : 0;
        losses.add(edges[i] + Math.max(1e-9 * edges[i], Math.min(width, (area - beyond) / mass)));
        masses.add(mass);
      }
    }
    int first = rates.length;
    double rate = countOf(stake);
    rates =
        DoubleStream.concat(Arrays.stream(rates), masses.build().map(mass -> mass * rate))
            .toArray();
    sources.put(
        stake.key(),
        new Events(IntStream.range(first, rates.length).toArray(), losses.build().toArray()));
  }

  private double[] edgesFor(Distribution loss, Object origin) {
    double top = loss.inverseLogSurvival(Math.log(RAREST_TAIL));
    double bottom = Math.max(top * 1e-12, loss.inverseLogSurvival(-1e-4) / 2);
    return DoubleStream.concat(
            DoubleStream.concat(
                DoubleStream.of(0, Double.POSITIVE_INFINITY),
                IntStream.rangeClosed(0, CELLS)
                    .mapToDouble(i -> bottom * Math.pow(top / bottom, (double) i / CELLS))),
            parts.stream()
                .flatMap(part -> part.all().stream())
                .filter(stake -> stake.key().equals(origin))
                .flatMapToDouble(stake -> stake.payout().knots()))
        .sorted()
        .distinct()
        .toArray();
  }

  double[] rates() {
    return rates;
  }

  double[] bookLosses() {
    return bookLosses;
  }

  /** For each part, Σ rate(e) × x(e) × weight(e). */
  double[] expectations(double[] weights) {
    double[] sums = new double[parts.size()];
    for (int part = 0; part < sums.length; part++) {
      for (Stake stake : parts.get(part).all()) {
        Events source = sources.get(stake.key());
        for (int i = 0; i < source.places.length; i++) {
          int event = source.places[i];
          sums[part] += rates[event] * stake.payout().apply(source.losses[i]) * weights[event];
        }
      }
    }
    return sums;
  }
}
