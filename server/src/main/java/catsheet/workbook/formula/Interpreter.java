package catsheet.workbook.formula;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.formula.OperationEvaluationContext;
import org.apache.poi.ss.formula.WorkbookEvaluator;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * Calculates one workbook's formulas. POI parses them and supplies Excel's functions, but its
 * evaluator predates dynamic arrays and gives wrong answers on them without complaint, so the tree
 * is walked here.
 */
public final class Interpreter {
  private final XSSFWorkbook workbook;
  private final Parser parser;
  private final XSSFEvaluationWorkbook poiBook;
  private final WorkbookEvaluator poiEvaluator;
  private final Map<String, XSSFName> names = new HashMap<>();
  private final Map<XSSFName, Node> definitions = new HashMap<>();

  /** A formula that is ready to be calculated, again and again. */
  public static final class Parsed {
    private final Node tree;

    private Parsed(Node tree) {
      this.tree = tree;
    }
  }

  /** For a workbook whose names and tables will not change any more. */
  public Interpreter(XSSFWorkbook workbook) {
    this.workbook = workbook;
    parser = new Parser(workbook);
    poiBook = XSSFEvaluationWorkbook.create(workbook);
    poiEvaluator = new WorkbookEvaluator(poiBook, null, null);
    workbook
        .getAllNames()
        .forEach(name -> names.put(keyOf(name.getSheetIndex(), name.getNameName()), name));
  }

  /** Parses a formula, as typed or as saved, that stands in this cell. */
  public Parsed parse(String formula, Block cell) {
    return new Parsed(parser.parse(formula, cell));
  }

  /**
   * The formula's values.
   *
   * @param isArray false for an old-style formula, which takes from a range only the cell in its
   *     own row or column wherever one value is wanted
   */
  public AreaEval evaluate(Parsed formula, Block cell, boolean isArray, Cells cells) {
    return Grids.settled(new Evaluation(this, cell, cells).result(formula.tree, isArray));
  }

  /** The cells that a formula such as a name's refers to, if it is a reference. */
  public Optional<Block> blockOf(Parsed formula, Block cell, Cells cells) {
    return new Evaluation(this, cell, cells).result(formula.tree, true) instanceof Area area
        ? Optional.of(area.block())
        : Optional.empty();
  }

  XSSFWorkbook workbook() {
    return workbook;
  }

  Node parseTree(String formula, Block cell) {
    return parser.parse(formula, cell);
  }

  /** What a name stands for, as seen from this sheet: the sheet's own name comes first. */
  Optional<Node> definitionOf(Node.Name name, Block cell) {
    int sheet = name.sheet().map(workbook::getSheetIndex).orElse(cell.sheet());
    return Optional.ofNullable(
            names.getOrDefault(keyOf(sheet, name.name()), names.get(keyOf(-1, name.name()))))
        .map(
            found ->
                definitions.computeIfAbsent(
                    found, unparsed -> parser.parse(found.getRefersToFormula(), cell)));
  }

  OperationEvaluationContext contextAt(Block cell) {
    return new OperationEvaluationContext(
        poiEvaluator, poiBook, cell.sheet(), cell.top(), cell.left(), null, false);
  }

  private static String keyOf(int sheet, String name) {
    return sheet + "!" + name.toUpperCase(Locale.ROOT);
  }
}
