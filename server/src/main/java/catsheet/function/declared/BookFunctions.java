package catsheet.function.declared;

import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.contract.Load;
import catsheet.contract.RiskMeasures;
import catsheet.contract.RiskPremium;
import catsheet.function.Arguments;
import catsheet.function.ModelKind;
import catsheet.function.Parameter;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import catsheet.index.Method;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import catsheet.treaty.allocation.Allocation;
import catsheet.treaty.model.BookNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Books of parts that share their events, and what each part adds to the risk. */
public final class BookFunctions {
  private static final String BOOK =
      "CAT.BOOK(CAT.ELT({\"EventID\",\"Rate\",\"Loss\";1,0.004,100;2,0.1,10}),CAT.ELT({\"EventID\",\"Rate\",\"Loss\";1,0.004,100;3,0.03,15}))";

  public static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "BOOK",
                  "The sum of parts that share their events: tables by their event ids, and whatever is cut from one model. Unrelated models are independent.")
              .takes(model("part", "A loss index, or a range of them.", ModelKind.LOSS).repeating())
              .example(BOOK)
              .builds(ModelKind.INDEX, given -> BookNode.of(given.subjects("part"))),
          declare(
                  "ALLOCATE",
                  "Under a header row, for each part of a book and its total: the mean, the measure alone, what it adds to the book, and its share.")
              .takes(
                  model("book", "From CAT.BOOK.", ModelKind.INDEX),
                  model(
                          "measure",
                          "A probability for the CVaR at it, \"sd\", or a CAT.DISTORTION or CAT.WANG.",
                          ModelKind.MEASURE)
                      .orWord("sd"),
                  Parameter.texts("names", "One for each part, in order.").optional())
              .example("CAT.ALLOCATE(" + BOOK + ",0.99,{\"Coast\";\"Inland\"})")
              .returnsTable(BookFunctions::allocate),
          declare(
                  "DISTORTION",
                  "A load that reweights each exceedance probability s: ph s^a; dual 1-(1-s)^m; tvar min(1,s/(1-p)); ccoc (s+r)/(1+r).")
              .takes(
                  word("kind", "Which one.", List.of("ph", "dual", "tvar", "ccoc")),
                  number(
                      "parameter",
                      "Its a (up to 1), m (from 1), p (below 1) or r (the cost of capital)."))
              .example("CAT.DISTORTION(\"dual\",1.8)")
              .builds(
                  ModelKind.LOAD,
                  given ->
                      new Load.Distortion(
                          given.choice("kind", Load.Distortion.Kind.class),
                          given.number("parameter"))),
          declare(
                  "RISK.PREMIUM",
                  "The price of a whole loss under a load: the area under its reweighted exceedance curve, or a multiple of its mean.")
              .takes(
                  model("model", "A distribution or a loss index.", ModelKind.LOSS),
                  model("load", "From CAT.DISTORTION, CAT.WANG or CAT.MULTIPLE.", ModelKind.LOAD),
                  number("horizon", "In years.").zeroIsOmitted().byDefault(1))
              .example("CAT.RISK.PREMIUM(CAT.DIST.EXPONENTIAL(100),CAT.DISTORTION(\"ph\",0.8))")
              .returnsNumber(
                  given ->
                      RiskPremium.of(
                          Method.EXACT.lawOf(given.index("model"), given.number("horizon")),
                          (Load) given.meaning("load"))));

  private BookFunctions() {}

  private static Allocation.Measure measure(Arguments given) {
    Object meaning = given.meaning("measure");
    if (meaning instanceof Double level) {
      return RiskMeasures.under(
          new Load.Distortion(Load.Distortion.Kind.TVAR, Check.probability(level, "measure")));
    }
    return meaning instanceof Load load ? RiskMeasures.under(load) : RiskMeasures.DEVIATION;
  }

  private static Value.Grid allocate(Arguments given) {
    if (!(given.subject("book") instanceof BookNode book)) {
      throw Refusal.of(
          "book must be straight from CAT.BOOK, but is the model %s(...). Put CAT.YEARS and any treaties on its parts.",
          given.model("book").function().modelName());
    }
    int count = book.parts().size();
    List<String> names =
        given.has("names")
            ? given.texts("names")
            : IntStream.rangeClosed(1, count).mapToObj(i -> "part " + i).toList();
    if (names.size() != count) {
      throw Refusal.of(
          "names must hold one name for each of the %s parts, but holds %s.", count, names.size());
    }
    given.index("book").requireAhead(1, "The end of the first year, which is allocated,");
    Allocation allocation = Allocation.of(book, measure(given));
    List<List<Value>> rows = new ArrayList<>();
    rows.add(Stream.of("part", "mean", "alone", "marginal", "share").map(Value::of).toList());
    IntStream.range(0, count)
        .forEach(i -> rows.add(rowOf(names.get(i), allocation.parts().get(i))));
    rows.add(rowOf("total", allocation.total()));
    return Value.Grid.ofRows(rows);
  }

  private static List<Value> rowOf(String name, Allocation.Row row) {
    return List.of(
        Value.of(name),
        Value.of(row.mean()),
        Value.of(row.alone()),
        Value.of(row.marginal()),
        Value.of(row.share()));
  }
}
