package catsheet.treaty.model;

import catsheet.index.KnownEvent;
import catsheet.loss.terms.Payout;
import catsheet.loss.terms.Range;
import catsheet.numerics.NumberText;
import catsheet.treaty.Cover;
import catsheet.treaty.model.Facts.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What covers pay, each on the whole subject, or what is left after them. */
public record CoveredNode(Subject subject, List<Cover> covers, boolean isNet)
    implements Subject.OfOne {
  @Override
  public Subject over(List<Subject> parts) {
    return new CoveredNode(parts.get(0), covers, isNet);
  }

  private boolean hasAnnualTerms() {
    return covers.stream().anyMatch(Cover::hasAnnualTerms);
  }

  private Payout onNext(List<Cover> left, double time) {
    return Cover.together(left, isNet, cover -> cover.onNext(time));
  }

  /** A plain share only scales what a printed curve does not know. */
  @Override
  public Facts facts() {
    Facts facts = subject.facts();
    if (!facts.floor().gaps().isEmpty()) {
      covers.stream()
          .filter(cover -> cover.hasAnnualTerms() || !cover.onEvent().isProportional())
          .forEach(facts.floor()::require);
    }
    return facts
        .withEachGap(
            gap -> new Floor.Gap(gap.basis(), onNext(covers, 0).apply(gap.amount()), gap.chance()))
        .with(Trait.CEDED_BOND, facts.has(Trait.CEDED_BOND) || Double.isFinite(covers.get(0).end()))
        .with(
            Trait.ANNUAL_TERMS_ON_A_PORTFOLIO,
            facts.has(Trait.ANNUAL_TERMS_ON_A_PORTFOLIO)
                || (facts.has(Trait.PORTFOLIO) && hasAnnualTerms()));
  }

  /** The moment of an anniversary belongs to the risk year that ends there. */
  private static int yearOf(KnownEvent event) {
    return (int) Math.max(0, Math.ceil(event.time()) - 1);
  }

  private static List<Cover> after(List<Cover> left, double time, double loss) {
    return left.stream().map(cover -> cover.after(time, loss)).toList();
  }

  /** As those of these events that fell in one risk year leave them. */
  private List<Cover> leftIn(int year, List<KnownEvent> events) {
    List<Cover> left = covers;
    for (KnownEvent event : events) {
      left = yearOf(event) == year ? after(left, event.time(), event.amount()) : left;
    }
    return left;
  }

  @Override
  public List<KnownEvent> past() {
    List<KnownEvent> gross = subject.past();
    List<KnownEvent> past = new ArrayList<>();
    for (KnownEvent event : gross) {
      double amount =
          onNext(leftIn(yearOf(event), gross.subList(0, past.size())), event.time())
              .apply(event.amount());
      if (amount < 0) {
        throw Payout.overlap(
            "which the known event of " + NumberText.brief(event.amount()) + " shows");
      }
      past.add(event.withAmount(amount));
    }
    return past;
  }

  /** Events that are known further out are worked back to the losses that could have given them. */
  @Override
  public Stakes stakes(Setting setting) {
    int year = (int) setting.now();
    List<Cover> left = setting.whole().has(Trait.AS_OF) ? leftIn(year, subject.past()) : covers;
    List<Setting.Told> gross = new ArrayList<>();
    for (Setting.Told told : setting.events()) {
      double time = told.event().time();
      Optional<Range> losses = onNext(left, time).lossesPaying(told.amount());
      if (hasAnnualTerms() && yearOf(told.event()) == year) {
        if (losses.isEmpty()
            || !left.stream().allMatch(cover -> isSettled(cover, time, losses.get()))) {
          throw Setting.needsGross(told.event(), "how much of the annual terms is used up");
        }
        left = after(left, time, losses.get().least());
      }
      gross.add(
          told.of(
              losses
                  .filter(any -> !hasAnnualTerms() || yearOf(told.event()) == year)
                  .orElse(Range.ANY)));
    }
    boolean isInTotal = !gross.isEmpty() && subject.facts().has(Trait.KEEPS_EVENTS);
    return subject
        .stakes(setting.into(this, 0).told(gross))
        .under(isInTotal ? covers : left, isNet, setting.whole());
  }

  /** Whether every loss in the range would leave the same of a cover. */
  private static boolean isSettled(Cover cover, double time, Range losses) {
    return new Range(cover.countOf(time, losses.least()), cover.countOf(time, losses.most()))
            .isOne()
        || cover.after(time, losses.least()).left().isProportional();
  }
}
