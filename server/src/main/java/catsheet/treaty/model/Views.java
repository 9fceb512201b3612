package catsheet.treaty.model;

import catsheet.index.Blend;
import catsheet.index.LossIndex;
import catsheet.numerics.Deadline;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Takes the blends out of a model: each view is the model with a member in the place of each. */
public final class Views {
  private static final int MOST = 5000;

  /** One choice of members, and its probability. */
  public record View(Subject subject, double weight) {}

  private record Found(BlendNode blend, Object choice) {}

  private final boolean entersYears;
  private final boolean entersPortfolios;
  private final List<View> views = new ArrayList<>();

  private Views(boolean entersYears, boolean entersPortfolios) {
    this.entersYears = entersYears;
    this.entersPortfolios = entersPortfolios;
  }

  /**
   * A blend with no name stays where sampled years draw it, unless {@code entersYears}. It stays in
   * a portfolio's member too if there would be too many views.
   */
  public static List<View> of(Subject subject, boolean entersYears) {
    for (boolean entersPortfolios : new boolean[] {true, false}) {
      Views found = new Views(entersYears, entersPortfolios);
      if (found.add(subject, 1)) {
        return found.views;
      }
    }
    throw tooMany();
  }

  static Refusal tooMany() {
    return new Refusal(
        "The blends make more than "
            + MOST
            + " views between them. Give those that choose together one name, or put CAT.YEARS(blend, 100000) on each.");
  }

  static boolean hasBlend(Subject subject) {
    return new Views(false, true).first(subject, Setting.of(Facts.of()), true).isPresent();
  }

  static LossIndex blend(List<View> views, Function<Subject, LossIndex> indexOf) {
    List<LossIndex> members = views.stream().map(View::subject).map(indexOf).toList();
    return members.size() == 1
        ? members.get(0)
        : new Blend(members, views.stream().map(View::weight).toList());
  }

  private boolean add(Subject subject, double weight) {
    Deadline.check();
    Setting outermost = Setting.of(Facts.of());
    Optional<Found> found = first(subject, outermost, true);
    if (found.isEmpty()) {
      views.add(new View(subject, weight));
      return views.size() <= MOST;
    }
    List<Double> weights = found.get().blend.weights();
    return IntStream.range(0, weights.size())
        .allMatch(i -> add(choosing(subject, outermost, found.get(), i), weight * weights.get(i)));
  }

  private Optional<Found> first(Subject subject, Setting setting, boolean isOpen) {
    if (subject instanceof BlendNode blend && (isOpen || !blend.name().isEmpty())) {
      return Optional.of(new Found(blend, blend.choice(setting)));
    }
    boolean staysOpen =
        isOpen
            && (subject instanceof YearsNode
                ? entersYears
                : entersPortfolios || !(subject instanceof PortfolioNode));
    return IntStream.range(0, subject.parts().size())
        .mapToObj(i -> first(subject.parts().get(i), setting.into(subject, i), staysOpen))
        .filter(Optional::isPresent)
        .findFirst()
        .flatMap(found -> found);
  }

  private static Subject choosing(Subject subject, Setting setting, Found found, int member) {
    if (subject instanceof BlendNode blend && blend.choice(setting).equals(found.choice)) {
      List<Double> first = found.blend.typed();
      if (blend.typed().size() != first.size()
          || IntStream.range(0, first.size())
              .anyMatch(i -> Math.abs(blend.typed().get(i) - first.get(i)) > 1e-6 * first.get(i))) {
        throw Refusal.of(
            "Two blends are named \"%s\", and so choose the same member, but their weights differ. Give them the same weights, or different names.",
            blend.name());
      }
      return choosing(blend.parts().get(member), setting, found, member);
    }
    return subject.over(
        IntStream.range(0, subject.parts().size())
            .mapToObj(
                i -> choosing(subject.parts().get(i), setting.into(subject, i), found, member))
            .toList());
  }
}
