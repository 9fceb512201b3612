package catsheet.treaty.model;

import catsheet.index.KnownEvent;
import catsheet.numerics.Refusal;
import java.util.List;

/**
 * The largest event up to the horizon. It is a measure of a stream, and so a source of one loss.
 */
public record LargestNode(Subject subject, String origin) implements Subject.OfOne {
  @Override
  public Subject over(List<Subject> parts) {
    return new LargestNode(parts.get(0), origin);
  }

  @Override
  public Facts facts() {
    return subject
        .facts()
        .with(Facts.Trait.KEEPS_EVENTS, true)
        .withEachGap(
            gap ->
                new Floor.Gap(
                    gap.basis().compareTo(Floor.Basis.EVENTS) < 0
                        ? Floor.Basis.NOTHING
                        : Floor.Basis.LARGEST_EVENT,
                    gap.amount(),
                    gap.chance()));
  }

  @Override
  public List<KnownEvent> past() {
    return List.of();
  }

  @Override
  public Stakes stakes(Setting setting) {
    if (setting.isSampled()) {
      throw new Refusal(
          "index holds CAT.LARGEST, which has no events to simulate. Put CAT.YEARS inside it.");
    }
    Subject known =
        setting.events().isEmpty()
            ? subject
            : new AsOfNode(
                subject,
                setting.now(),
                setting.events().stream().map(Setting.Told::exactly).toList());
    Setting inner = setting.into(this, 0).told(List.of());
    return Stakes.ofMade(known.stakes(inner).index(known.past()).largest(), origin, setting);
  }
}
