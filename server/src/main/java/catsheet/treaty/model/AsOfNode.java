package catsheet.treaty.model;

import catsheet.index.AsOf;
import catsheet.index.KnownEvent;
import catsheet.loss.terms.Range;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.Facts.Trait;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The known events, in the subject's own amounts, in place of its past. */
public record AsOfNode(Subject subject, double now, List<KnownEvent> events)
    implements Subject.OfOne {
  /** Gross events go in below the outermost terms and factors, which then replay them. */
  public static Subject of(Subject subject, double now, List<KnownEvent> events, boolean areGross) {
    List<KnownEvent> inOrder =
        AsOf.checked(now, events).stream()
            .sorted(Comparator.comparingDouble(KnownEvent::time))
            .toList();
    Facts facts = subject.facts();
    if (facts.has(Trait.AS_OF)
        && (now < facts.now() || events.stream().anyMatch(event -> event.time() <= facts.now()))) {
      throw Refusal.of(
          "index is from CAT.ASOF, and already holds all that happened in the first %s years. Give only later dates, or the index without CAT.ASOF.",
          NumberText.rounded(facts.now(), 6));
    }
    // An estimate that will be revised is given before the treaties, since they will be put on it
    // again.
    Predicate<Subject> isReplayed =
        node ->
            !events.isEmpty()
                && (areGross
                    ? node instanceof ScaledNode || node instanceof CoveredNode
                    : node instanceof CoveredNode && facts.has(Trait.REVISED));
    return below(subject, isReplayed, foot -> new AsOfNode(foot, now, inOrder))
        .orElseGet(() -> new AsOfNode(subject, now, inOrder));
  }

  /** With a node put below the outermost chain of those that replay, if there is any. */
  private static Optional<Subject> below(
      Subject subject, Predicate<Subject> isReplayed, UnaryOperator<Subject> node) {
    boolean keepsAmounts =
        subject instanceof RetimedNode
            || subject instanceof YearsNode
            || subject instanceof AsOfNode;
    if (!keepsAmounts && !isReplayed.test(subject)) {
      return Optional.empty();
    }
    Subject part = subject.parts().get(0);
    Optional<Subject> deeper = below(part, isReplayed, node);
    if (subject instanceof AsOfNode earlier && deeper.isPresent()) {
      if (!earlier.events.isEmpty()) {
        throw new Refusal(
            "index is from CAT.ASOF, whose events are not gross, but events here are. Give both under the header \"Gross\".");
      }
      return deeper;
    }
    return deeper
        .or(() -> Optional.of(part).filter(any -> !keepsAmounts).map(node))
        .map(changed -> subject.over(List.of(changed)));
  }

  @Override
  public Subject over(List<Subject> parts) {
    return new AsOfNode(parts.get(0), now, events);
  }

  @Override
  public Facts facts() {
    Facts facts = subject.facts();
    return new Facts(facts.traits(), now, facts.sampledYears(), facts.floor())
        .with(Trait.AS_OF, true);
  }

  @Override
  public List<KnownEvent> past() {
    return subject.facts().has(Trait.KEEPS_EVENTS)
        ? subject.past()
        : Stream.concat(subject.past().stream(), events.stream()).toList();
  }

  @Override
  public Stakes stakes(Setting setting) {
    Stream<Setting.Told> own =
        events.stream()
            .map(event -> new Setting.Told(event, new Range(event.amount(), event.amount())));
    return subject.stakes(
        setting.into(this, 0).told(Stream.concat(own, setting.events().stream()).toList()));
  }
}
