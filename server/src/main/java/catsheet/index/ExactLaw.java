package catsheet.index;

import catsheet.loss.Atoms;
import catsheet.loss.Discrete;
import catsheet.loss.ErlangMixture;
import catsheet.loss.Law;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses how the law of a sum is found: in closed form where there is one, else on lattices. */
final class ExactLaw {
  private ExactLaw() {}

  static Law of(List<RandomSum> parts) {
    double known = 0;
    List<RandomSum> random = new ArrayList<>();
    for (RandomSum part : parts) {
      if (part.isCertain()) {
        known += part.severity().atoms().value(0);
      } else if (!part.isNothing()) {
        random.add(part);
      }
    }
    if (random.isEmpty()) {
      return Discrete.certain(known);
    }
    Law law = ofRandom(List.copyOf(random));
    return known == 0 ? law : new Shifted(known, law);
  }

  private static Law ofRandom(List<RandomSum> parts) {
    if (parts.size() == 1 && parts.get(0).isSingle()) {
      return parts.get(0).severity();
    }
    return erlangSum(parts)
        .orElseGet(() -> new LatticeLaw(new LatticeSum(parts), Accuracy.STANDARD));
  }

  /** Gamma and Erlang losses on one scale add by adding their shapes. */
  private static Optional<Law> erlangSum(List<RandomSum> parts) {
    List<RandomSum> shapeParts = new ArrayList<>();
    double scale = 0;
    for (RandomSum part : parts) {
      Optional<ErlangMixture> erlang = part.severity().asErlang();
      if (erlang.isEmpty() || (scale != 0 && erlang.get().scale() != scale)) {
        return Optional.empty();
      }
      scale = erlang.get().scale();
      shapeParts.add(new RandomSum(part.count(), new Discrete(erlang.get().shapes())));
    }
    double commonScale = scale;
    Optional<Atoms> shapes = AtomSums.whole(shapeParts);
    return shapes.map(total -> new ErlangMixture(total, commonScale));
  }
}
