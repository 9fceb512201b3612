package catsheet.workbook.formula;

import catsheet.function.Value;
import java.util.List;
import java.util.Optional;
import org.apache.poi.ss.formula.eval.ValueEval;

/** What a formula can ask of the world around it. */
public interface Cells {
  /** A cell's up-to-date value. Throws {@link Unsupported} if it cannot be had. */
  ValueEval valueAt(int sheet, int row, int column);

  /** The block that this cell's formula spills over, if it has one that does. */
  Optional<Block> spillOf(Block cell);

  /** The part of the sheet that holds anything, from A1. */
  Block usedPart(int sheet);

  /** The result of a CAT function. */
  Value call(String function, List<Value> arguments);

  /** The value of a name that the workbook itself does not give. */
  default Optional<Value> outerName(String name) {
    return Optional.empty();
  }
}
