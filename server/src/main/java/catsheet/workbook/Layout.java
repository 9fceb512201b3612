package catsheet.workbook;

import catsheet.function.Value;
import catsheet.workbook.formula.Block;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * Where a workbook's formulas, constants, merged cells and tables lie before it is recalculated.
 */
final class Layout {
  private final SavedCells saved;
  private final Map<Block, FormulaCell> formulas = new LinkedHashMap<>();
  private final Map<Block, FormulaCell> savedResults = new HashMap<>();
  private final Map<Block, String> fences = new LinkedHashMap<>();
  private final List<Block> usedParts = new ArrayList<>();

  Layout(SavedCells saved) {
    this.saved = saved;
    for (int index = 0; index < saved.workbook().getNumberOfSheets(); index++) {
      scan(saved.workbook().getSheetAt(index), index);
    }
  }

  private void scan(XSSFSheet sheet, int index) {
    int lastColumn = 0;
    for (Row row : sheet) {
      lastColumn = Math.max(lastColumn, row.getLastCellNum() - 1);
      for (Cell cell : row) {
        XSSFCell stored = (XSSFCell) cell;
        if (stored.getCTCell().isSetF() && !isEmptyMark(stored)) {
          FormulaCell formula = new FormulaCell(stored, index);
          formulas.put(formula.cell(), formula);
          cover(savedResults, formula.savedExtent(), formula);
        }
      }
    }
    usedParts.add(new Block(index, 0, 0, Math.max(0, sheet.getLastRowNum()), lastColumn));
    sheet
        .getMergedRegions()
        .forEach(merged -> fences.put(Block.of(index, merged.formatAsString()), "merged cells"));
    sheet
        .getTables()
        .forEach(
            table ->
                fences.put(
                    Block.of(index, table.getCTTable().getRef()), "the table " + table.getName()));
  }

  /** Excel marks the cells of a volatile spill with a formula element that holds nothing. */
  private static boolean isEmptyMark(XSSFCell cell) {
    return !cell.getCTCell().getF().isSetT() && cell.getCTCell().getF().getStringValue().isEmpty();
  }

  /** Notes the formula against each cell of the extent but its own. */
  static void cover(Map<Block, FormulaCell> owners, Block extent, FormulaCell formula) {
    if (extent.size() > 1) {
      extent.cells().skip(1).forEach(cell -> owners.put(cell, formula));
    }
  }

  /** Sheet by sheet and row by row. */
  Collection<FormulaCell> formulas() {
    return formulas.values();
  }

  Optional<FormulaCell> formulaAt(Block cell) {
    return Optional.ofNullable(formulas.get(cell));
  }

  /** The formula whose saved result this cell holds, other than in the formula's own cell. */
  Optional<FormulaCell> savedOwnerOf(Block cell) {
    return Optional.ofNullable(savedResults.get(cell));
  }

  /** What the user put in the cell. A formula's old result is not that. */
  Value constantAt(Block cell) {
    return savedResults.containsKey(cell)
        ? Value.BLANK
        : saved.valueAt(cell.sheet(), cell.top(), cell.left());
  }

  Block usedPart(int sheet) {
    return usedParts.get(sheet);
  }

  /** What, other than a spill, is in the way in this extent, apart from its first so many cells. */
  Optional<String> obstacleIn(Block extent, int ownCells) {
    if (extent.bottom() > SpreadsheetVersion.EXCEL2007.getLastRowIndex()
        || extent.right() > SpreadsheetVersion.EXCEL2007.getLastColumnIndex()) {
      return Optional.of("the edge of the sheet");
    }
    return fences.entrySet().stream()
        .filter(fence -> fence.getKey().overlaps(extent))
        .map(Map.Entry::getValue)
        .findFirst()
        .or(
            () ->
                extent
                    .cells()
                    .skip(ownCells)
                    .filter(
                        cell -> formulas.containsKey(cell) || !constantAt(cell).equals(Value.BLANK))
                    .map(cell -> "what is in " + cell.address())
                    .findFirst());
  }
}
