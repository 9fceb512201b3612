package catsheet.treaty.model;

import catsheet.frequency.Poisson;
import catsheet.index.AsOf;
import catsheet.index.Compound;
import catsheet.index.KnownEvent;
import catsheet.index.LossIndex;
import catsheet.index.Outcome;
import catsheet.index.SingleLoss;
import catsheet.index.Timing;
import catsheet.index.YearTable;
import catsheet.loss.Distribution;
import catsheet.loss.terms.PaidLoss;
import catsheet.loss.terms.Payout;
import catsheet.numerics.NumberText;
import catsheet.numerics.PartStore;
import catsheet.numerics.Refusal;
import catsheet.treaty.events.SharedEvents;
import catsheet.treaty.model.Facts.Trait;
import catsheet.treaty.years.YearPart;
import catsheet.treaty.years.YearsToCome;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A payout on each event of one source. A year table has its terms in itself. */
public record Stake(Source source, Setting setting, double rateFactor, Payout payout) {
  public Stake {
    boolean hasRates =
        source instanceof Source.OfEvents
            || (source instanceof Source.OfCurve curve && !curve.isAggregate())
            || (source instanceof Source.OfIndex other && other.index() instanceof Compound);
    if (rateFactor != 1 && !hasRates) {
      throw source instanceof Source.OfYears
          ? Refusal.of(
              "rateFactor is %s, but a year table has no rates to scale. Scale the event table before CAT.YEARS, or leave it at 1.",
              rateFactor)
          : new Refusal(
              "rateFactor is for event tables and compound indices. Leave it at 1, and if this model has a frequency, scale that with CAT.FREQ.SCALED.");
    }
  }

  static Stake of(YearPart years, Setting setting) {
    return new Stake(new Source.OfYears(years), setting, 1, Payout.WHOLE);
  }

  /** Equal for stakes on the same occurrences. */
  public Object key() {
    return List.of(setting.world(), source instanceof Source.OfYears ? "years" : source.origin());
  }

  Stake paying(Payout another) {
    return new Stake(source, setting, rateFactor, another);
  }

  public Optional<YearsToCome> years() {
    return source instanceof Source.OfYears years
        ? Optional.of(new YearsToCome(years.table(), setting.timings(), setting.now()))
        : Optional.empty();
  }

  public Optional<SharedEvents.Member> table() {
    return source instanceof Source.OfEvents events
        ? Optional.of(new SharedEvents.Member(events.table(), rateFactor))
        : Optional.empty();
  }

  /** Its events before the payout, at their rate and in their season, if it is a compound index. */
  public Optional<Compound> compound() {
    LossIndex index =
        source instanceof Source.OfEvents events
            ? events.table().index()
            : source instanceof Source.OfCurve curve && !curve.isAggregate()
                ? new Compound(new Poisson(curve.rate()), curve.loss())
                : source instanceof Source.OfIndex other ? other.index() : null;
    return index instanceof Compound own
        ? Optional.of(
            (Compound)
                retimed(
                    rateFactor == 1
                        ? own
                        : new Compound(own.frequency().scaled(rateFactor), own.severity())))
        : Optional.empty();
  }

  private LossIndex retimed(LossIndex index) {
    LossIndex retimed = index;
    for (Timing timing : setting.timings()) {
      retimed = retimed.retimed(timing);
    }
    return retimed;
  }

  /**
   * What the source must be told of the past. One that learns only from the times gets no amounts.
   */
  List<KnownEvent> known() {
    Facts facts = source.facts();
    return setting.events().stream()
        .filter(any -> facts.has(Trait.KEEPS_EVENTS) || facts.has(Trait.LEARNS_FROM_TIMES))
        .map(
            told ->
                facts.has(Trait.KEEPS_EVENTS)
                    ? told.exactly()
                    : new KnownEvent(told.event().time(), 0, OptionalDouble.empty()))
        .toList();
  }

  private Distribution paid(Distribution loss) {
    return payout.equals(Payout.WHOLE)
        ? loss
        : PartStore.get(
            List.of("paid", source.origin(), payout),
            () -> PaidLoss.of(loss.requireNotNegative("index"), payout),
            paid -> paid.atoms().bytes());
  }

  private LossIndex asOf(LossIndex index) {
    return setting.nodes(AsOfNode.class).findAny().isPresent()
        ? index.given(setting.now(), known())
        : index;
  }

  LossIndex index() {
    if (years().isPresent()) {
      return AsOf.ofIndependent(setting.now(), List.of(), years().get().checked()::between);
    } else if (source instanceof Source.OfCurve curve && curve.isAggregate()) {
      if (setting.timings().stream().anyMatch(Timing.Season.class::isInstance)) {
        throw new Refusal(
            "An exceedance table on the aggregate basis has one loss at each year's end, so it takes no season. Leave the season out, or use the occurrence basis.");
      }
      Distribution loss = paid(curve.loss());
      return AsOf.ofIndependent(
          setting.now(),
          List.of(),
          (from, to) -> Outcome.sumOf(YearTable.yearEndsBetween(from, to), loss));
    }
    Optional<Compound> compound = compound();
    if (compound.isPresent()) {
      return asOf(new Compound(compound.get().frequency(), paid(compound.get().severity())));
    }
    LossIndex index = asOf(retimed(((Source.OfIndex) source).index()));
    if (index instanceof SingleLoss single) {
      return new SingleLoss(paid(single.loss()));
    } else if (!payout.negativeStretches().isEmpty()) {
      throw Payout.overlap(
          "where that is just above "
              + NumberText.brief(payout.negativeStretches().get(0).least()));
    }
    return index.under(payout);
  }
}
