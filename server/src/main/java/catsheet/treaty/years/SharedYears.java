package catsheet.treaty.years;

import catsheet.index.table.EventIds;
import catsheet.index.table.Occurrences;
import catsheet.index.table.YearCount;
import catsheet.numerics.Deadline;
import catsheet.numerics.PartStore;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Year tables laid over each other by year and event id. Events of one time stand in the order of
 * the tables' rows, and where that is open or disputed, in an order that their ids set. So the
 * order of the tables does not count.
 */
final class SharedYears {
  private static final Comparator<Entry> IN_TABLES =
      Comparator.comparingInt(Entry::table)
          .thenComparingDouble(Entry::time)
          .thenComparingInt(Entry::event);

  private final List<Occurrences> tables;
  private final boolean withModels;

  /** For each table's key, the place of each of its events among all. */
  private final Map<Object, int[]> places = new HashMap<>();

  private final int[][] placesByTable;

  // For each event of the meeting: the first table that has it, its place there, and its time.
  private int[] owners;
  private int[] ownersEvents;
  private double[] times;
  private int count;
  private final Occurrences occurrences;

  /** One table's occurrence. */
  private record Entry(long key, int table, int event, double time) {}

  private SharedYears(List<Occurrences> tables, Object key) {
    this.tables = tables;
    YearCount years = YearCount.common(tables.stream().map(Occurrences::years).toList());

    withModels = tables.stream().allMatch(table -> table.ids().models().isPresent());
    placesByTable = tables.stream().map(table -> new int[table.size()]).toArray(int[][]::new);
    int most = Math.toIntExact(tables.stream().mapToLong(Occurrences::size).sum());
    owners = new int[most];
    ownersEvents = new int[most];
    times = new double[most];
    int[] slots = tables.stream().flatMapToInt(table -> Arrays.stream(table.slots())).toArray();
    Arrays.sort(slots);
    int[] listed =
        IntStream.range(0, slots.length)
            .filter(i -> i == 0 || slots[i] != slots[i - 1])
            .map(i -> slots[i])
            .toArray();
    if (listed.length > years.years()) {
      throw new Refusal(
          "The parts list more years between them than were simulated: one counts its years from 0, and another from 1. Number them alike.");
    }
    int[] starts = meetYearByYear(listed, years);
    owners = Arrays.copyOf(owners, count);
    ownersEvents = Arrays.copyOf(ownersEvents, count);
    times = Arrays.copyOf(times, tables.stream().anyMatch(Occurrences::hasTimes) ? count : 0);
    IntStream.range(0, tables.size())
        .forEach(i -> places.put(tables.get(i).key(), placesByTable[i]));
    occurrences =
        new Occurrences(
            key,
            years,
            listed,
            starts,
            times,
            EventIds.takenFrom(
                tables.stream().map(Occurrences::ids).toList(), owners, ownersEvents));
  }

  static SharedYears of(List<Occurrences> tables) {
    Object key = List.of("meeting of years", tables.stream().map(Occurrences::key).toList());
    return PartStore.get(
        key,
        () -> new SharedYears(tables, key),
        meeting ->
            meeting.occurrences.bytes() + 4L * tables.stream().mapToLong(Occurrences::size).sum());
  }

  private int[] meetYearByYear(int[] listed, YearCount years) {
    int[] starts = new int[listed.length + 1];
    int[] nextYears = new int[tables.size()];
    List<Entry> entries = new ArrayList<>();
    for (int year = 0; year < listed.length; year++) {
      if (year % 1024 == 0) {
        Deadline.check();
      }
      entries.clear();
      for (int i = 0; i < nextYears.length; i++) {
        Occurrences table = tables.get(i);
        if (nextYears[i] < table.slots().length && table.slots()[nextYears[i]] == listed[year]) {
          int end = table.starts()[++nextYears[i]];
          for (int event = table.starts()[nextYears[i] - 1]; event < end; event++) {
            entries.add(
                new Entry(table.ids().keyOf(event, withModels), i, event, table.time(event)));
          }
        }
      }
      entries.sort(Comparator.comparingLong(Entry::key));
      for (int from = 0, to = 1; to <= entries.size(); to++) {
        if (to == entries.size() || entries.get(to).key != entries.get(from).key) {
          meet(entries.subList(from, to), years.numberOf(listed[year]));
          from = to;
        }
      }
      keepRowOrder(entries, starts[year]);
      starts[year + 1] = count;
    }
    return starts;
  }

