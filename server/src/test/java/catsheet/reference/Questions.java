package catsheet.reference;

import catsheet.Cat;
import catsheet.function.Value;
import catsheet.reference.Recipe.AsOf;
import catsheet.reference.Recipe.Book;
import catsheet.reference.Recipe.Known;
import catsheet.reference.Recipe.Largest;
import catsheet.reference.Recipe.Terms;
import catsheet.reference.Recipe.Years;
import catsheet.reference.Streams.Occurrence;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Every measure and contract on one model: the call to make, and the reference's answer to it. */
final class Questions {
  /** Two fifths of the way through its year. No risk year from it has a leap day. */
  private static final LocalDate ISSUE = LocalDate.of(2025, 5, 27);

  private static final double TURN = 0.4;

  /** The answer is in this cell of the result. */
  record Question(
      String function,
      List<Object> arguments,
      int row,
      int column,
      double expected,
      double tolerance) {}

  private final List<Question> questions = new ArrayList<>();
  private final RandomModels draw;
  private final Recipe model;
  private final String text;
  private final Reference reference;
  private final double now;
  private final double horizon;
  private final DoubleBinaryOperator join;

  /** The largest event is a figure of a stream, so a model that holds one has few questions. */
  Questions(RandomModels draw, Recipe model, Reference reference) {
    this.draw = draw;
    this.model = model;
    this.reference = reference;
    text = model.text();
    now = reference.now();
    join = model instanceof Largest ? Math::max : Double::sum;
    boolean isForAYear =
        text.contains("bond(")
            || model.parts().stream().anyMatch(part -> part.holds(Largest.class::isInstance));
    horizon = Math.floor(now) + (isForAYear ? draw.oneOf(0.8, 1) : draw.oneOf(0.8, 1, 1, 1.3, 2));
    ofTotal();
    if (!model.holds(Largest.class::isInstance)) {
      ofBond();
      if (!isForAYear || now == 0) {
        ofTwelveMonths();
      }
      if (now < 1) {
        onTheCalendar(isForAYear ? 1 : draw.oneOf(1, 2));
      }
    }
  }

  List<Question> all() {
    return questions;
  }

  private void ask(String function, int row, int column, double expected, Object... arguments) {
    if (!reference.isSimulated()) {
      questions.add(
          new Question(
              function,
              Arrays.asList(arguments),
              row,
              column,
              expected,
              1e-5 * Math.abs(expected) + 1e-7));
    }
  }

  /**
   * Of a function that ranges over so much. A sample is allowed six standard errors, for which each
   * of a model's sampled tables counts once in each of its years.
   */
  private void askMean(
      Reference from,
      Odds odds,
      DoubleUnaryOperator of,
      double range,
      String function,
      int row,
      int column,
      Object... arguments) {
    double samples =
        (from.isSimulated() ? 1.0 / Chance.SAMPLES : 0)
            + 4.0 * (text.split("years\\(", -1).length - 1) / Years.COUNT
            + (Arrays.asList(arguments).contains("mc") ? 1e-5 : 0);
    double mean = odds.mean(of);
    double exact =
        range == 1 ? Math.min(1e-6, 1e-4 * Math.abs(mean)) + 1e-9 : 1e-5 * Math.abs(mean) + 1e-7;
    questions.add(
        new Question(
            function,
            Arrays.asList(arguments),
            row,
            column,
            mean,
            exact + 6 * odds.deviation(of) * Math.sqrt(samples) + 12 * range * samples));
  }

  private void askMean(
      Odds odds,
      DoubleUnaryOperator of,
      double range,
      String function,
      int row,
      int column,
      Object... arguments) {
    askMean(reference, odds, of, range, function, row, column, arguments);
  }

  private void ofTotal() {
    Odds total = reference.law(horizon, Reference::total, join);
    double x = draw.amount() - draw.oneOf(0, 2.5, 10);
    double width = draw.amount();
    double level = draw.oneOf(0.5, 0.625, 0.75, 0.9, 0.97);
    DoubleUnaryOperator layer = loss -> Terms.layer(loss, x, width);
    askMean(total, loss -> loss > x ? 1 : 0, 1, "EXCEED", 0, 0, text, x, horizon);
    askMean(total, loss -> loss > width ? 0 : 1, 1, "CDF", 0, 0, text, width, horizon);
    askMean(total, layer, width, "LAYER.LOSS", 0, 0, text, x, width, horizon);
    askMean(total, layer, width, "PCS.OPTION", 0, 0, text, x, width, horizon, 0, 1);
    askMean(
        total,
        loss -> Math.min(loss, width),
        width,
        "FUTURE.PRICE",
        0,
        0,
        text,
        1,
        horizon,
        null,
        1,
        width);
    if (draw.oneOf(0, 0, 0, 1) == 1) {
      askMean(total, layer, width, "LAYER.LOSS", 0, 0, text, x, width, horizon, "mc");
    }
    ask("MOMENTS", 0, 1, total.mean(loss -> loss), text, horizon);
    ask("MOMENTS", 1, 1, total.deviation(loss -> loss), text, horizon);
    ask("RISK.VAR", 0, 0, total.valueAtRisk(level), text, level, horizon);
    ask(
        "RISK.CVAR",
        0,
        0,
        total.reweighted(Odds.tailBeyond(level), loss -> loss),
        text,
        level,
        horizon);
    ask(
        "RISK.PREMIUM",
        0,
        0,
        total.reweighted(chance -> chance * (2 - chance), loss -> loss),
        text,
        "distortion(\"dual\", 2)",
        horizon);
    if (model instanceof Book && now < 1 && !reference.isSimulated()) {
      ask(
          "ALLOCATE",
          1,
          4,
          reference
              .law(1, Reference::total, join)
              .reweighted(Odds.tailBeyond(level), reference.meanOfPartGivenBook(0)),
          text,
          level);
    }
  }

