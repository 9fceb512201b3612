package catsheet.function.declared;

import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.numbers;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.function.Arguments;
import catsheet.function.ModelKind;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import catsheet.index.LayerUse;
import catsheet.index.LossIndex;
import catsheet.index.Method;
import catsheet.loss.Law;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.BuiltIndex;
import catsheet.treaty.model.Floor;
import catsheet.treaty.model.LargestNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The occurrence basis of an index, and its exceedance curves. */
public final class CurveFunctions {
  private static final double[] RETURN_PERIODS = {2, 5, 10, 25, 50, 100, 200, 250, 500, 1000};

  /** Only closed forms reach further. */
  private static final double LONGEST_READABLE = 1e9;

  public static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "LARGEST",
                  "The largest single event of an index up to the horizon: the occurrence basis.")
              .takes(model("index", "A loss index.", ModelKind.INDEX))
              .example("CAT.LARGEST(CAT.COMPOUND(3,CAT.DIST.PARETO(1.5,25)))")
              .builds(
                  ModelKind.INDEX, given -> new LargestNode(given.subject("index"), given.text())),
          declare(
                  "EP.CURVE",
                  "Under a header row, for each return period: the occurrence and aggregate loss of the next twelve months' events, and the CVaR of each. A cell that cannot be calculated says why.")
              .takes(
                  model("index", "A loss index.", ModelKind.INDEX),
                  numbers("returnPeriods", "In years, each above 1. By default from 2 to 1,000.")
                      .zeroIsOmitted()
                      .optional())
              .example("CAT.EP.CURVE(" + TableFunctions.EVENTS + ",{10;100})")
              .returnsTable(CurveFunctions::curves));

  private CurveFunctions() {}

  private static Value.Grid curves(Arguments given) {
    BuiltIndex model = given.model("index").built();
    LossIndex index = model.index().toCome();
    Floor floor = model.facts().floor();
    Supplier<Law> aggregate = () -> Method.EXACT.lawOf(index, index.now() + 1);
    Supplier<Law> occurrence = () -> Method.EXACT.lawOf(index.largest(), index.now() + 1);
    List<List<Value>> rows = new ArrayList<>();
    for (double period : returnPeriods(given)) {
      rows.add(
          List.of(
              Value.of(period),
              cell(period, () -> lossAt(period, occurrence.get(), floor)),
              cell(period, () -> lossAt(period, aggregate.get(), floor)),
              cell(period, () -> tailAt(period, occurrence.get(), floor)),
              cell(period, () -> tailAt(period, aggregate.get(), floor))));
    }
    if (!rows.isEmpty()
        && rows.stream()
            .flatMap(row -> row.stream().skip(1))
            .noneMatch(Value.Numeric.class::isInstance)) {
      throw new Refusal(((Value.Text) rows.get(0).get(2)).text());
    }
    rows.add(
        0,
        Stream.of("return period", "occurrence", "aggregate", "occurrence CVaR", "aggregate CVaR")
            .map(Value::of)
            .toList());
    return Value.Grid.ofRows(rows);
  }

  /** The value at risk, but a printed table's first row where any less would do for that. */
  private static double lossAt(double period, Law law, Floor floor) {
    double loss = law.quantile(1 - 1 / period);
    if (loss >= floor.amount() || (loss == 0 && floor.isQuietAt(1 / period))) {
      return loss;
    }
    requireKnown(period, law, floor);
    return floor.amount();
  }

  private static double tailAt(double period, Law law, Floor floor) {
    requireKnown(period, law, floor);
    return law.conditionalValueAtRisk(1 - 1 / period);
  }

  private static void requireKnown(double period, Law law, Floor floor) {
    if (floor.amount() > 0
        && law.survival(floor.amount() * LayerUse.OfLaw.JUST_BELOW) < (1 - 1e-7) / period) {
      throw Refusal.of(
          "This is below the first row of the exceedance table (%s), where no loss is known. Add rows of shorter return periods to CAT.EP.MODEL.",
          floor.amount());
    }
  }

  private static double[] returnPeriods(Arguments given) {
    double[] periods =
        given.has("returnPeriods")
            ? given.column("returnPeriods").withoutZeros().values()
            : RETURN_PERIODS;
    for (double period : periods) {
      if (period <= 1) {
        throw Refusal.of(
            "returnPeriods must each be above 1 year (a 1%% chance is 100), but one is %s.",
            period);
      }
    }
    return periods;
  }

  private static Value cell(double period, DoubleSupplier calculation) {
    return Figures.cell(
        () -> {
          try {
            return calculation.getAsDouble();
          } catch (Refusal refusal) {
            throw period > LONGEST_READABLE
                ? new Refusal(
                    "This model cannot be read so far out. Keep each return period within 1e9 years.")
                : refusal;
          }
        });
  }
}
