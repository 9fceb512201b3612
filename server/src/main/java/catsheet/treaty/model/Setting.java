package catsheet.treaty.model;

import catsheet.index.KnownEvent;
import catsheet.index.Timing;
import catsheet.index.table.EventIds;
import catsheet.loss.terms.Range;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import catsheet.treaty.years.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a node stands: the builders around it, and what they ask of its sources.
 *
 * @param whole the facts of the whole model
 * @param path from the outermost node inwards
 * @param events those that are known further out, in order, as this node would have them
 */
public record Setting(Facts whole, List<Step> path, List<Told> events) {
  /** Into one part of a node. */
  record Step(Subject node, int part) {}

  /** A known event, and what its amount may have been here. */
  record Told(KnownEvent event, Range amount) {
    Told of(Range another) {
      return new Told(event, another);
    }

    KnownEvent exactly() {
      if (!amount.isOne()) {
        throw needsGross(
            event, "what it was before the treaties and factors, which this model needs");
      }
      return new KnownEvent(event.time(), amount.least(), event.extra());
    }
  }

  static Refusal needsGross(KnownEvent event, String unknown) {
    return Refusal.of(
        "events has %s at time %s, which does not say %s. Give each event as it was before the index's treaties and factors, under a header row whose second cell is \"Gross\". If those are within a book, portfolio or blend, put CAT.ASOF with such events on each of its parts.",
        event.amount(), NumberText.rounded(event.time(), 6), unknown);
  }

  public static Setting of(Facts whole) {
    return new Setting(whole, List.of(), List.of());
  }

  public Setting into(Subject node, int part) {
    return new Setting(
        whole, Stream.concat(path.stream(), Stream.of(new Step(node, part))).toList(), events);
  }

  Setting told(List<Told> others) {
    return new Setting(whole, path, others);
  }

  /** With the seasons that lie further in on another's path too. */
  Setting withSeasonOf(Setting deeper) {
    return new Setting(
        whole,
        Stream.concat(
                path.stream(),
                deeper.path.stream()
                    .skip(path.size())
                    .filter(step -> step.node instanceof RetimedNode))
            .toList(),
        events);
  }

  public double now() {
    return Double.isNaN(whole.now()) ? 0 : whole.now();
  }

  /** The nodes of one kind on the path. */
  <T> Stream<T> nodes(Class<T> kind) {
    return path.stream().map(Step::node).filter(kind::isInstance).map(kind::cast);
  }

  /** Of the innermost CAT.YEARS on the path, or -1. */
  private int placeOfYears() {
    return IntStream.range(0, path.size())
        .filter(i -> path.get(i).node instanceof YearsNode)
        .max()
        .orElse(-1);
  }

  boolean isSampled() {
    return placeOfYears() >= 0;
  }

  /** The setting of the years that are sampled here. */
  Setting aroundYears() {
    return new Setting(whole, path.subList(0, placeOfYears()), List.of());
  }

  /** The builders that act on a source before it is sampled; all of them, if it is not. */
  private Setting withinYears() {
    return new Setting(whole, path.subList(placeOfYears() + 1, path.size()), events);
  }

  double rateFactor() {
    return withinYears()
        .nodes(ScaledNode.class)
        .mapToDouble(ScaledNode::rateFactor)
        .reduce(1, (one, other) -> one * other);
  }

  /** The innermost first. */
  List<Timing> timings() {
    List<Timing> timings = new ArrayList<>();
    withinYears().nodes(RetimedNode.class).forEach(node -> timings.add(0, node.timing()));
    return timings;
  }

  /** With only the portfolios, which part its sources from those of their other members. */
  Setting portfolios() {
    return new Setting(
        whole,
        path.stream().filter(step -> step.node instanceof PortfolioNode).toList(),
        List.of());
  }

  /** Equal for two sources unless a portfolio has made them independent. */
  public List<Object> world() {
    return portfolios().path.stream()
        .<Object>map(step -> List.of(((PortfolioNode) step.node).origin(), step.part))
        .toList();
  }

  Sampler sampler() {
    YearsNode years = (YearsNode) path.get(placeOfYears()).node;
    long salt = 0;
    List<Sampler.View> views = new ArrayList<>();
    for (Step step : withinYears().path) {
      if (step.node instanceof PortfolioNode portfolio) {
        salt = EventIds.mixed(EventIds.mixed(salt, EventIds.hashOf(portfolio.origin())), step.part);
      } else if (step.node instanceof BlendNode blend) {
        views.add(blend.view(step.part, EventIds.mixed(years.seed(), salt)));
      }
    }
    return new Sampler(years.count(), years.seed(), salt, rateFactor(), timings(), views);
  }
}
