package catsheet.reference;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A model as the reference knows it. Its text is what the product is given. */
sealed interface Recipe {
  String text();

  default List<Recipe> parts() {
    return List.of();
  }

  default boolean holds(Predicate<Recipe> test) {
    return test.test(this) || parts().stream().anyMatch(part -> part.holds(test));
  }

  private static <T> String listed(List<T> things, Function<T, String> text, String mark) {
    return things.stream().map(text).collect(Collectors.joining(mark));
  }

  private static String named(String name) {
    return name.isEmpty() ? "" : "\"" + name + "\"";
  }

  /** A day of 0 is none. The place orders the rows of a year. */
  record Row(int year, int id, int day, int place, double loss) {}

  record YearTable(int years, List<Row> rows) implements Recipe {
    @Override
    public String text() {
      boolean isDated = rows.get(0).day > 0;
      return "ylt({\"Year\", \"EventID\", \"Loss\"%s; %s}, %s)"
          .formatted(
              isDated ? ", \"DayOfYear\"" : "",
              listed(
                  rows,
                  row ->
                      row.year + ", " + row.id + ", " + row.loss + (isDated ? ", " + row.day : ""),
                  "; "),
              years);
    }
  }

  record Event(int id, double rate, double loss) {}

  record EventTable(List<Event> events) implements Recipe {
    @Override
    public String text() {
      return "elt({\"EventID\", \"Rate\", \"Loss\"; %s})"
          .formatted(
              listed(events, event -> event.id + ", " + event.rate + ", " + event.loss, "; "));
    }
  }

  /** Poisson events of two equally likely sizes. */
  record TwoSizes(double rate, double small, double large, String text) implements Recipe {
    TwoSizes(double rate, double small, double large) {
      this(rate, small, large, "compound(%s, discrete({%s, %s}))".formatted(rate, small, large));
    }
  }

  /** The losses at two return periods, of which the last is the maximum. */
  record Curve(double period, double first, double last, boolean isAggregate, String peril)
      implements Recipe {
    static final double LAST_PERIOD = 20;

    @Override
    public String text() {
      return "ep.model({%s, %s}, {%s, %s}, \"%s\", %4$s, %s)"
          .formatted(
              period,
              LAST_PERIOD,
              first,
              last,
              isAggregate ? "aggregate" : "occurrence",
              named(peril));
    }
  }

  /** A builder of one model. */
  sealed interface OfOne extends Recipe {
    Recipe of();

    @Override
    default List<Recipe> parts() {
      return List.of(of());
    }
  }

  record Scaled(Recipe of, double losses, double rates) implements OfOne {
    @Override
    public String text() {
      return "rescaled(%s, %s, %s)".formatted(of.text(), losses, rates);
    }
  }

  /** A limit of 0 is none. */
  record Terms(
      double attachment,
      double limit,
      double share,
      double deductible,
      double annualLimit,
      double franchise,
      String text) {
    Terms(
        double attachment,
        double limit,
        double share,
        double deductible,
        double annualLimit,
        double franchise) {
      this(
          attachment,
          limit,
          share,
          deductible,
          annualLimit,
          franchise,
          "treaty(%s, %s, %s, %s, %s, , %s)"
              .formatted(attachment, limit, share, deductible, annualLimit, franchise));
    }

    boolean isAnnual() {
      return deductible > 0 || annualLimit > 0;
    }

    double counts(double loss) {
      return loss > franchise ? layer(loss, attachment, limit) : 0;
    }

    double pays(double counted) {
      return share * layer(counted, deductible, annualLimit);
    }

    static double layer(double loss, double from, double width) {
      return Math.min(Math.max(loss - from, 0), width == 0 ? Double.MAX_VALUE : width);
    }
  }

  record Covered(Recipe of, List<Terms> treaties, boolean isNet) implements OfOne {
    @Override
    public String text() {
      return "%s(%s, %s)"
          .formatted(isNet ? "net" : "ceded", of.text(), listed(treaties, Terms::text, ", "));
    }
  }

  /** The share of the events in the first half of the year. */
  record Season(Recipe of, double early) implements OfOne {
    @Override
    public String text() {
      return "season(%s, {%s, %s})".formatted(of.text(), early, 1 - early);
    }
  }

  record Known(double time, double amount) {}

  /** The reference goes by what truly happened. The product may be told only the net of it. */
  record AsOf(Recipe of, double now, List<Known> gross, String told) implements OfOne {
    @Override
    public String text() {
      return "asof(%s, %s, %s)".formatted(of.text(), now, told);
    }
  }

  record Years(Recipe of) implements OfOne {
    static final int COUNT = 20_000;

    @Override
    public String text() {
      return "years(%s, %s)".formatted(of.text(), COUNT);
    }
  }

  record Largest(Recipe of) implements OfOne {
    @Override
    public String text() {
      return "largest(%s)".formatted(of.text());
    }
  }

  record Book(List<Recipe> parts) implements Recipe {
    @Override
    public String text() {
      return "book(%s)".formatted(listed(parts, Recipe::text, ", "));
    }
  }

  record Portfolio(List<Recipe> parts, List<String> worlds, String text) implements Recipe {
    Portfolio(List<Recipe> parts) {
      this(
          parts,
          Place.worldsOf(parts),
          "portfolio(%s)".formatted(listed(parts, Recipe::text, ", ")));
    }
  }

  record Blend(List<Recipe> parts, String name, String text) implements Recipe {
    static final List<Double> WEIGHTS = List.of(0.625, 0.375);

    Blend(List<Recipe> parts, String name) {
      this(
          parts,
          name,
          "blend({%s}, {%s}, %s)"
              .formatted(
                  listed(parts, Recipe::text, "; "),
                  listed(WEIGHTS, String::valueOf, ", "),
                  named(name)));
    }
  }
}
