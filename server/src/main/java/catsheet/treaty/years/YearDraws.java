package catsheet.treaty.years;

import catsheet.frequency.Frequency;
import catsheet.index.Compound;
import catsheet.index.YearEvents;
import catsheet.index.table.EventIds;
import catsheet.index.table.YearCount;
import catsheet.loss.Distribution;
import catsheet.loss.EventLoss;
import catsheet.loss.terms.RankedLoss;
import catsheet.numerics.Cores;
import catsheet.numerics.Deadline;
import catsheet.numerics.PartStore;
import catsheet.numerics.Refusal;
import catsheet.treaty.events.EventTable;
import catsheet.treaty.events.Spreads;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Simulated years of each kind of model. */
public final class YearDraws {
  private static final int DAYS = 365;
  private static final int BYTES_PER_EVENT = 80;
  private static final int LOTS = 64;

  private YearDraws() {}

  /** Draws what belongs to one event, or to one year. */
  private interface Work {
    void draw(DrawnEvents drawn, int place);
  }

  /** The work is made only if the years are not remembered, and is then shared among the cores. */
  private static YearSource kept(
      Sampler sampler,
      Object origin,
      double eventsAYear,
      int places,
      Supplier<Work> work,
      Function<int[], EventIds> idsOf) {
    long heap = Runtime.getRuntime().maxMemory();
    if (eventsAYear * sampler.years() * BYTES_PER_EVENT > heap) {
      throw Refusal.of(
          "count is %s, and so many years of %s events each do not fit in Java's heap of %s MB. Simulate fewer, or give it more with CATSHEET_JAVA_OPTS=-Xmx.",
          sampler.years(), Math.rint(eventsAYear * 100) / 100, heap >> 20);
    }
    Object key = List.of("simulated", origin, sampler);
    return YearSource.ofCertain(
        key,
        PartStore.get(
            key,
            () -> DrawnEvents.byYear(inLots(places, work.get()), key, sampler.years(), idsOf),
            drawn -> drawn.bytes() + drawn.occurrences().bytes()));
  }

  /**
   * Each event is a Poisson process of its own stream, so its occurrences, and their levels of
   * secondary uncertainty, depend only on its id, its rate and the seed.
   */
  public static YearSource ofEvents(Sampler sampler, EventTable table) {
    double rate = IntStream.range(0, table.size()).mapToDouble(table::rate).sum();
    return kept(
        sampler,
        table.key(),
        rate * sampler.rateFactor(),
        table.size(),
        () -> (drawn, event) -> drawOccurrences(sampler, table, event, drawn),
        events -> table.ids().at(events, sampler.salt()));
  }

  private static void drawOccurrences(
      Sampler sampler, EventTable table, int event, DrawnEvents drawn) {
    EventLoss.Event loss = table.eventAt(event);
    // As a float, so that a table from Parquet and one from CSV have the same occurrences.
    double rate = (float) (loss.rate() * sampler.rateFactor());
    UniformRandomProvider random =
        new SplitMix64(sampler.streamOf(table.ids().keys().applyAsLong(event)));
    for (double time = waitOf(random, rate); time < sampler.years(); time += waitOf(random, rate)) {
      double level = random.nextDouble();
      if (sampler.isChosenIn((int) time + 1)) {
        drawn.add((int) time + 1, sampler.inSeason(time % 1), event, loss.lossAt(level));
      }
    }
  }

  private static double waitOf(UniformRandomProvider random, double rate) {
    return -StrictMath.log(1 - random.nextDouble()) / rate;
  }

  private static List<DrawnEvents> inLots(int places, Work work) {
    return Cores.map(
        IntStream.range(0, LOTS).boxed().toList(),
        lot -> {
          DrawnEvents drawn = new DrawnEvents();
          for (long i = (long) places * lot / LOTS; i < places * (lot + 1L) / LOTS; i++) {
            if (i % 256 == 0) {
              Deadline.check();
            }
            work.draw(drawn, (int) i);
          }
          return drawn;
        });
  }

