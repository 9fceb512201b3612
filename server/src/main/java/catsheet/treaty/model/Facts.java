package catsheet.treaty.model;

import catsheet.numerics.Refusal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What a model can and cannot know. Each node states its own from those of its parts.
 *
 * @param now the time up to which events are known; NaN for a model with no dates
 * @param sampledYears the fewest years that any of it is a sample of; 0 if none of it is
 */
public record Facts(Set<Trait> traits, double now, int sampledYears, Floor floor) {
  /** What holds of a model if it holds of any part. */
  public enum Trait {
    /** When past events fell tells of later ones. */
    LEARNS_FROM_TIMES,
    /** A source keeps its past events itself, and needs their amounts before any terms. */
    KEEPS_EVENTS,
    /** Those amounts will still change. */
    REVISED,
    /** Its years are not alike, or tell of each other. */
    YEARS_DIFFER,
    /** It is a sample of the first of such years. */
    FIRST_YEAR_SAMPLED,
    CANNOT_BE_SAMPLED,
    /** A year table of it gives its years probabilities of their own. */
    WEIGHTED_YEARS,
    CEDED_BOND,
    AS_OF,
    PORTFOLIO,
    ANNUAL_TERMS_ON_A_PORTFOLIO,
    BLEND,
    /** Each sampled year draws its own member of a blend. */
    SAMPLED_BLEND
  }

  static Facts of(Trait... traits) {
    return new Facts(Set.of(traits), 0, 0, Floor.NONE);
  }

  /**
   * Of parts that are put together, which must be as of one time. A model with no dates goes with
   * any.
   */
  static Facts of(List<Subject> parts, String whole, DoubleBinaryOperator floorsOfOneSource) {
    List<Facts> all = parts.stream().map(Subject::facts).toList();
    double[] nows =
        all.stream().mapToDouble(Facts::now).filter(now -> !Double.isNaN(now)).distinct().toArray();
    if (nows.length > 1) {
      throw Refusal.of(
          "The %s's models are as of different times (%s and %s). Give each the same now with CAT.ASOF.",
          whole, nows[0], nows[1]);
    }
    return new Facts(
        all.stream().flatMap(facts -> facts.traits.stream()).collect(Collectors.toSet()),
        nows.length == 0 ? Double.NaN : nows[0],
        all.stream().mapToInt(Facts::sampledYears).filter(years -> years > 0).min().orElse(0),
        Floor.of(all.stream().map(Facts::floor).toList(), floorsOfOneSource));
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public Facts with(Trait trait, boolean holds) {
    Set<Trait> changed = new HashSet<>(traits);
    return (holds ? changed.add(trait) : changed.remove(trait))
        ? new Facts(changed, now, sampledYears, floor)
        : this;
  }

  Facts with(Floor another) {
    return new Facts(traits, now, sampledYears, another);
  }

  /** As a builder changes what its printed curves leave unknown. */
  Facts withEachGap(UnaryOperator<Floor.Gap> change) {
    return with(floor.with(change));
  }

  /** Why something is not exact, with the call that would do, if years can be simulated. */
  public Refusal needsYears(String cause, String call) {
    return has(Trait.CANNOT_BE_SAMPLED)
        ? Refusal.of(
            "%s, and years of this model cannot be simulated. Use only terms on each event, or a compound index or loss table.",
            cause)
        : Refusal.of(
            "%s. Simulate years, on which it is exact: %s.",
            cause, call.replaceAll("<(\\w+)>", "CAT.YEARS($1, 100000)"));
  }
}
