package catsheet.treaty.years;

import catsheet.index.YearEvents;
import catsheet.index.table.Occurrences;
import catsheet.numerics.Cores;
import catsheet.numerics.Deadline;
import catsheet.numerics.PartStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A book of year tables.
 *
 * @param shared their occurrences together, unless they all have the same
 */
public record SummedYears(List<YearPart> parts, Optional<SharedYears> shared, Object key)
    implements YearPart {

  public static YearPart of(List<YearPart> parts) {
    return parts.size() == 1 ? parts.get(0) : book(parts);
  }

  static SummedYears book(List<YearPart> parts) {
    Map<Object, Occurrences> distinct = new LinkedHashMap<>();
    parts.forEach(part -> distinct.putIfAbsent(part.occurrences().key(), part.occurrences()));
    return new SummedYears(
        parts,
        distinct.size() == 1
            ? Optional.empty()
            : Optional.of(SharedYears.of(new ArrayList<>(distinct.values()))),
        List.of("sum", parts.stream().map(YearPart::key).toList()));
  }

  @Override
  public Occurrences occurrences() {
    return shared.map(SharedYears::occurrences).orElseGet(parts.get(0)::occurrences);
  }

  @Override
  public YearEvents losses() {
    return PartStore.get(List.of("losses", key), this::added, YearEvents::bytes);
  }

  private YearEvents added() {
    double[] amounts = new double[occurrences().size()];
    for (YearPart part : parts) {
      Deadline.check();
      YearEvents losses = part.losses();
      int[] places = shared.map(all -> all.placesOf(part.occurrences())).orElse(new int[0]);
      for (int i = 0; i < losses.size(); i++) {
        amounts[places.length == 0 ? losses.event(i) : places[losses.event(i)]] += losses.loss(i);
      }
    }
    return new YearEvents(occurrences(), amounts);
  }

  @Override
  public YearTotals totals() {
    return PartStore.get(
        List.of("totals", key),
        () -> YearTotals.sumOf(Cores.map(parts, YearPart::totals)),
        YearTotals::bytes);
  }

  @Override
  public boolean hasAnnualTerms() {
    return parts.stream().anyMatch(YearPart::hasAnnualTerms);
  }

  @Override
  public YearPart renewed() {
    return book(parts.stream().map(YearPart::renewed).toList());
  }

  @Override
  public SummedYears on(Rearranged.Table others) {
    Map<Object, Rearranged.Table> byTable = new HashMap<>();
    return book(
        parts.stream()
            .map(
                part ->
                    part.on(
                        byTable.computeIfAbsent(
                            part.occurrences().key(), any -> forOne(part.occurrences(), others))))
            .toList());
  }

  /** From places among all the occurrences to those among one table's. */
  private Rearranged.Table forOne(Occurrences table, Rearranged.Table others) {
    if (shared.isEmpty()) {
      return others;
    }
    int[] own = new int[occurrences().size()];
    Arrays.fill(own, -1);
    int[] amongAll = shared.get().placesOf(table);
    IntStream.range(0, amongAll.length).forEach(event -> own[amongAll[event]] = event);
    return new Rearranged.Table(
        others.key(),
        others.occurrences(),
        Arrays.stream(others.places()).map(place -> place < 0 ? -1 : own[place]).toArray());
  }
}
