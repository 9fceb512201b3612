package catsheet.treaty.model;

import catsheet.index.KnownEvent;
import catsheet.loss.terms.Range;
import java.util.List;

/** Every loss, and every event's rate, times a factor. */
public record ScaledNode(Subject subject, double lossFactor, double rateFactor)
    implements Subject.OfOne {
  @Override
  public Subject over(List<Subject> parts) {
    return new ScaledNode(parts.get(0), lossFactor, rateFactor);
  }

  @Override
  public Facts facts() {
    return subject
        .facts()
        .withEachGap(
            gap ->
                new Floor.Gap(
                    gap.basis(),
                    gap.amount() * lossFactor,
                    gap.chance() * Math.max(1, rateFactor)));
  }

  @Override
  public List<KnownEvent> past() {
    return subject.past().stream()
        .map(event -> event.withAmount(event.amount() * lossFactor))
        .toList();
  }

  /** An event's third value may be an amount or a count, so it cannot be scaled back. */
  @Override
  public Stakes stakes(Setting setting) {
    List<Setting.Told> events =
        setting.events().stream()
            .map(
                told ->
                    told.of(
                        lossFactor != 1
                                && told.event().extra().isPresent()
                                && subject.facts().has(Facts.Trait.REVISED)
                            ? Range.ANY
                            : new Range(
                                told.amount().least() / lossFactor,
                                told.amount().most() / lossFactor)))
            .toList();
    return subject.stakes(setting.into(this, 0).told(events)).times(lossFactor);
  }
}
