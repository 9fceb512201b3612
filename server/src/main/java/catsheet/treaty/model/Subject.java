package catsheet.treaty.model;

import catsheet.index.KnownEvent;
import java.util.List;

/**
 * A model as it was put together. It means a stream of occurrences, each with a source, an event, a
 * time and an amount. A node says what it does to that stream, and knows no other kind of node's
 * rule. An origin is text that is equal for one model however often it is read.
 */
public sealed interface Subject permits Source, Subject.OfOne, Group {
  /** Those that it is made from. */
  List<Subject> parts();

  /** The same node over other parts. */
  Subject over(List<Subject> parts);

  /** What it can and cannot know. */
  Facts facts();

  /**
   * The events that have happened, in order and in its own amounts, but for those that a source
   * keeps.
   */
  List<KnownEvent> past();

  /** What is still to come of it, where it stands. */
  Stakes stakes(Setting setting);

  /** A builder of one model. */
  sealed interface OfOne extends Subject
      permits ScaledNode, CoveredNode, RetimedNode, AsOfNode, YearsNode, LargestNode {
    Subject subject();

    @Override
    default List<Subject> parts() {
      return List.of(subject());
    }

    @Override
    default List<KnownEvent> past() {
      return subject().past();
    }
  }
}
