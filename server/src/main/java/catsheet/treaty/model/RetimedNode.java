package catsheet.treaty.model;

import catsheet.index.Compound;
import catsheet.index.Timing;
import java.util.List;
import java.util.Optional;

/**
 * The same events at other times of the year. Annual terms are put on them afterwards.
 *
 * @param origin present for a season whose years are drawn as those of one compound index
 */
public record RetimedNode(Subject subject, Timing timing, Optional<String> origin)
    implements Subject.OfOne {
  /** Over risk years that start this share of the way through the calendar's. */
  public static Subject turned(Subject subject, double share) {
    return share == 0
        ? subject
        : new RetimedNode(subject, new Timing.Turn(share), Optional.empty());
  }

  @Override
  public Subject over(List<Subject> parts) {
    return new RetimedNode(parts.get(0), timing, origin);
  }

  @Override
  public Facts facts() {
    return subject.facts();
  }

  /** Stored models rely on the years that a season of one compound index has always had. */
  @Override
  public Stakes stakes(Setting setting) {
    if (origin.isPresent()
        && setting.isSampled()
        && BuiltIndex.of(this).index() instanceof Compound compound) {
      return new Source.OfIndex(compound, origin.get()).stakes(setting);
    }
    return subject.stakes(setting.into(this, 0));
  }
}
