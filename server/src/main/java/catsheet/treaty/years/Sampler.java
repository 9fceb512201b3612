package catsheet.treaty.years;

import catsheet.frequency.Seasons;
import catsheet.index.Timing;
import catsheet.index.table.EventIds;
import java.util.List;

/**
 * How one source is played out in years, which are numbered from 1.
 *
 * @param salt other than 0 within a portfolio, whose members must share nothing
 * @param views the members of blends that the source stands in
 */
public record Sampler(
    int years, long seed, long salt, double rateFactor, List<Timing> seasons, List<View> views) {
  /**
   * A member of a blend: it is chosen in the years whose draw from the stream lies between two
   * levels.
   */
  public record View(long stream, double from, double to) {}

  /** From 0 up to 1. */
  static double levelOf(long bits) {
    return (bits >>> 11) * 0x1p-53;
  }

  /** The seed of the stream for one event or model. */
  long streamOf(long key) {
    return EventIds.mixed(EventIds.mixed(seed, salt), key);
  }

  boolean isChosenIn(int year) {
    for (View view : views) {
      double level = levelOf(EventIds.mixed(view.stream, year));
      if (level < view.from || level >= view.to) {
        return false;
      }
    }
    return true;
  }

  /** The time of an event that would fall at this one if there were no season. */
  double inSeason(double time) {
    return seasons.isEmpty()
        ? time
        : Seasons.timeReaching(time, ((Timing.Season) seasons.get(0)).oneEvent());
  }
}
