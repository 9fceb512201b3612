package catsheet.workbook;

import catsheet.function.Calculator;
import catsheet.function.Value;
import catsheet.workbook.formula.Block;
import catsheet.workbook.formula.Cells;
import catsheet.workbook.formula.Grids;
import catsheet.workbook.formula.Interpreter;
import catsheet.workbook.formula.Unsupported;
import catsheet.workbook.formula.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/**
 * One calculation of every formula, each when it is first read. Which formula fills an empty cell
 * is taken from the extents that the last pass found, so the results hold once those stop changing.
 */
final class Pass {
  /** What the calculation's stack is sized for. */
  static final int LONGEST_CHAIN = 20_000;

  private final SavedCells saved;
  private final Layout layout;
  private final Interpreter interpreter;
  private final Calculator calculator;
  private final Map<Block, FormulaCell> expectedOwners = new HashMap<>();
  private final Map<Block, FormulaCell> owners = new HashMap<>();
  private final Map<Integer, Block> usedParts = new HashMap<>();
  private final Map<FormulaCell, Result> results = new HashMap<>();
  private final Set<FormulaCell> underWay = new HashSet<>();

  /** Thrown to a formula that reads a cell which kept its saved value. */
  private static final class StaleInput extends Unsupported {
    private static final long serialVersionUID = 1L;
    private final String cause;

    StaleInput(String cause) {
      super("depends on " + cause);
      this.cause = cause;
    }
  }

  Pass(
      SavedCells saved,
      Layout layout,
      Interpreter interpreter,
      Calculator calculator,
      Map<FormulaCell, Block> expectedExtents) {
    this.saved = saved;
    this.layout = layout;
    this.interpreter = interpreter;
    this.calculator = calculator;
    expectedExtents.forEach(
        (formula, extent) -> {
          Layout.cover(expectedOwners, extent, formula);
          Block used = usedPart(extent.sheet());
          usedParts.put(
              extent.sheet(),
              used.resized(
                  Math.max(used.bottom(), extent.bottom()) + 1,
                  Math.max(used.right(), extent.right()) + 1));
        });
  }

  private Block usedPart(int sheet) {
    return usedParts.getOrDefault(sheet, layout.usedPart(sheet));
  }

  /** The workbook as this pass sees it, for reading names and charts' ranges. */
  Cells cells() {
    return new Reader("");
  }

  Result resultOf(FormulaCell formula) {
    Result known = results.get(formula);
    if (known != null) {
      return known;
    }
    if (underWay.size() >= LONGEST_CHAIN) {
      throw new Unsupported(
          "is in a chain of more than " + LONGEST_CHAIN + " cells that each read a later one");
    }
    if (!underWay.add(formula)) {
      throw new Unsupported("is part of a circular reference");
    }
    Result result = calculated(formula);
    underWay.remove(formula);
    results.put(formula, result);
    Layout.cover(owners, result.extent(), formula);
    return result;
  }

  private Result calculated(FormulaCell formula) {
    String address = saved.addressOf(formula.cell());
    Reader reader = new Reader(address);
    AreaEval values;
    try {
      boolean isArray = formula.kind() != FormulaCell.Kind.PLAIN;
      values = interpreter.evaluate(formula.parsedBy(interpreter), formula.cell(), isArray, reader);
    } catch (Unsupported unsupported) {
      String cause = unsupported instanceof StaleInput stale ? stale.cause : address;
      Problem problem =
          new Problem(
              address, cause, "keeps its saved value: it " + unsupported.getMessage() + ".");
      return new Result(Optional.empty(), formula.savedExtent(), false, Optional.of(problem));
    }
    boolean spills = formula.kind() == FormulaCell.Kind.SPILLING;
    Block extent =
        spills
            ? formula.cell().resized(values.getHeight(), values.getWidth())
            : formula.savedExtent();
    Optional<String> obstacle =
        spills && extent.size() > 1 ? obstacleIn(extent, formula) : Optional.empty();
    if (obstacle.isPresent()) {
      String message =
          "shows #SPILL!: its result needs %s rows and %s columns, but %s is in the way."
              .formatted(extent.height(), extent.width(), obstacle.get());
      return new Result(
          Optional.of(Grids.of(1, 1, (row, column) -> ErrorEval.VALUE_INVALID)),
          formula.cell(),
          true,
          Optional.of(new Problem(address, address, message)));
    }
    boolean showsError =
        reader.problem.isPresent()
            && extent
                .cells()
                .anyMatch(
                    cell ->
                        Grids.at(values, cell.top() - extent.top(), cell.left() - extent.left())
                            instanceof ErrorEval);
    return new Result(
        Optional.of(values),
        extent,
        false,
        showsError || reader.isUnfinished ? reader.problem : Optional.empty());
  }

  private Optional<String> obstacleIn(Block extent, FormulaCell formula) {
    return layout
        .obstacleIn(extent, 1)
        .or(
            () ->
                extent
                    .cells()
                    .map(
                        cell ->
                            owners.getOrDefault(cell, expectedOwners.getOrDefault(cell, formula)))
                    .filter(owner -> !owner.equals(formula))
                    .map(owner -> "the result of " + owner.cell().address())
                    .findFirst());
  }

  /** One formula's view of the workbook, which remembers the first failure that reached it. */
  private final class Reader implements Cells {
    private final String address;
    private Optional<Problem> problem = Optional.empty();

    /** A call ran out of time. Excel might have got an answer, so not even IFERROR may hide it. */
    private boolean isUnfinished;

    Reader(String address) {
      this.address = address;
    }

    @Override
    public ValueEval valueAt(int sheet, int row, int column) {
      Block cell = Block.cell(sheet, row, column);
      FormulaCell owner = layout.formulaAt(cell).orElse(expectedOwners.get(cell));
      if (owner == null) {
        return Values.toPoi(layout.constantAt(cell));
      }
      Result result = fresh(owner);
      if (!result.extent().holds(row, column)) {
        inherit(result);
        return BlankEval.instance;
      }
      ValueEval value =
          Grids.at(
              result.values().orElseThrow(),
              row - owner.cell().top(),
              column - owner.cell().left());
      if (value instanceof ErrorEval) {
        inherit(result);
      }
      return value;
    }

    private Result fresh(FormulaCell formula) {
      Result result = resultOf(formula);
      if (result.values().isEmpty()) {
        throw new StaleInput(result.problem().orElseThrow().cause());
      }
      return result;
    }

    private void inherit(Result input) {
      if (problem.isEmpty()) {
        problem =
            input
                .problem()
                .map(
                    first ->
                        new Problem(
                            address,
                            first.cause(),
                            "shows an error: it depends on " + first.cause() + "."));
      }
    }

    @Override
    public Optional<Block> spillOf(Block cell) {
      return layout.formulaAt(cell).map(this::fresh).map(Result::extent);
    }

    @Override
    public Block usedPart(int sheet) {
      return Pass.this.usedPart(sheet);
    }

    @Override
    public Value call(String function, List<Value> arguments) {
      Value result = calculator.call(function, arguments);
      if (result instanceof Value.Failure failure) {
        boolean ranOut = failure.code().equals(Value.Failure.UNAVAILABLE);
        if (problem.isEmpty() || ranOut) {
          problem =
              Optional.of(
                  new Problem(
                      address, address, "gets " + failure.code() + " from " + failure.message()));
        }
        isUnfinished |= ranOut;
      }
      return result;
    }
  }
}
