package catsheet.workbook;

import catsheet.workbook.formula.Block;
import catsheet.workbook.formula.Interpreter;
import catsheet.workbook.formula.StoredForm;
import catsheet.workbook.formula.Unsupported;
import java.util.Optional;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** A cell that holds a formula, as it was saved. */
final class FormulaCell {
  /** How many cells a formula fills. */
  enum Kind {
    /** Its own. */
    PLAIN,

    /** A range fixed when it was entered with Ctrl+Shift+Enter. */
    FIXED_ARRAY,

    /** As many as its result has. */
    SPILLING
  }

  private final XSSFCell stored;
  private final Block cell;
  private final Kind kind;
  private final Block savedExtent;
  private Optional<Interpreter.Parsed> parsed = Optional.empty();

  FormulaCell(XSSFCell stored, int sheet) {
    this.stored = stored;
    cell = Block.cell(sheet, stored.getRowIndex(), stored.getColumnIndex());
    CTCellFormula formula = stored.getCTCell().getF();
    boolean fillsRange =
        formula.getT() == STCellFormulaType.ARRAY || formula.getT() == STCellFormulaType.DATA_TABLE;
    savedExtent = fillsRange && formula.isSetRef() ? Block.of(sheet, formula.getRef()) : cell;
    if (!fillsRange) {
      kind = Kind.PLAIN;
    } else {
      kind = stored.getCTCell().isSetCm() ? Kind.SPILLING : Kind.FIXED_ARRAY;
    }
  }

  XSSFCell stored() {
    return stored;
  }

  Block cell() {
    return cell;
  }

  Kind kind() {
    return kind;
  }

  /** The cells that hold its saved results. */
  Block savedExtent() {
    return savedExtent;
  }

  Interpreter.Parsed parsedBy(Interpreter interpreter) {
    if (parsed.isEmpty()) {
      parsed = Optional.of(interpreter.parse(text(), cell));
    }
    return parsed.get();
  }

  private String text() {
    CTCellFormula formula = stored.getCTCell().getF();
    if (formula.getT() == STCellFormulaType.DATA_TABLE) {
      throw new Unsupported("is a what-if data table, which only Excel can calculate");
    }
    try {
      return formula.getT() == STCellFormulaType.SHARED
          ? stored.getCellFormula()
          : formula.getStringValue();
    } catch (RuntimeException unreadable) {
      throw new Unsupported("shares a formula that cannot be read");
    }
  }

  /** Rewrites CAT calls that Excel would not bind to the add-in. */
  void repair() {
    CTCellFormula formula = stored.getCTCell().getF();
    String repaired = StoredForm.of(formula.getStringValue());
    if (!repaired.equals(formula.getStringValue())) {
      formula.setStringValue(repaired);
    }
  }
}
