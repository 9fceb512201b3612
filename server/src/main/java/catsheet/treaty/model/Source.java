package catsheet.treaty.model;

import catsheet.frequency.Seasons;
import catsheet.index.Compound;
import catsheet.index.KnownEvent;
import catsheet.index.LossIndex;
import catsheet.index.SharedIndex;
import catsheet.index.SingleLoss;
import catsheet.loss.Distribution;
import catsheet.loss.PowerTail;
import catsheet.loss.terms.Payout;
import catsheet.loss.terms.RankedLoss;
import catsheet.numerics.Refusal;
import catsheet.treaty.events.EventTable;
import catsheet.treaty.model.Facts.Trait;
import catsheet.treaty.years.Sampler;
import catsheet.treaty.years.YearDraws;
import catsheet.treaty.years.YearPart;
import catsheet.treaty.years.YearSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where occurrences come from. */
public sealed interface Source extends Subject {
  /** Equal for one source however often it is read. It holds no table. */
  Object origin();

  /** Its years, where it stands within CAT.YEARS. */
  YearSource sampled(Stake whole, Sampler sampler);

  /** Present for a table that has no ids, but a column that could hold them. */
  default Optional<UnusedId> unusedId() {
    return Optional.empty();
  }

  /** The header of such a column, and what stands for the cells of its table. */
  record UnusedId(String header, String cells) {}

  @Override
  default List<Subject> parts() {
    return List.of();
  }

  @Override
  default Subject over(List<Subject> parts) {
    return this;
  }

  @Override
  default List<KnownEvent> past() {
    return List.of();
  }

  /** Only sources are sampled, so that the terms and books above them stay exact. */
  @Override
  default Stakes stakes(Setting setting) {
    Stake whole = new Stake(this, setting, setting.rateFactor(), Payout.WHOLE);
    return setting.isSampled()
        ? new OfYears(sampled(whole, setting.sampler())).stakes(setting.aroundYears())
        : Stakes.of(whole);
  }

  /** A year loss table. All of them draw the same year. */
  record OfYears(YearPart table, Optional<UnusedId> unusedId) implements Source {
    OfYears(YearPart table) {
      this(table, Optional.empty());
    }

    @Override
    public Object origin() {
      return table.key();
    }

    @Override
    public Facts facts() {
      return Facts.of().with(Trait.WEIGHTED_YEARS, table.occurrences().years().isWeighted());
    }

    @Override
    public YearSource sampled(Stake whole, Sampler sampler) {
      return YearDraws.ofYears(sampler, (YearSource) table);
    }
  }

  /**
   * An event loss table. Each event is a Poisson process, shared by all tables that have its id.
   */
  record OfEvents(EventTable table, Optional<UnusedId> unusedId) implements Source {
    @Override
    public Object origin() {
      return table.key();
    }

    @Override
    public Facts facts() {
      return Facts.of();
    }

    @Override
    public YearSource sampled(Stake whole, Sampler sampler) {
      return YearDraws.ofEvents(sampler, table);
    }
  }

  /**
   * A printed exceedance table. Those of one peril share their events.
   *
   * @param loss of an event, or on the aggregate basis of a year
   * @param rate of the events; 1 for years
   * @param peril empty for none
   */
  record OfCurve(
      Distribution loss, double rate, boolean isAggregate, String peril, Object origin, Floor floor)
      implements Source {
    /** The chance is the most that the table allows for a year with any loss. */
    public static OfCurve of(
        PowerTail loss,
        double rate,
        boolean isAggregate,
        String peril,
        String origin,
        double firstRow,
        double chance) {
      Floor.Gap gap =
          new Floor.Gap(isAggregate ? Floor.Basis.YEARS : Floor.Basis.EVENTS, firstRow, chance);
      return new OfCurve(
          loss,
          rate,
          isAggregate,
          peril,
          origin,
          new Floor(Map.of(peril.isEmpty() ? origin : peril, gap)));
    }

    RankedLoss ranked() {
      return loss instanceof PowerTail printed ? RankedLoss.of(printed, rate) : (RankedLoss) loss;
    }

    @Override
    public Facts facts() {
      return Facts.of().with(floor);
    }

    @Override
    public YearSource sampled(Stake whole, Sampler sampler) {
      if (isAggregate) {
        return YearDraws.ofYearEnds(
            sampler, loss, origin, peril.isEmpty() ? origin.toString() : peril);
      }
      return peril.isEmpty()
          ? YearDraws.ofCompound(sampler, whole.compound().orElseThrow(), origin)
          : YearDraws.ofPeril(sampler, ranked(), origin, peril);
    }
  }

  /** Any other model, which only what is cut from it shares. */
  record OfIndex(LossIndex index, String origin) implements Source {
    @Override
    public Facts facts() {
      if (index instanceof Compound compound) {
        return Facts.of()
            .with(Trait.LEARNS_FROM_TIMES, compound.dependsOnHistory())
            .with(Trait.YEARS_DIFFER, !Seasons.repeatsYearly(compound.frequency()));
      } else if (index instanceof SingleLoss) {
        return new Facts(Set.of(Trait.CANNOT_BE_SAMPLED), Double.NaN, 0, Floor.NONE);
      }
      return Facts.of(Trait.CANNOT_BE_SAMPLED, Trait.KEEPS_EVENTS)
          .with(Trait.REVISED, !(index instanceof SharedIndex shared) || shared.isRevised());
    }

    @Override
    public YearSource sampled(Stake whole, Sampler sampler) {
      return YearDraws.ofCompound(
          sampler,
          whole
              .compound()
              .orElseThrow(
                  () ->
                      Refusal.of(
                          "index holds %s, which has no year table. Make it of loss tables, exceedance tables, or CAT.COMPOUND with a distribution as its severity.",
                          index instanceof SingleLoss
                              ? "a plain distribution"
                              : facts().has(Trait.REVISED)
                                  ? "a model whose losses are revised or reported later"
                                  : "a shared severity")),
          origin);
    }
  }
}
