package catsheet.treaty.model;

import catsheet.numerics.Refusal;
import catsheet.treaty.Cover;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;

/**
 * What printed exceedance tables leave unknown: every loss below the first row, and the other
 * basis.
 *
 * @param gaps by the source of each
 */
public record Floor(Map<Object, Gap> gaps) {
  static final Floor NONE = new Floor(Map.of());

  /** What the amounts that a table knows are of. The earlier allow fewer contracts. */
  enum Basis {
    /** The largest event of a table that has only years' totals. */
    NOTHING,
    YEARS,
    EVENTS,
    LARGEST_EVENT
  }

  /** Amounts below this one are not known. The chance of any in a year is at most the given one. */
  record Gap(Basis basis, double amount, double chance) {}

  static Floor of(List<Floor> floors, DoubleBinaryOperator ofOneSource) {
    Map<Object, Gap> all = new LinkedHashMap<>();
    floors.forEach(
        floor ->
            floor.gaps.forEach(
                (source, gap) ->
                    all.merge(
                        source,
                        gap,
                        (one, other) ->
                            new Gap(
                                one.basis.compareTo(other.basis) < 0 ? one.basis : other.basis,
                                ofOneSource.applyAsDouble(one.amount, other.amount),
                                one.chance + other.chance))));
    return new Floor(all);
  }

  Floor with(UnaryOperator<Gap> change) {
    Map<Object, Gap> changed = new LinkedHashMap<>(gaps);
    changed.replaceAll((source, gap) -> change.apply(gap));
    return new Floor(changed);
  }

  /** The loss below which something is not known. */
  public double amount() {
    return gaps.values().stream().mapToDouble(Gap::amount).max().orElse(0);
  }

  /** Whether the tables say that a loss is no likelier than this, by a row whose loss is 0. */
  public boolean isQuietAt(double chance) {
    return gaps.values().stream().mapToDouble(Gap::chance).sum() <= chance * (1 + 1e-9);
  }

  /** Refuses a contract whose payment would depend on what is not known. */
  public void require(Cover contract) {
    for (Gap gap : gaps.values()) {
      double least = gap.amount * (1 - 1e-12);
      double attachment = contract.onNext(0).threshold();
      if (gap.basis == Basis.NOTHING
          || (gap.basis == Basis.YEARS && !contract.onEvent().isProportional())) {
        throw new Refusal(
            "The contract is on each event, but an exceedance table on the aggregate basis knows only the years' totals. Give CAT.EP.MODEL the occurrence table, or put the layer on the year's total: CAT.TREATY(0,,1,attachment,limit), or a bond with the trigger \"annual\" and no franchise or deductible.");
      } else if (attachment < least) {
        throw Refusal.of(
            "The contract attaches at %s, below the first row of the exceedance table (%s), where no loss is known. Add rows of shorter return periods to CAT.EP.MODEL, or attach higher. For a plain share of the table, use CAT.SCALED.",
            attachment, gap.amount);
      } else if (gap.basis == Basis.EVENTS && contract.onEvent().threshold() < least) {
        throw Refusal.of(
            "The contract adds up events, but an exceedance table on the occurrence basis knows none below its first row (%s). Give CAT.EP.MODEL the aggregate table and the basis \"aggregate\", or give the contract a franchise or deductible of at least that row. A bond on single events has the trigger \"occurrence\".",
            gap.amount);
      }
    }
  }
}
