package catsheet.reference;

import catsheet.reference.Recipe.Blend;
import catsheet.reference.Recipe.Curve;
import catsheet.reference.Recipe.EventTable;
import catsheet.reference.Recipe.Largest;
import catsheet.reference.Recipe.Portfolio;
import catsheet.reference.Recipe.Scaled;
import catsheet.reference.Recipe.Season;
import catsheet.reference.Recipe.YearTable;
import catsheet.reference.Recipe.Years;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the builders around a model do to its sources.
 *
 * @param world the same for sources that are not made independent
 * @param early the share of events in the first half of the year
 * @param largest what stands for the measure around them, within which there is no stream to share;
 *     or 0
 */
record Place(String world, double rates, double early, int samplings, int largest) {
  static final Place OUTERMOST = new Place("", 1, 0.5, 0, 0);

  Place within(Recipe builder, int part) {
    if (builder instanceof Scaled scaled) {
      return new Place(world, rates * scaled.rates(), early, samplings, largest);
    } else if (builder instanceof Season season) {
      return new Place(world, rates, season.early(), samplings, largest);
    } else if (builder instanceof Years) {
      return new Place(world, rates, early, samplings + 1, largest);
    } else if (builder instanceof Largest) {
      return new Place(world, rates, early, samplings, builder.hashCode());
    } else if (builder instanceof Portfolio portfolio) {
      return new Place(world + portfolio.worlds().get(part), rates, early, samplings, largest);
    }
    return this;
  }

  /** The same wherever one blend stands. */
  String nameOf(Blend blend) {
    return blend.name().isEmpty() ? world + blend.text().hashCode() : blend.name();
  }

  static Set<String> sourcesOf(Recipe model) {
    if (model instanceof YearTable) {
      return Set.of("years");
    } else if (model instanceof EventTable table) {
      return table.events().stream()
          .map(event -> "event " + event.id())
          .collect(Collectors.toSet());
    } else if (model instanceof Curve curve && !curve.peril().isEmpty()) {
      return Set.of(curve.peril());
    }
    return model.parts().isEmpty()
        ? Set.of(model.text())
        : model.parts().stream()
            .flatMap(part -> sourcesOf(part).stream())
            .collect(Collectors.toSet());
  }

  /** A member that shares a source with another gets a world of its own. */
  static List<String> worldsOf(List<Recipe> members) {
    int name = members.stream().map(Recipe::text).toList().hashCode();
    return IntStream.range(0, members.size())
        .mapToObj(
            i ->
                IntStream.range(0, members.size())
                        .allMatch(
                            j ->
                                i == j
                                    || Collections.disjoint(
                                        sourcesOf(members.get(i)), sourcesOf(members.get(j))))
                    ? ""
                    : "/" + name + "#" + i)
        .toList();
  }

  /** Whether two worlds are those of different members of one portfolio. */
  boolean isApartFrom(Place other) {
    int differ = Arrays.mismatch(world.toCharArray(), other.world.toCharArray());
    return differ > 0 && world.charAt(differ - 1) == '#';
  }
}
