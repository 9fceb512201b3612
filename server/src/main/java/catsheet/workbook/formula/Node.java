package catsheet.workbook.formula;

import java.util.List;
import java.util.Optional;
import org.apache.poi.ss.formula.eval.ValueEval;

/** A parsed formula. */
sealed interface Node {
  /** A number, text, truth value, error, array or omitted argument. */
  record Constant(ValueEval value) implements Node {}

  /** Cells on one sheet. {@code isAnchored} is false if any edge lacks its dollar sign. */
  record Reference(Block block, boolean isAnchored) implements Node {}

  /** A defined name, perhaps with the sheet that it belongs to. */
  record Name(String name, Optional<String> sheet) implements Node {}

  /** A function in upper case without its storage prefix, or an operator by its symbol. */
  record Call(String function, List<Node> arguments) implements Node {}
}
