package catsheet.workbook.formula;

import catsheet.function.Value;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.usermodel.FormulaError;

/** Converts between POI's values and the catalogue's. */
public final class Values {
  private Values() {}

  /** A range of one cell becomes that cell's value. */
  public static Value of(ValueEval value) {
    ValueEval range = value instanceof Area area ? area.trimmed() : value;
    if (!Grids.isMany(range)) {
      return single(Grids.single(range));
    }
    ValueEval grid =
        Grids.of(
            Grids.height(range), Grids.width(range), (row, column) -> Grids.at(range, row, column));
    List<Value> cells = new ArrayList<>();
    for (int row = 0; row < Grids.height(grid); row++) {
      for (int column = 0; column < Grids.width(grid); column++) {
        cells.add(single(Grids.at(grid, row, column)));
      }
    }
    return new Value.Grid(Grids.height(grid), Grids.width(grid), cells);
  }

  private static Value single(ValueEval value) {
    if (value instanceof NumberEval number) {
      return Value.of(number.getNumberValue());
    } else if (value instanceof StringEval text) {
      return Value.of(text.getStringValue());
    } else if (value instanceof BoolEval truth) {
      return Value.of(truth.getBooleanValue());
    } else if (value instanceof ErrorEval error) {
      return new Value.Failure(
          error.getErrorString(), "The formula gives " + error.getErrorString() + ".");
    }
    return Value.BLANK;
  }

  /**
   * An error that POI has no code for, such as #SPILL!, is #VALUE! to the formulas that read it.
   */
  public static ValueEval toPoi(Value value) {
    if (value instanceof Value.Grid grid) {
      return Grids.of(grid.rows(), grid.columns(), (row, column) -> toPoi(grid.at(row, column)));
    } else if (value instanceof Value.Numeric numeric) {
      return new NumberEval(numeric.number());
    } else if (value instanceof Value.Text text) {
      return new StringEval(text.text());
    } else if (value instanceof Value.Logical logical) {
      return BoolEval.valueOf(logical.truth());
    } else if (value instanceof Value.Failure failure) {
      return errorOf(failure.code());
    }
    return BlankEval.instance;
  }

  private static ErrorEval errorOf(String code) {
    for (FormulaError error : FormulaError.values()) {
      if (error.getString().equals(code) && error.getLongCode() >= 0) {
        return ErrorEval.valueOf(error.getLongCode());
      }
    }
    return ErrorEval.VALUE_INVALID;
  }
}
