package catsheet.reference;

import catsheet.reference.Recipe.AsOf;
import catsheet.reference.Recipe.Blend;
import catsheet.reference.Recipe.Book;
import catsheet.reference.Recipe.Covered;
import catsheet.reference.Recipe.Curve;
import catsheet.reference.Recipe.Event;
import catsheet.reference.Recipe.EventTable;
import catsheet.reference.Recipe.Known;
import catsheet.reference.Recipe.Largest;
import catsheet.reference.Recipe.OfOne;
import catsheet.reference.Recipe.Portfolio;
import catsheet.reference.Recipe.Row;
import catsheet.reference.Recipe.Scaled;
import catsheet.reference.Recipe.Season;
import catsheet.reference.Recipe.Terms;
import catsheet.reference.Recipe.TwoSizes;
import catsheet.reference.Recipe.YearTable;
import catsheet.reference.Recipe.Years;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Trees of builders over tiny sources, drawn from a seed. Amounts and factors are exact in binary,
 * so that totals fall on attachments as often as round numbers make them.
 */
final class RandomModels {
  static final int DEPTH = 3;
  private static final int YEARS = 3;
  private static final double[] RATES = {0.02, 0.05, 0.1};

  /** What the sources of one tree are. */
  enum Kind {
    DATED_YEARS,
    UNDATED_YEARS,
    EVENTS,
    COMPOUNDS,
    OCCURRENCE_CURVES,
    AGGREGATE_CURVES,
    MIXED
  }

  private final SplittableRandom random;
  private final Kind kind;

  /** The events of the model run that all year tables are from. */
  private final List<Row> run = new ArrayList<>();

  private final boolean idsFall;

  /** By depth. They are used again, so that parts are cut from one model. */
  private final Map<Object, Recipe> made = new HashMap<>();

  RandomModels(SplittableRandom random, Kind kind) {
    this.random = random;
    this.kind = kind;
    idsFall = random.nextBoolean();
    for (int year = 1; year <= YEARS; year++) {
      for (int count = year == 1 ? 2 + random.nextInt(2) : random.nextInt(3); count > 0; count--) {
        int day = kind == Kind.UNDATED_YEARS ? 0 : (int) oneOf(20, 100, 170, 250, 250, 330);
        run.add(new Row(year, idsFall ? 90 - run.size() : 10 + run.size(), day, run.size(), 0));
      }
    }
  }

  double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  double amount() {
    return 10 * (1 + random.nextInt(16));
  }

  private Recipe source() {
    return switch (kind == Kind.MIXED ? Kind.values()[(int) oneOf(0, 2, 3, 3)] : kind) {
      // Rows against the order of their ids set an order only if each table has them all.
      case DATED_YEARS, UNDATED_YEARS ->
          new YearTable(
              YEARS,
              run.stream()
                  .filter(row -> idsFall || row.place() == 0 || random.nextInt(4) > 0)
                  .map(row -> new Row(row.year(), row.id(), row.day(), row.place(), amount()))
                  .toList());
      case EVENTS -> {
        int first = random.nextInt(RATES.length);
        yield new EventTable(
            IntStream.rangeClosed(first, Math.min(RATES.length - 1, first + random.nextInt(2)))
                .mapToObj(id -> new Event(id + 1, RATES[id], amount()))
                .toList());
      }
      case COMPOUNDS -> new TwoSizes(oneOf(0.05, 0.15), oneOf(10, 40, 60), oneOf(90, 150));
      default ->
          new Curve(
              oneOf(2, 2, 4),
              oneOf(10, 20),
              60 + amount(),
              kind == Kind.AGGREGATE_CURVES,
              random.nextInt(4) == 0 ? "" : "Florida wind");
    };
  }

  Terms terms(boolean mayBeAnnual) {
    return switch (kind == Kind.AGGREGATE_CURVES
        ? random.nextInt(2)
        : random.nextInt(mayBeAnnual ? 0 : 1, 6)) {
      case 0 -> new Terms(0, 0, oneOf(0.5, 1), amount(), amount(), 0);
      case 1 -> new Terms(0, 0, oneOf(0.25, 0.5), 0, 0, 0);
      default ->
          new Terms(
              oneOf(20, 40, 50),
              oneOf(0, 30, 60),
              oneOf(0.5, 1),
              mayBeAnnual ? oneOf(0, 0, 20) : 0,
              mayBeAnnual ? oneOf(0, 60, 90) : 0,
              oneOf(0, 0, 0, 70));
    };
  }

  /** As of this time, unless it is 0. */
  Recipe tree(int depth, double now) {
    Recipe earlier = made.get(List.of(depth, now));
    if (earlier != null && random.nextInt(4) == 0) {
      return earlier;
    }
    Recipe tree =
        now > 0 && random.nextInt(depth) == 0
            ? asOf(tree(depth - 1, 0), now)
            : depth == 0 ? source() : built(depth, now);
    made.put(List.of(depth, now), tree);
    return tree;
  }

