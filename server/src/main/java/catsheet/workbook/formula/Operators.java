package catsheet.workbook.formula;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.apache.poi.ss.formula.eval.ConcatEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.OperandResolver;
import org.apache.poi.ss.formula.eval.RelationalOperationEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/**
 * The operators, on single values. Arithmetic is plain binary floating point as in Excel, so that a
 * CAT function gets the same bits here as there.
 */
final class Operators {
  private static final Map<String, org.apache.poi.ss.formula.functions.Function> FROM_POI =
      Map.of(
          "&", ConcatEval.instance,
          "=", RelationalOperationEval.EqualEval,
          "<>", RelationalOperationEval.NotEqualEval,
          "<", RelationalOperationEval.LessThanEval,
          "<=", RelationalOperationEval.LessEqualEval,
          ">", RelationalOperationEval.GreaterThanEval,
          ">=", RelationalOperationEval.GreaterEqualEval);

  private static final Map<String, DoubleBinaryOperator> ARITHMETIC =
      Map.of(
          "+", (left, right) -> left + right,
          "-", (left, right) -> left - right,
          "*", (left, right) -> left * right,
          "/", (left, right) -> left / right,
          "^", (left, right) -> left == 0 && right == 0 ? Double.NaN : Math.pow(left, right));

  private Operators() {}

  /** The operator with this symbol. */
  static Optional<Function<ValueEval[], ValueEval>> find(String symbol) {
    if (FROM_POI.containsKey(symbol)) {
      return Optional.of(operands -> FROM_POI.get(symbol).evaluate(operands, 0, 0));
    } else if (symbol.equals("%")) {
      return Optional.of(operands -> arithmetic("/", operands[0], new NumberEval(100)));
    } else if (!ARITHMETIC.containsKey(symbol)) {
      return Optional.empty();
    }
    return Optional.of(
        operands -> {
          if (operands.length == 2) {
            return arithmetic(symbol, operands[0], operands[1]);
          }
          return symbol.equals("+") ? operands[0] : arithmetic("-", NumberEval.ZERO, operands[0]);
        });
  }

  private static ValueEval arithmetic(String symbol, ValueEval first, ValueEval second) {
    try {
      double left = numberOf(first);
      double right = numberOf(second);
      boolean dividesByZero =
          symbol.equals("/") ? right == 0 : symbol.equals("^") && left == 0 && right < 0;
      return dividesByZero
          ? ErrorEval.DIV_ZERO
          : Grids.number(ARITHMETIC.get(symbol).applyAsDouble(left, right));
    } catch (EvaluationException failure) {
      return failure.getErrorEval();
    }
  }

  /** A single value as a number, by Excel's coercions. */
  static double numberOf(ValueEval value) throws EvaluationException {
    return OperandResolver.coerceValueToDouble(
        OperandResolver.getSingleValue(Grids.single(value), 0, 0));
  }
}
