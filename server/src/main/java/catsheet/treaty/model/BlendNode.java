package catsheet.treaty.model;

import catsheet.index.KnownEvent;
import catsheet.index.table.EventIds;
import catsheet.numerics.Refusal;
import catsheet.treaty.years.Sampler;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of the members, drawn once for the whole term and for every place where it stands.
 *
 * @param weights above 0, and adding up to 1
 * @param name shared by blends that choose the same member; empty for none
 * @param typed the weights as they were given, those of 0 too
 */
public record BlendNode(
    List<Subject> parts, List<Double> weights, String origin, String name, List<Double> typed)
    implements Group {
  @Override
  public Subject over(List<Subject> others) {
    return new BlendNode(others, weights, origin, name, typed);
  }

  /** Equal for the blends that choose together. */
  Object choice(Setting setting) {
    return name.isEmpty() ? List.of(origin, setting.world()) : name;
  }

  /** The sampled years in which a member is the one that is drawn. */
  Sampler.View view(int member, long seed) {
    double below = weights.stream().limit(member).reduce(0.0, Double::sum);
    return new Sampler.View(
        EventIds.mixed(seed, EventIds.hashOf(origin)),
        below,
        member == parts.size() - 1 ? 1 : below + weights.get(member));
  }

  @Override
  public Facts facts() {
    return Facts.of(parts, "blend", Math::max).with(Facts.Trait.BLEND, true);
  }

  /** Asked only where {@link Views} has not put a member in its place. */
  @Override
  public List<KnownEvent> past() {
    if (parts.stream().map(Subject::past).distinct().count() > 1) {
      throw new Refusal(
          "The blend's members have different known events, which cannot be followed here. Put CAT.BLEND outermost, or CAT.ASOF outside it.");
    }
    return parts.get(0).past();
  }

  /** Asked only within sampled years, each of which draws its own member. */
  @Override
  public Stakes stakes(Setting setting) {
    return Stakes.sumOf(
        IntStream.range(0, parts.size())
            .mapToObj(i -> parts.get(i).stakes(setting.into(this, i)))
            .toList());
  }
}
