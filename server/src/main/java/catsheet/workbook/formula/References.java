package catsheet.workbook.formula;

import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** The operators and functions that work on where cells are, as seen from one cell. */
record References(Interpreter interpreter, Block cell, Cells cells) {
  /** The colon joins two ranges and the space intersects them; SINGLE is @ and ANCHORARRAY is #. */
  static final Set<String> FUNCTIONS =
      Set.of(":", " ", "SINGLE", "ANCHORARRAY", "ROW", "COLUMN", "INDIRECT");

  Area area(Block block) {
    return new Area(interpreter.workbook(), cells, block);
  }

  ValueEval call(String name, List<ValueEval> arguments, boolean isArray) {
    ValueEval first = arguments.isEmpty() ? area(cell) : arguments.get(0);
    if (name.equals("SINGLE")) {
      return intersected(first);
    } else if (name.equals("INDIRECT")) {
      return indirect(arguments);
    }
    if (!(first instanceof Area area)) {
      return first instanceof ErrorEval ? first : ErrorEval.VALUE_INVALID;
    }
    Block block = area.block();
    return switch (name) {
      case "ANCHORARRAY" ->
          cells.spillOf(block.corner()).<ValueEval>map(this::area).orElse(ErrorEval.REF_INVALID);
      case "ROW" ->
          Grids.of(
              isArray ? block.height() : 1,
              1,
              (row, column) -> new NumberEval(block.top() + row + 1));
      case "COLUMN" ->
          Grids.of(
              1,
              isArray ? block.width() : 1,
              (row, column) -> new NumberEval(block.left() + column + 1));
      default -> combined(block, arguments.get(1), name.equals(":"));
    };
  }

  private ValueEval combined(Block first, ValueEval other, boolean joins) {
    if (!(other instanceof Area area) || area.block().sheet() != first.sheet()) {
      return other instanceof ErrorEval ? other : ErrorEval.VALUE_INVALID;
    }
    Block second = area.block();
    if (!joins && !first.overlaps(second)) {
      return ErrorEval.NULL_INTERSECTION;
    }
    IntBinaryOperator start = joins ? Math::min : Math::max;
    IntBinaryOperator end = joins ? Math::max : Math::min;
    return area(
        new Block(
            first.sheet(),
            start.applyAsInt(first.top(), second.top()),
            start.applyAsInt(first.left(), second.left()),
            end.applyAsInt(first.bottom(), second.bottom()),
            end.applyAsInt(first.right(), second.right())));
  }

  /** Of a range, the cell in the formula's own row or column; of an array, the first value. */
  ValueEval intersected(ValueEval value) {
    if (!(value instanceof Area area)) {
      return Grids.single(value);
    }
    Block block = area.block();
    int row = block.height() == 1 ? block.top() : cell.top();
    int column = block.width() == 1 ? block.left() : cell.left();
    return block.holds(row, column)
        ? area(Block.cell(block.sheet(), row, column))
        : ErrorEval.VALUE_INVALID;
  }

  private ValueEval indirect(List<ValueEval> arguments) {
    if (arguments.size() > 1 || Grids.isMany(arguments.get(0))) {
      throw new Unsupported("uses INDIRECT in a way that only Excel can calculate");
    }
    ValueEval address = Grids.single(arguments.get(0));
    if (!(address instanceof StringEval text)) {
      return address instanceof ErrorEval ? address : ErrorEval.REF_INVALID;
    }
    Node target = interpreter.parseTree(text.getStringValue(), cell);
    if (target instanceof Node.Name name) {
      target = interpreter.definitionOf(name, cell).orElse(target);
    }
    return target instanceof Node.Reference reference
        ? area(reference.block())
        : ErrorEval.REF_INVALID;
  }
}
