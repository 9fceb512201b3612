package catsheet.workbook;

import static catsheet.Cat.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import catsheet.table.DataFile;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.junit.jupiter.api.Test;

class InputsTest {
  private final TestBook book = new TestBook();

  private XSSFTable table() {
    book.put("A1", "Name")
        .put("B1", "Loss")
        .put("C1", "Twice")
        .put("A2", "x")
        .put("B2", 1)
        .put("A3", "Total");
    XSSFTable table =
        book.sheet().createTable(new AreaReference("A1:C3", SpreadsheetVersion.EXCEL2007));
    table.setName("T");
    table.setDisplayName("T");
    table.getCTTable().setTotalsRowCount(1);
    table
        .getCTTable()
        .getTableColumns()
        .getTableColumnArray(2)
        .addNewCalculatedColumnFormula()
        .setStringValue("T[[#This Row],[Loss]]*2");
    book.plain("C3", "SUBTOTAL(109,T[Twice])");
    return table;
  }

  private void fill(int rows) {
    List<List<Object>> data =
        IntStream.rangeClosed(1, rows)
            .mapToObj(i -> List.<Object>of("=cmd" + i, (double) i))
            .toList();
    book.book().fill("t", new DataFile.Selection(data, 0, List.of()));
  }

  @Test
  void aTableGrowsAndShrinksWithItsCalculatedColumnAndTotals() {
    table();
    fill(3);
    assertThat(book.recalculate()).isEmpty();
    assertThat(book.values("A4:C5")).isEqualTo(values("=cmd3", 3, 6, "Total", null, 12));
    assertThat(book.cell("A4").getCTCell().isSetF()).isFalse();
    fill(1);
    book.recalculate();
    assertThat(book.values("A3:C4")).isEqualTo(values("Total", null, 2, null, null, null));
    assertThat(book.sheet().getTables().get(0).getCTTable().getRef()).isEqualTo("A1:C3");
  }

  @Test
  void aTableNeverOverwritesWhatIsBelowIt() {
    table();
    book.put("B5", "note");
    assertThatThrownBy(() -> fill(3)).hasMessageContainingAll("table T", "B5");
  }

  @Test
  void anInputKeepsItsKindAndTextStaysText() {
    book.put("A1", 1)
        .name("Rate", "S!$A$1")
        .put("A2", "x")
        .name("Deal", "S!$A$2")
        .put("A3", 1)
        .name("Cap", "S!$A$3");
    book.book().set("rate", "4%");
    book.book().set("Deal", "=1+_x0041_\u0001");
    book.book().set("Cap", "");
    book.recalculate();
    assertThat(book.values("A1:A3")).isEqualTo(values(0.04, "=1+_x0041_\u0001", null));
  }

  @Test
  void whatCannotBeSetIsRefusedByName() {
    book.put("A1", 1)
        .name("Rate", "S!$A$1")
        .plain("A2", "A1")
        .name("Price", "S!$A$2")
        .name("Both", "S!$A$1:$A$2");
    for (String text : List.of("abc", "NaN", "1,5", "1e999")) {
      assertThatThrownBy(() -> book.book().set("Rate", text))
          .hasMessageContainingAll("Rate", "number", text);
    }
    assertThatThrownBy(() -> book.book().set("Price", "1"))
        .hasMessageContainingAll("Price", "formula");
    assertThatThrownBy(() -> book.book().set("Both", "1"))
        .hasMessageContainingAll("Both", "not one cell");
    assertThatThrownBy(() -> book.book().set("Rat", "1"))
        .hasMessageContainingAll("Rat", "Rate, Price, Both");
  }
}
