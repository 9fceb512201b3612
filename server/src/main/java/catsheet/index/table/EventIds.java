package catsheet.index.table;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;

/**
 * What tells a table's events apart, in a form that other tables share.
 *
 * @param keys equal for one id, in any table
 * @param names for messages
 * @param models Verisk's model of each event, where the table gives it. Each numbers its own events
 */
public record EventIds(
    IntToLongFunction keys, IntFunction<String> names, Optional<IntToLongFunction> models) {

  /** For events that have no ids, and so are shared only with what is cut from the same origin. */
  public static EventIds own(String origin, IntToLongFunction places) {
    long hash = hashOf(origin);
    return new EventIds(
        event -> mixed(hash, places.applyAsLong(event)), event -> "with no id", Optional.empty());
  }

  /** For events that each stand for one event of one of several tables. */
  public static EventIds takenFrom(List<EventIds> tables, int[] owners, int[] ownersEvents) {
    return new EventIds(
        at -> tables.get(owners[at]).keys.applyAsLong(ownersEvents[at]),
        at -> tables.get(owners[at]).names.apply(ownersEvents[at]),
        tables.stream().allMatch(table -> table.models.isPresent())
            ? Optional.of(
                at -> tables.get(owners[at]).models.orElseThrow().applyAsLong(ownersEvents[at]))
            : Optional.empty());
  }

  /** For events that each stand for one of these. A salt other than 0 unties them from it. */
  public EventIds at(int[] events, long salt) {
    return new EventIds(
        at -> salt == 0 ? keys.applyAsLong(events[at]) : mixed(salt, keys.applyAsLong(events[at])),
        at -> names.apply(events[at]),
        models.map(model -> at -> model.applyAsLong(events[at])));
  }

  /** The key of an id that is a number. */
  public static long keyOf(double id) {
    return Double.doubleToLongBits(id);
  }

  /** The key of an id that is text. One that spells a short whole number is that number. */
  public static long keyOf(String id) {
    return id.matches("\\d{1,15}") ? keyOf(Double.parseDouble(id)) : hashOf(id);
  }

  /** Of 64 bits, and the same in every release, since simulated years depend on it. */
  public static long hashOf(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = mixed(hash, text.charAt(i));
    }
    return hash;
  }

  /** Two numbers stirred into one, by SplitMix64's finaliser. */
  public static long mixed(long first, long second) {
    long bits = Long.rotateLeft(first, 29) * 0x9E3779B97F4A7C15L + second + 0x632BE59BD9B4E019L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** A model counts only where every table that is met with gives one. */
  public long keyOf(int event, boolean withModel) {
    return withModel
        ? mixed(keys.applyAsLong(event), models.orElseThrow().applyAsLong(event))
        : keys.applyAsLong(event);
  }
}