  /**
   * The entries of one id in one year, table by table. An event may happen several times: each of a
   * table's entries takes the first time on its day that the table has not yet used.
   */
  private void meet(List<Entry> entries, int year) {
    int first = count;
    int[] lastUsers = new int[entries.size()];
    int mostInATable = 0;
    for (boolean isDated : new boolean[] {true, false}) {
      for (int i = 0, inTable = 0; i < entries.size(); i++) {
        Entry entry = entries.get(i);
        inTable = i > 0 && entries.get(i - 1).table == entry.table ? inTable + 1 : 1;
        mostInATable = Math.max(mostInATable, inTable);
        if (Double.isNaN(entry.time) != isDated) {
          int place = first;
          while (place < count
              && (lastUsers[place - first] == entry.table
                  || (isDated && times[place] != entry.time))) {
            place++;
          }
          if (place == count) {
            owners[count] = entry.table;
            ownersEvents[count] = entry.event;
            times[count++] = entry.time;
          }
          lastUsers[place - first] = entry.table;
          placesByTable[entry.table][entry.event] = place;
        }
      }
    }
    if (count - first > mostInATable) {
      throw Refusal.of(
          "Event %s of year %s falls on day %s in one part and on day %s in another. Parts that share an event must give it one day: check that they come from one model run. If the ids mean nothing, read the tables with \"event=none\".",
          tables.get(owners[first]).ids().names().apply(ownersEvents[first]),
          year,
          (int) (times[first] * 365) + 1,
          (int) (times[count - 1] * 365) + 1);
    }
  }

  private int placeOf(Entry entry) {
    return placesByTable[entry.table][entry.event];
  }

  /** A topological sort of a year's events, which start at {@code first} and are in order of id. */
  private void keepRowOrder(List<Entry> entries, int first) {
    entries.sort(IN_TABLES);
    Map<Integer, List<Integer>> followers = new HashMap<>();
    int[] waiting = new int[count - first];
    for (int i = 1; i < entries.size(); i++) {
      Entry before = entries.get(i - 1);
      if (before.table == entries.get(i).table
          && Double.compare(before.time, entries.get(i).time) == 0) {
        followers
            .computeIfAbsent(placeOf(before) - first, any -> new ArrayList<>())
            .add(placeOf(entries.get(i)) - first);
        waiting[placeOf(entries.get(i)) - first]++;
      }
    }
    if (followers.isEmpty()) {
      return;
    }
    int[] ranks = new int[waiting.length];
    BitSet left = new BitSet();
    left.set(0, waiting.length);
    for (int rank = 0; rank < ranks.length; rank++) {
      int next =
          left.stream().filter(event -> waiting[event] == 0).findFirst().orElse(left.nextSetBit(0));
      left.clear(next);
      ranks[next] = rank;
      followers.getOrDefault(next, List.of()).forEach(event -> waiting[event]--);
    }
    Arrays.fill(times, first, count, Double.NaN);
    for (Entry entry : entries) {
      int place = first + ranks[placeOf(entry) - first];
      placesByTable[entry.table][entry.event] = place;
      owners[place] = entry.table;
      ownersEvents[place] = entry.event;
      times[place] = Double.isNaN(entry.time) ? times[place] : entry.time;
    }
  }

  Occurrences occurrences() {
    return occurrences;
  }

  /** Of each of a table's events, among all. */
  int[] placesOf(Occurrences table) {
    return places.get(table.key());
  }
}
