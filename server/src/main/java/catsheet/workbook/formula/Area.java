package catsheet.workbook.formula;

import java.util.Locale;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.AreaEvalBase;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * A reference to cells, as POI's functions take it. Each cell is calculated when it is first read.
 */
final class Area extends AreaEvalBase {
  static final int LAST_ROW = SpreadsheetVersion.EXCEL2007.getLastRowIndex();
  static final int LAST_COLUMN = SpreadsheetVersion.EXCEL2007.getLastColumnIndex();

  private final XSSFWorkbook workbook;
  private final Cells cells;
  private final Block block;

  Area(XSSFWorkbook workbook, Cells cells, Block block) {
    super(block.top(), block.left(), block.bottom(), block.right());
    this.workbook = workbook;
    this.cells = cells;
    this.block = block;
  }

  Block block() {
    return block;
  }

  /** Other cells of the same workbook. */
  Area at(Block other) {
    return new Area(workbook, cells, other);
  }

  /** A whole column or row without the empty part of the sheet. */
  Area trimmed() {
    Block used = cells.usedPart(block.sheet());
    int bottom = block.bottom() == LAST_ROW ? Math.max(block.top(), used.bottom()) : block.bottom();
    int right = block.right() == LAST_COLUMN ? Math.max(block.left(), used.right()) : block.right();
    return at(new Block(block.sheet(), block.top(), block.left(), bottom, right));
  }

  @Override
  public int getFirstSheetIndex() {
    return block.sheet();
  }

  @Override
  public int getLastSheetIndex() {
    return block.sheet();
  }

  @Override
  public ValueEval getRelativeValue(int row, int column) {
    return cells.valueAt(block.sheet(), block.top() + row, block.left() + column);
  }

  @Override
  public ValueEval getRelativeValue(int sheet, int row, int column) {
    return getRelativeValue(row, column);
  }

  @Override
  public AreaEval offset(int firstRow, int lastRow, int firstColumn, int lastColumn) {
    return at(
        new Block(
            block.sheet(),
            block.top() + Math.min(firstRow, lastRow),
            block.left() + Math.min(firstColumn, lastColumn),
            block.top() + Math.max(firstRow, lastRow),
            block.left() + Math.max(firstColumn, lastColumn)));
  }

  @Override
  public TwoDEval getRow(int row) {
    return offset(row, row, 0, block.width() - 1);
  }

  @Override
  public TwoDEval getColumn(int column) {
    return offset(0, block.height() - 1, column, column);
  }

  @Override
  public boolean isSubTotal(int row, int column) {
    XSSFRow stored = storedRow(row);
    XSSFCell cell = stored == null ? null : stored.getCell(block.left() + column);
    return cell != null
        && cell.getCTCell().isSetF()
        && cell.getCellFormula().toUpperCase(Locale.ROOT).contains("SUBTOTAL(");
  }

  @Override
  public boolean isRowHidden(int row) {
    return storedRow(row) != null && storedRow(row).getZeroHeight();
  }

  private XSSFRow storedRow(int row) {
    return workbook.getSheetAt(block.sheet()).getRow(block.top() + row);
  }
}