  /** A bond's layer, on one of the three triggers. */
  private record Layer(int trigger, double attachment, double width, double franchise) {
    String bond(double maturity) {
      return "bond(%s, %s, %s, 0, 0, \"%s\", 1, %s)"
          .formatted(
              attachment,
              maturity,
              width == 0 ? 0 : attachment + width,
              List.of("aggregate", "annual", "occurrence").get(trigger),
              franchise);
    }

    double takenIn(List<Occurrence> year) {
      double total =
          year.stream()
              .mapToDouble(Occurrence::amount)
              .filter(loss -> loss > franchise)
              .map(loss -> trigger == 2 ? Math.max(0, loss - attachment) : loss)
              .sum();
      return trigger == 1 ? Math.max(0, total - attachment) : total;
    }

    double eroded(double taken) {
      double excess = Math.max(0, taken - (trigger == 0 ? attachment : 0));
      return width == 0 ? Math.signum(excess) : Math.min(1, excess / width);
    }
  }

  private Layer layer() {
    return new Layer(
        (int) draw.oneOf(0, 1, 2),
        20 + draw.amount(),
        draw.oneOf(0, 50, 120),
        draw.oneOf(0, 0, 40));
  }

  private void ofBond() {
    Layer layer = layer();
    Odds taken = reference.law(horizon, layer::takenIn, join);
    String bond = layer.bond(horizon);
    askMean(taken, layer::eroded, 1, "BOND.METRICS", 2, 1, bond, text);
    askMean(taken, loss -> Math.signum(layer.eroded(loss)), 1, "BOND.METRICS", 0, 1, bond, text);
    askMean(taken, loss -> 1 - layer.eroded(loss), 1, "BOND.PRICE", 0, 0, bond, text, 0);
    if (now == 0) {
      askMean(
          reference.law(1, layer::takenIn, join),
          layer::eroded,
          1,
          "BOND.SPREAD",
          0,
          0,
          layer.bond(1),
          text,
          "multiple(1)");
    }
  }

  private Odds toCome(DoubleUnaryOperator counts, DoubleBinaryOperator joined) {
    return reference.law(
        now + 1,
        year ->
            year.stream()
                .filter(one -> !one.isKnown())
                .mapToDouble(Occurrence::amount)
                .map(counts)
                .reduce(0, joined),
        joined);
  }

  private void ofTwelveMonths() {
    Terms terms = draw.terms(true);
    Odds counted = toCome(terms::counts, Double::sum);
    askMean(counted, terms::pays, 500, "TREATY.PRICE", 0, 1, terms.text(), text);
    ask("TREATY.PRICE", 1, 1, counted.deviation(terms::pays), terms.text(), text);
    askMean(
        toCome(loss -> Terms.layer(loss, 30, 50), Double::sum),
        total -> Math.min(total, 100),
        100,
        "XOL.PREMIUM",
        0,
        0,
        text,
        30,
        50,
        0);
    double period = draw.oneOf(4, 10, 25);
    ask(
        "EP.CURVE",
        1,
        1,
        toCome(loss -> loss, Math::max).valueAtRisk(1 - 1 / period),
        text,
        period);
    ask(
        "EP.CURVE",
        1,
        4,
        toCome(loss -> loss, Double::sum).reweighted(Odds.tailBeyond(1 - 1 / period), loss -> loss),
        text,
        period);
  }

  private void onTheCalendar(double maturity) {
    double settled = now > 0 ? 0.8 : draw.oneOf(0, 0.8);
    List<Known> gross =
        now == 0 && settled > 0
            ? draw.history(model, settled).stream().filter(event -> event.time() < 0.5).toList()
            : List.of();
    List<List<Value>> events =
        draw.told(model, settled, gross).stream()
            .map(
                row ->
                    Cat.values(
                        row.get(0) instanceof Double time ? dayOf(time) : "Date", row.get(1)))
            .toList();
    Reference turned = new Reference(new AsOf(model, settled, gross, ""), settled, TURN);
    Layer layer = layer();
    askMean(
        turned,
        turned.law(maturity, layer::takenIn, join),
        loss -> 1 - layer.eroded(loss),
        1,
        "BOND.FLOWS",
        (int) maturity,
        3,
        layer.bond(maturity),
        text,
        dayOf(0),
        dayOf(settled),
        0,
        null,
        events.isEmpty() ? null : Value.Grid.ofRows(events));
  }

  private static String dayOf(double time) {
    return ISSUE.plusDays(Math.round(365 * time)).toString();
  }
}
