package catsheet.treaty.events;

import catsheet.index.table.EventIds;
import catsheet.loss.terms.Payout;
import catsheet.numerics.Deadline;
import catsheet.numerics.PartStore;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Event tables laid over each other by their ids. */
public final class SharedEvents {
  /** A rate may have passed through a float in one table and not in another. */
  private static final double SAME_RATE = 1e-6;

  /** A table, and the factor on its rates. */
  public record Member(EventTable table, double rateFactor) {
    Object key() {
      return List.of(table.key(), rateFactor);
    }
  }

  private final List<Member> members;

  /** The keys of all the events in rising order, so that the order of the tables does not count. */
  private final long[] keys;

  private final double[] rates;

  /** For each table, the place of each of its events among the keys. */
  private final List<int[]> places = new ArrayList<>();

  /** For each of the keys, the first table that has it, and the event's place in that table. */
  private final int[] owners;

  private final int[] ownersEvents;

  /** For each table, the first that it is tied to through shared events. */
  private final int[] families;

  private Optional<Refusal> twoRates = Optional.empty();

  private SharedEvents(List<Member> members) {
    this.members = members;
    boolean withModels = members.stream().allMatch(one -> one.table.ids().models().isPresent());
    long[] all =
        members.stream()
            .flatMapToLong(
                one ->
                    IntStream.range(0, one.table.size())
                        .mapToLong(event -> one.table.ids().keyOf(event, withModels)))
            .sorted()
            .toArray();
    keys =
        IntStream.range(0, all.length)
            .filter(i -> i == 0 || all[i] != all[i - 1])
            .mapToLong(i -> all[i])
            .toArray();
    rates = new double[keys.length];
    owners = new int[keys.length];
    ownersEvents = new int[keys.length];
    Arrays.fill(owners, -1);
    families = IntStream.range(0, members.size()).toArray();
    for (int member = 0; member < members.size(); member++) {
      Deadline.check();
      places.add(place(member, withModels));
    }
  }

  public static SharedEvents of(List<Member> members) {
    return PartStore.get(
        List.of("meeting", members.stream().map(Member::key).toList()),
        () -> new SharedEvents(members),
        meeting ->
            24L * meeting.size() + meeting.places.stream().mapToLong(of -> 4L * of.length).sum());
  }

  private int[] place(int member, boolean withModels) {
    EventTable table = members.get(member).table;
    int[] found = new int[table.size()];
    for (int event = 0; event < found.length; event++) {
      int at = Arrays.binarySearch(keys, table.ids().keyOf(event, withModels));
      double rate = table.rate(event) * members.get(member).rateFactor;
      found[event] = at;
      if (owners[at] < 0) {
        owners[at] = member;
        ownersEvents[at] = event;
        rates[at] = rate;
        continue;
      } else if (twoRates.isEmpty() && Math.abs(rate - rates[at]) > SAME_RATE * rate) {
        twoRates =
            Optional.of(
                Refusal.of(
                    "Event %s has a rate of %s in one part and %s in another. Parts that share an event must give it one rate: check that they come from one model run, and put a rate factor on the whole book. For tables of unrelated models, use CAT.PORTFOLIO.",
                    table.ids().names().apply(event), rates[at], rate));
      }
      rates[at] = Math.max(rate, rates[at]);
      tie(families[owners[at]], families[member]);
    }
    return found;
  }

  private void tie(int one, int other) {
    for (int i = 0; one != other && i < families.length; i++) {
      families[i] = families[i] == Math.max(one, other) ? Math.min(one, other) : families[i];
    }
  }

  /** Present if one id has two rates, so that the tables cannot be added. */
  public Optional<Refusal> twoRates() {
    return twoRates;
  }

  private int size() {
    return keys.length;
  }

  public double[] rates() {
    return rates;
  }

  /** Of each of a member's events, among all. */
  public int[] placesOf(int member) {
    return places.get(member);
  }

  /** Equal for two members if they share events, at first hand or through others. */
  public int familyOf(int member) {
    return families[member];
  }

  /**
   * One table of what the members pay. A member with deviations must have a payout that is
   * proportional.
   */
  public EventTable rolledUp(List<Payout> payouts) {
    Object key = List.of("rolled up", members.stream().map(Member::key).toList(), payouts);
    return PartStore.get(key, () -> sum(key, payouts), EventTable::bytes);
  }

  private EventTable sum(Object key, List<Payout> payouts) {
    double[] means = new double[size()];
    boolean isUncertain = members.stream().anyMatch(one -> !one.table.spreads().isEmpty());
    Spreads spreads = isUncertain ? new Spreads(size()) : Spreads.NONE;
    for (int member = 0; member < members.size(); member++) {
      EventTable table = members.get(member).table;
      Payout payout = payouts.get(member);
      for (int event = 0; event < table.size(); event++) {
        int at = places.get(member)[event];
        double paid = payout.apply(table.mean(event));
        means[at] += paid;
        if (isUncertain) {
          double factor = table.spreads().isEmpty() ? 1 : payout.last().slope();
          spreads.add(at, table.spreads(), event, paid, factor);
        }
      }
    }
    return new EventTable(
        key,
        EventIds.takenFrom(
            members.stream().map(one -> one.table.ids()).toList(), owners, ownersEvents),
        rates,
        means,
        spreads);
  }
}
