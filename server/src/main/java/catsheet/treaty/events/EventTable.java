package catsheet.treaty.events;

import catsheet.frequency.Poisson;
import catsheet.index.Compound;
import catsheet.index.table.EventIds;
import catsheet.loss.EventLoss;
import catsheet.numerics.Check;
import java.util.List;
import java.util.stream.IntStream;

/** An event loss table: events that each arrive as a Poisson process. It takes its arrays over. */
public final class EventTable {
  private final Object key;
  private final EventIds ids;
  private final double[] rates;
  private final double[] means;
  private final Spreads spreads;
  private Compound index;

  /** The key is equal for two tables only if they hold the same. */
  public EventTable(Object key, EventIds ids, double[] rates, double[] means, Spreads spreads) {
    this.key = key;
    this.ids = ids;
    this.rates = rates;
    this.means = means;
    this.spreads = spreads;
  }

  public Object key() {
    return key;
  }

  public EventIds ids() {
    return ids;
  }

  public Spreads spreads() {
    return spreads;
  }

  public int size() {
    return rates.length;
  }

  public double rate(int event) {
    return rates[event];
  }

  public double mean(int event) {
    return means[event];
  }

  /** Each with its whole deviation. */
  public List<EventLoss.Event> events() {
    return IntStream.range(0, size()).mapToObj(this::eventAt).toList();
  }

  public EventLoss.Event eventAt(int event) {
    return spreads.eventAt(event, rates[event], means[event]);
  }

  /** Made when it is first asked for: a table that only goes into simulated years needs none. */
  public synchronized Compound index() {
    if (index == null) {
      List<EventLoss.Event> events = events();
      double total =
          Check.positive(
              events.stream().mapToDouble(EventLoss.Event::rate).sum(),
              "The sum of the table's rates");
      index = new Compound(new Poisson(total), EventLoss.of(events, total));
    }
    return index;
  }

  /** Roughly the memory held, with its index. */
  public long bytes() {
    return 28L * size() + spreads.bytes() + EventLoss.bytesFor(size());
  }
}