  /** Every year is a first year. Its events fall as its expected count builds up, day by day. */
  public static YearSource ofCompound(Sampler sampler, Compound index, Object origin) {
    Frequency frequency = index.frequency();
    return ofEachYear(
        sampler,
        origin,
        origin.toString(),
        frequency.expectedCount(0, 1),
        () -> {
          double[] upTo =
              IntStream.rangeClosed(0, DAYS)
                  .mapToDouble(
                      day -> day == 0 ? 0 : frequency.expectedCount(0, (double) day / DAYS))
                  .toArray();
          ToIntFunction<UniformRandomProvider> counts = frequency.countSampler(0, 1);
          return (drawn, year, random) -> {
            for (int i = counts.applyAsInt(random); i > 0; i--) {
              int found = Arrays.binarySearch(upTo, random.nextDouble() * upTo[DAYS]);
              int day = Math.min(DAYS - 1, found < 0 ? -found - 2 : found);
              drawn.add(
                  year, (day + random.nextDouble()) / DAYS, i, index.severity().sample(random));
            }
          };
        });
  }

  /** One loss at the end of each year. Losses of one name rank the years alike. */
  public static YearSource ofYearEnds(
      Sampler sampler, Distribution loss, Object origin, String name) {
    return ofEachYear(
        sampler,
        origin,
        name,
        1,
        () -> (drawn, year, random) -> drawn.add(year, 1 - 1e-8, 0, loss.sample(random)));
  }

  /**
   * A year's events come from the rarest on, so that every curve of the peril sees the same ones.
   */
  public static YearSource ofPeril(Sampler sampler, RankedLoss loss, Object origin, String peril) {
    return ofEachYear(
        sampler,
        origin,
        peril,
        loss.commonest() * sampler.rateFactor(),
        () ->
            (drawn, year, random) -> {
              double level = waitOf(random, sampler.rateFactor());
              for (int rank = 0;
                  level < loss.commonest();
                  level += waitOf(random, sampler.rateFactor())) {
                drawn.add(year, sampler.inSeason(random.nextDouble()), rank++, loss.at(level));
              }
            });
  }

  /** Draws one year of a model. */
  private interface YearWork {
    void draw(DrawnEvents drawn, int year, UniformRandomProvider random);
  }

  private static YearSource ofEachYear(
      Sampler sampler, Object origin, String name, double eventsAYear, Supplier<YearWork> maker) {
    return kept(
        sampler,
        origin,
        eventsAYear,
        sampler.years(),
        () -> {
          long stream = sampler.streamOf(EventIds.hashOf(name));
          YearWork work = maker.get();
          return (drawn, i) -> {
            if (sampler.isChosenIn(i + 1)) {
              work.draw(drawn, i + 1, new SplitMix64(EventIds.mixed(stream, i)));
            }
          };
        },
        places -> EventIds.own(name + sampler.salt(), event -> places[event]));
  }

  /**
   * Years drawn from a year table, with its deviations. Which year is drawn depends only on the
   * seed and the table's years, so tables of one run stay together.
   */
  public static YearSource ofYears(Sampler sampler, YearSource table) {
    YearEvents losses = table.losses();
    YearCount count = table.occurrences().years();
    return kept(
        sampler,
        table.key(),
        (double) losses.size() / count.years(),
        sampler.years(),
        () -> {
          Spreads spreads = table.spreads().get();
          int[] slots = table.occurrences().slots();
          DoubleToIntFunction slotAt =
              count.slotsByLevel(slots.length > 0 && count.numberOf(slots[0]) == 0);
          return (drawn, i) -> {
            long stream = sampler.streamOf(EventIds.mixed(count.years(), i));
            int year = Arrays.binarySearch(slots, slotAt.applyAsInt(Sampler.levelOf(stream)));
            if (year >= 0 && sampler.isChosenIn(i + 1)) {
              copyYear(sampler, losses, spreads, year, stream, i + 1, drawn);
            }
          };
        },
        events -> table.occurrences().ids().at(events, sampler.salt()));
  }

  private static void copyYear(
      Sampler sampler,
      YearEvents losses,
      Spreads spreads,
      int year,
      long stream,
      int number,
      DrawnEvents drawn) {
    EventIds ids = losses.occurrences().ids();
    Map<Long, Integer> timesSeen = new HashMap<>();
    for (int i = losses.start(year); i < losses.start(year + 1); i++) {
      int event = losses.event(i);
      long id = ids.keys().applyAsLong(event);
      long own = EventIds.mixed(EventIds.mixed(stream, id), timesSeen.merge(id, 1, Integer::sum));
      drawn.add(
          number,
          Double.isNaN(losses.time(i))
              ? sampler.inSeason(Sampler.levelOf(EventIds.mixed(own, 1)))
              : losses.time(i),
          event,
          spreads.eventAt(event, 0, losses.loss(i)).lossAt(Sampler.levelOf(own)));
    }
  }
}
