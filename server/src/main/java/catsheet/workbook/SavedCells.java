package catsheet.workbook;

import catsheet.function.Value;
import catsheet.numerics.NumberText;
import catsheet.workbook.formula.Block;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.poi.ss.formula.SheetNameFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCol;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellType;

/**
 * The values stored in a workbook's cells. It works on the XML, because POI's cells treat every
 * part of an array as a formula, and know neither #SPILL! nor a cell's link to a rich value.
 */
public record SavedCells(XSSFWorkbook workbook) {
  /** What XML cannot hold, and an underscore that would be read as the escape for that. */
  private static final Pattern ESCAPED =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\x{FFFE}\\x{FFFF}]|_(?=x\\p{XDigit}{4}_)");

  Optional<XSSFCell> find(int sheet, int row, int column) {
    return Optional.ofNullable(workbook.getSheetAt(sheet).getRow(row))
        .map(found -> found.getCell(column));
  }

  /** The cell, which is made if need be, with its row's or column's style. */
  public XSSFCell at(int sheetIndex, int rowIndex, int column) {
    XSSFSheet sheet = workbook.getSheetAt(sheetIndex);
    XSSFRow row =
        sheet.getRow(rowIndex) == null ? sheet.createRow(rowIndex) : sheet.getRow(rowIndex);
    if (row.getCell(column) != null) {
      return row.getCell(column);
    }
    XSSFCell cell = row.createCell(column);
    CTCol stored = sheet.getColumnHelper().getColumn(column, false);
    if (row.getCTRow().getCustomFormat()) {
      cell.getCTCell().setS(row.getCTRow().getS());
    } else if (stored != null && stored.isSetStyle()) {
      cell.getCTCell().setS(stored.getStyle());
    }
    return cell;
  }

  /** The cell's constant, or the result last saved for its formula. */
  public Value valueAt(int sheet, int row, int column) {
    return find(sheet, row, column).map(this::valueOf).orElse(Value.BLANK);
  }

  Value valueOf(XSSFCell cell) {
    CTCell stored = cell.getCTCell();
    if (stored.isSetIs()) {
      return Value.of(new XSSFRichTextString(stored.getIs()).getString());
    }
    if (!stored.isSetV()) {
      return Value.BLANK;
    }
    String text = stored.getV();
    try {
      return switch (stored.getT().intValue()) {
        case STCellType.INT_S ->
            Value.of(
                workbook
                    .getSharedStringSource()
                    .getItemAt(Integer.parseInt(text.strip()))
                    .getString());
        case STCellType.INT_STR, STCellType.INT_INLINE_STR ->
            Value.of(new XSSFRichTextString(text).getString());
        case STCellType.INT_B -> Value.of(text.equals("1") || text.equals("true"));
        case STCellType.INT_E -> new Value.Failure(text, "");
        default -> text.isBlank() ? Value.BLANK : Value.of(Double.parseDouble(text));
      };
    } catch (IllegalArgumentException | IndexOutOfBoundsException garbled) {
      // Other programs may store a date as ISO text, with a type that POI's schema lacks.
      return text.matches("\\d{4}-\\d\\d-\\d\\d.*")
          ? dateValue(LocalDate.parse(text.substring(0, 10)))
          : new Value.Failure(Value.Failure.INVALID, "");
    }
  }

  /** The day's number in this workbook, or ISO text for a day before its calendar starts. */
  public Value dateValue(LocalDate date) {
    double serial = DateUtil.getExcelDate(date, workbook.isDate1904());
    return serial > 0 ? Value.of(serial) : Value.of(date.toString());
  }

  /** Stores a formula's result, or one cell of its spill. Any formula stays. */
  void putResult(XSSFCell cell, Value value) {
    CTCell stored = cell.getCTCell();
    clearValue(stored);
    if (value instanceof Value.Numeric numeric) {
      stored.setV(NumberText.exact(numeric.number()));
    } else if (value instanceof Value.Text text) {
      stored.setT(STCellType.STR);
      stored.setV(escaped(text.text()));
    } else if (value instanceof Value.Logical logical) {
      stored.setT(STCellType.B);
      stored.setV(logical.truth() ? "1" : "0");
    } else if (value instanceof Value.Failure failure) {
      stored.setT(STCellType.E);
      stored.setV(failure.code());
    }
  }

  /** Stores a constant in place of whatever was there. Text is never taken for a formula. */
  public void putConstant(XSSFCell cell, Value value) {
    if (cell.getCTCell().isSetF()) {
      dropFormula(cell);
    }
    if (!(value instanceof Value.Text text)) {
      putResult(cell, value);
      return;
    }
    clearValue(cell.getCTCell());
    int index =
        workbook
            .getSharedStringSource()
            .addSharedStringItem(new XSSFRichTextString(escaped(text.text())));
    cell.getCTCell().setT(STCellType.S);
    cell.getCTCell().setV(Integer.toString(index));
  }

  /** Excel calls a file corrupt if its calculation chain names a cell with no formula. */
  private void dropFormula(XSSFCell cell) {
    cell.getCTCell().unsetF();
    if (cell.getCTCell().isSetCm()) {
      cell.getCTCell().unsetCm();
    }
    if (workbook.getCalculationChain() != null) {
      int sheet = workbook.getSheetIndex(cell.getSheet());
      long id = workbook.getCTWorkbook().getSheets().getSheetArray(sheet).getSheetId();
      workbook.getCalculationChain().removeItem((int) id, cell.getReference());
    }
  }

  /** Such as 'Loss list'!B2. */
  public String addressOf(Block block) {
    return SheetNameFormatter.format(workbook.getSheetName(block.sheet())) + "!" + block.address();
  }

  private static void clearValue(CTCell stored) {
    if (stored.isSetV()) {
      stored.unsetV();
    }
    if (stored.isSetT()) {
      stored.unsetT();
    }
    if (stored.isSetIs()) {
      stored.unsetIs();
    }
    if (stored.isSetVm()) {
      stored.unsetVm();
    }
  }

  private static String escaped(String text) {
    return ESCAPED
        .matcher(text)
        .replaceAll(match -> "_x%04X_".formatted((int) match.group().charAt(0)));
  }
}