  private Recipe built(int depth, double now) {
    Recipe first = tree(depth - 1, now);
    Supplier<List<Recipe>> two =
        () -> List.of(first, tree(now > 0 ? depth - 1 : random.nextInt(depth), now));
    boolean isOfYears = first.holds(part -> part instanceof YearTable || part instanceof Years);
    boolean isLargest = first.holds(part -> part instanceof Largest);
    return switch (random.nextInt(16)) {
      case 0, 1, 2, 3, 4 -> covered(first, isOfYears || random.nextInt(3) == 0);
      case 5, 6, 7, 8 -> new Book(two.get());
      case 9, 10 -> new Portfolio(two.get());
      case 11, 12 -> new Blend(two.get(), random.nextInt(3) == 0 ? "vendors" : "");
      case 13 ->
          takesASeason(first) ? new Season(first, oneOf(0, 0.25, 0.25)) : scaled(first, isOfYears);
      case 14 ->
          isLargest
              ? first
              : random.nextInt(3) > 0
                  ? new Years(first)
                  : depth == DEPTH || now == 0 ? new Largest(first) : first;
      default -> scaled(first, isOfYears);
    };
  }

  private Recipe scaled(Recipe first, boolean isOfYears) {
    return new Scaled(
        first, oneOf(0.5, 1.5, 2), isOfYears || kind == Kind.AGGREGATE_CURVES ? 1 : oneOf(1, 1, 2));
  }

  private static boolean takesASeason(Recipe model) {
    return !model.holds(
        part ->
            part instanceof Season
                || part instanceof Years
                || (part instanceof YearTable table && table.rows().get(0).day() > 0)
                || (part instanceof Curve curve && curve.isAggregate()));
  }

  private Recipe covered(Recipe subject, boolean mayBeAnnual) {
    Terms first = terms(mayBeAnnual);
    if (random.nextInt(25) == 0) {
      double from = 20 + amount();
      return new Scaled(
          new Covered(
              subject,
              List.of(
                  new Terms(
                      from,
                      64,
                      1.0 / 64,
                      0,
                      64,
                      0,
                      "bond(%s, 3, %s, , , \"occurrence\")".formatted(from, from + 64))),
              false),
          128,
          1);
    }
    boolean isTower = first.limit() > 0 && random.nextInt(3) == 0;
    return new Covered(
        subject,
        isTower
            ? List.of(
                first,
                new Terms(first.attachment() + first.limit(), 40, 1, 0, mayBeAnnual ? 40 : 0, 0))
            : List.of(first),
        random.nextBoolean());
  }

  private static Recipe footOf(Recipe model) {
    return model instanceof OfOne chain && !(model instanceof Largest) ? footOf(chain.of()) : model;
  }

  /** Events before now. There are none where they could not be given even as gross. */
  List<Known> history(Recipe model, double now) {
    boolean isBlind =
        footOf(model)
            .holds(
                part ->
                    part instanceof Largest
                        || (part instanceof Covered covered
                            && covered.treaties().stream().anyMatch(Terms::isAnnual)));
    return DoubleStream.of(0.25, 0.5, 0.9)
        .filter(share -> !isBlind && random.nextInt(5) < 2)
        .mapToObj(share -> new Known(share * now, amount()))
        .toList();
  }

  /** The rows to give the product: gross, or what the model makes of them. */
  List<List<Object>> told(Recipe model, double now, List<Known> gross) {
    List<List<Object>> rows = new ArrayList<>();
    boolean isAnnual =
        model.holds(
            part ->
                part instanceof Covered covered
                    && covered.treaties().stream().anyMatch(Terms::isAnnual));
    if (!gross.isEmpty() && random.nextInt(8) < (isAnnual ? 7 : 4)) {
      rows.add(List.of("Time", "Gross"));
      gross.forEach(event -> rows.add(List.of(event.time(), event.amount())));
    } else if (!gross.isEmpty()) {
      Reference known = new Reference(new AsOf(model, now, gross, ""), now, 0);
      for (Known event : gross) {
        rows.add(
            List.of(
                event.time(),
                known
                    .law(
                        now,
                        year ->
                            Reference.total(
                                year.stream()
                                    .filter(one -> one.event().equals(event.time()))
                                    .toList()),
                        Double::sum)
                    .valueAtRisk(0.5)));
      }
    }
    return rows;
  }

  private Recipe asOf(Recipe model, double now) {
    List<Known> gross = history(model, now);
    String rows =
        told(model, now, gross).stream()
            .map(
                row ->
                    (row.get(0) instanceof String ? "\"%s\", \"%s\"" : "%s, %s")
                        .formatted(row.get(0), row.get(1)))
            .collect(Collectors.joining("; "));
    return new AsOf(model, now, gross, rows.isEmpty() ? "" : "{" + rows + "}");
  }
}
