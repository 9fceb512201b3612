package catsheet.workbook;

import catsheet.function.Calculator;
import catsheet.function.Value;
import catsheet.numerics.Refusal;
import catsheet.workbook.formula.Block;
import catsheet.workbook.formula.Grids;
import catsheet.workbook.formula.Interpreter;
import catsheet.workbook.formula.Unsupported;
import catsheet.workbook.formula.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A workbook whose formulas have all been calculated and whose results are stored in its cells. */
public final class Recalculation {
  /** A chain of spills that each size the next needs a pass a link. */
  private static final int MOST_PASSES = 100;

  private static final Value SPILL_ERROR = new Value.Failure("#SPILL!", "");

  private final SavedCells saved;
  private final Layout layout;
  private final Interpreter interpreter;
  private final Pass pass;

  /** Needs a deep stack: see {@link DeepStack}. */
  Recalculation(SavedCells saved, Calculator calculator) {
    this.saved = saved;
    layout = new Layout(saved);
    interpreter = new Interpreter(saved.workbook());
    layout.formulas().forEach(FormulaCell::repair);
    pass = settled(calculator);
    layout.formulas().forEach(this::clearOldSpill);
    layout.formulas().forEach(this::store);
  }

  private Pass settled(Calculator calculator) {
    Map<FormulaCell, Block> expected = extents(FormulaCell::savedExtent);
    for (int count = 0; count < MOST_PASSES; count++) {
      Pass attempt = new Pass(saved, layout, interpreter, calculator, expected);
      Map<FormulaCell, Block> found = extents(formula -> attempt.resultOf(formula).extent());
      if (found.equals(expected)) {
        return attempt;
      }
      expected = found;
    }
    throw new Refusal(
        "The workbook's spills never settle on their sizes. Look for one sized by RAND, or by its own"
            + " cells.");
  }

  /** Of the formulas that fill more than their own cell. */
  private Map<FormulaCell, Block> extents(Function<FormulaCell, Block> extentOf) {
    Map<FormulaCell, Block> extents = new HashMap<>();
    for (FormulaCell formula : layout.formulas()) {
      Block extent = extentOf.apply(formula);
      if (extent.size() > 1) {
        extents.put(formula, extent);
      }
    }
    return extents;
  }

  private void clearOldSpill(FormulaCell formula) {
    Block extent = pass.resultOf(formula).extent();
    formula
        .savedExtent()
        .cells()
        .filter(cell -> !extent.holds(cell.top(), cell.left()) && layout.formulaAt(cell).isEmpty())
        .flatMap(cell -> saved.find(cell.sheet(), cell.top(), cell.left()).stream())
        .forEach(cell -> saved.putConstant(cell, Value.BLANK));
  }

  private void store(FormulaCell formula) {
    Result result = pass.resultOf(formula);
    if (result.values().isEmpty()) {
      return;
    }
    Block extent = result.extent();
    extent
        .cells()
        .forEach(
            cell -> {
              Value value =
                  Values.of(
                      Grids.at(
                          result.values().get(),
                          cell.top() - extent.top(),
                          cell.left() - extent.left()));
              saved.putResult(
                  saved.at(cell.sheet(), cell.top(), cell.left()),
                  result.isBlocked() ? SPILL_ERROR : value);
            });
    if (formula.kind() == FormulaCell.Kind.SPILLING) {
      formula.stored().getCTCell().getF().setRef(extent.address());
    }
  }

  /**
   * The cells that could not be calculated: first those where the trouble starts, then their
   * dependants.
   */
  public List<Problem> problems() {
    return layout.formulas().stream()
        .flatMap(formula -> pass.resultOf(formula).problem().stream())
        .sorted(Comparator.comparing(problem -> !problem.isCause()))
        .toList();
  }

  /** The value of a name or other formula, unless it rests on a cell that kept its saved value. */
  public Optional<Value> valueOf(String formula, int sheet) {
    Block origin = Block.cell(sheet, 0, 0);
    try {
      Interpreter.Parsed parsed = interpreter.parse(formula, origin);
      Value fresh = Values.of(interpreter.evaluate(parsed, origin, true, pass.cells()));
      // The cells themselves tell a blank from 0, and #SPILL! from #VALUE!.
      return Optional.of(
          interpreter.blockOf(parsed, origin, pass.cells()).map(this::savedIn).orElse(fresh));
    } catch (Unsupported stale) {
      return Optional.empty();
    }
  }

  private Value savedIn(Block block) {
    List<Value> cells =
        block.cells().map(cell -> saved.valueAt(cell.sheet(), cell.top(), cell.left())).toList();
    return cells.size() == 1 ? cells.get(0) : new Value.Grid(block.height(), block.width(), cells);
  }
}
