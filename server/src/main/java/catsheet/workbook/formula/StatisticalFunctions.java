package catsheet.workbook.formula;

import static catsheet.workbook.formula.ArrayFunctions.builtin;
import static catsheet.workbook.formula.ArrayFunctions.number;

import catsheet.loss.Lognormal;
import catsheet.numerics.Tails;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Excel's percentile and lognormal functions, which POI lacks. */
final class StatisticalFunctions {
  private static final Builtin PERCENTILE = percentile(1, false);
  private static final Builtin QUARTILE = percentile(4, false);
  private static final Builtin LOGNORMAL = builtin("V", 3, StatisticalFunctions::lognormal);
  private static final Builtin INVERSE = builtin("V", 3, StatisticalFunctions::lognormalQuantile);

  private static final Map<String, Builtin> ALL =
      Map.of(
          "PERCENTILE", PERCENTILE,
          "PERCENTILE.INC", PERCENTILE,
          "PERCENTILE.EXC", percentile(1, true),
          "QUARTILE", QUARTILE,
          "QUARTILE.INC", QUARTILE,
          "QUARTILE.EXC", percentile(4, true),
          "LOGNORM.DIST", LOGNORMAL,
          "LOGNORMDIST", LOGNORMAL,
          "LOGNORM.INV", INVERSE,
          "LOGINV", INVERSE);

  private StatisticalFunctions() {}

  static Optional<Builtin> find(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  /** The rank from 0 is p·(n − 1), or p·(n + 1) − 1 where the ends are excluded. */
  private static Builtin percentile(int parts, boolean excludesEnds) {
    return builtin(
        "RV",
        2,
        arguments -> {
          double[] sorted = numbersIn(arguments[0]);
          double given = number(arguments, 1, 0);
          double p = parts == 1 ? given : Math.floor(given) / parts;
          double rank = excludesEnds ? p * (sorted.length + 1) - 1 : p * (sorted.length - 1);
          if (p < 0 || p > 1 || rank < 0 || rank > sorted.length - 1 || sorted.length == 0) {
            return ErrorEval.NUM_ERROR;
          }
          double low = sorted[(int) rank];
          return Grids.number(low + (rank % 1) * (sorted[(int) Math.ceil(rank)] - low));
        });
  }

  private static double[] numbersIn(ValueEval given) throws EvaluationException {
    ValueEval range = given instanceof Area area ? area.trimmed() : given;
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (int row = 0; row < Grids.height(range); row++) {
      for (int column = 0; column < Grids.width(range); column++) {
        ValueEval value = Grids.at(range, row, column);
        if (value instanceof ErrorEval error) {
          throw new EvaluationException(error);
        } else if (value instanceof NumberEval number) {
          numbers.add(number.getNumberValue());
        }
      }
    }
    return numbers.build().sorted().toArray();
  }

  private static ValueEval lognormal(ValueEval[] arguments) throws EvaluationException {
    double x = number(arguments, 0, 0);
    if (x <= 0 || number(arguments, 2, 0) <= 0) {
      return ErrorEval.NUM_ERROR;
    }
    Lognormal law = new Lognormal(number(arguments, 1, 0), number(arguments, 2, 0));
    return Grids.number(
        arguments.length < 4 || number(arguments, 3, 0) != 0 ? law.cdf(x) : law.density(x));
  }

  private static ValueEval lognormalQuantile(ValueEval[] arguments) throws EvaluationException {
    double p = number(arguments, 0, 0);
    double deviation = number(arguments, 2, 0);
    return p <= 0 || p >= 1 || deviation <= 0
        ? ErrorEval.NUM_ERROR
        : Grids.number(Math.exp(number(arguments, 1, 0) - deviation * Tails.inverseNormal(p)));
  }
}
