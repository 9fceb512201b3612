package catsheet.index;

import catsheet.loss.terms.Payout;
import catsheet.numerics.Internal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One of several models, drawn once for the whole term: views of a risk, or draws of its
 * parameters. The weights add up to 1, and known events do not move them.
 */
@Internal
public record Blend(List<LossIndex> members, List<Double> weights) implements LossIndex {

  private Blend with(UnaryOperator<LossIndex> change) {
    return new Blend(members.stream().map(change).toList(), weights);
  }

  @Override
  public Outcome at(double horizon) {
    return Outcome.oneOf(members.stream().map(member -> member.at(horizon)).toList(), weights);
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    return with(member -> member.given(now, events));
  }

  @Override
  public LossIndex toCome() {
    return with(LossIndex::toCome);
  }

  @Override
  public LossIndex under(Payout terms) {
    return with(member -> member.under(terms));
  }

  @Override
  public LossIndex largest() {
    return with(LossIndex::largest);
  }

  @Override
  public double now() {
    return members.stream().mapToDouble(LossIndex::now).max().orElse(0);
  }

  /** Each stretch by itself. Together they depend on the draw: see {@link #averaged}. */
  @Override
  public Periods periods() {
    List<Periods> all = members.stream().map(LossIndex::periods).toList();
    return new Periods() {
      @Override
      public Outcome between(double from, double to, double horizon, OptionalDouble level) {
        return Outcome.oneOf(
            all.stream().map(member -> member.between(from, to, horizon, level)).toList(), weights);
      }

      @Override
      public OptionalDouble levelShape() {
        throw Periods.dependent();
      }
    };
  }

  /** A layer's use, from its use under each member. */
  LayerUse averaged(Function<LossIndex, LayerUse> useUnder) {
    List<LayerUse> uses = members.stream().map(useUnder).toList();
    return new LayerUse() {
      private double average(ToDoubleFunction<LayerUse> figure) {
        return IntStream.range(0, uses.size())
            .mapToDouble(i -> weights.get(i) * figure.applyAsDouble(uses.get(i)))
            .sum();
      }

      @Override
      public double someChance() {
        return average(LayerUse::someChance);
      }

      @Override
      public double fullChance() {
        return average(LayerUse::fullChance);
      }

      @Override
      public double expected() {
        return average(LayerUse::expected);
      }

      @Override
      public double expectedWithin(double error) {
        return average(use -> use.expectedWithin(error));
      }
    };
  }
}
