package catsheet.cli;

import static catsheet.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import catsheet.Parts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchCommandTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli batch(String deals, Object... more) throws IOException {
    Path list = Files.writeString(folder.resolve("deals.csv"), deals);
    return run(
        Stream.concat(
                Stream.of("batch", Cli.BOND, "--each", list, "--out", out(), "--print", "Price"),
                Arrays.stream(more))
            .toArray());
  }

  /** Each deal's name, status, price, workbook and error. */
  private List<List<Object>> summary() throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (XSSFWorkbook summary =
        new XSSFWorkbook(Files.newInputStream(out().resolve("summary.xlsx")))) {
      for (Row row : summary.getSheetAt(0)) {
        List<Object> cells = new ArrayList<>();
        for (Cell cell : row) {
          assertThat(cell.getCellType()).isNotEqualTo(CellType.FORMULA);
          cells.add(
              cell.getCellType() == CellType.NUMERIC
                  ? (Object) cell.getNumericCellValue()
                  : cell.toString());
        }
        rows.add(cells);
      }
    }
    return rows.subList(3, rows.size());
  }

  private double alone(String... settings) {
    return run(Stream.concat(
                Stream.of(
                    "refresh", Cli.BOND, "--out", folder.resolve("one.xlsx"), "--print", "Price"),
                Arrays.stream(settings).map(setting -> "--set=" + setting))
            .toArray())
        .printed("Price");
  }

  @Test
  void eachDealIsPricedAsItWouldBeAloneAndABadOneSpoilsOnlyItself() throws IOException {
    Cli run =
        batch(
            "Deal;attachment;Exhaustion;Coupon\nAlpha;30000;40000;7,5%\nBinary;30000;;0,05\nLate;TBD;1;0\nUpside down;5;1;0\n",
            "--set", "Rate=0.03");

    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.out()).startsWith("2 of 4 deals");
    List<List<Object>> rows = summary();
    assertThat(rows.get(0))
        .containsExactly(
            "Alpha",
            "done",
            alone("Attachment=30000", "Exhaustion=40000", "Coupon=0.075", "Rate=0.03"),
            "Alpha.xlsx",
            "");
    assertThat(rows.get(1))
        .contains(alone("Attachment=30000", "Exhaustion=0", "Coupon=0.05", "Rate=0.03"));
    assertThat(rows.get(2).toString()).contains("failed", "Row 4 of deals.csv has \"TBD\"");
    assertThat(rows.get(3).toString())
        .contains("incomplete", "#VALUE!", "exhaustion must be above");
    assertThat(out().toFile().list())
        .containsExactlyInAnyOrder("Alpha.xlsx", "Binary.xlsx", "Upside down.xlsx", "summary.xlsx");
  }

  @Test
  void noNameLeavesTheFolderClashesOrBecomesAFormula() throws IOException {
    List<String> names =
        List.of(
            "../escape",
            "/etc/x",
            "C:\\x",
            "..",
            "Summary",
            "same",
            "SAME",
            "same (row 7)",
            "a/b",
            "a:b",
            "NUL",
            "=1+1",
            "@SUM(A1)",
            "x".repeat(400),
            "");
    Cli run =
        batch(
            names.stream()
                .map(name -> name + ",0.04\n")
                .collect(Collectors.joining("", "Deal,Rate\n", "")));

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("deals.csv", "out");
    assertThat(
            Arrays.stream(out().toFile().list())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct())
        .hasSize(names.size() + 1)
        .contains("_nul.xlsx", "summary (row 6).xlsx", "row 16.xlsx");
    assertThat(summary().get(11)).startsWith("=1+1").contains("_1+1.xlsx");
    assertThat(Parts.of(out().resolve("_1+1.xlsx")).get("xl/sharedStrings.xml")).contains(">=1+1<");
  }

  @Test
  void aHeaderThatSetsNothingIsRefusedUnlessItIsPassedOver() throws IOException {
    Cli refused = batch("Deal,Atachment\nA,1\n");
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err()).contains("\"Atachment\"", "Attachment", "--ignore");
    assertThat(out()).doesNotExist();
    assertThat(batch("Deal,Rate\nA,0.01\n", "--set", "rate=0.02").err()).contains("Give it once");
    assertThat(batch("Deal,Broker\nA,x\n", "--ignore", "broker").exitCode()).isZero();
  }

  @Test
  void theTemplateInTheOutputFolderIsNotOverwrittenAndAFailedDealKeepsItsFile() throws IOException {
    Path book = Files.copy(Cli.BOND, Files.createDirectory(out()).resolve("bond.xlsx"));
    Files.writeString(out().resolve("old.xlsx"), "yesterday");
    Path list = Files.writeString(folder.resolve("deals.csv"), "Deal,Rate\nbond,0.01\nold,x\n");

    assertThat(run("batch", book, "--each", list, "--out", out()).err())
        .contains("old.xlsx is from an earlier run");
    assertThat(book).hasSameBinaryContentAs(Cli.BOND);
    assertThat(out().resolve("old.xlsx")).hasContent("yesterday");
    assertThat(out().resolve("bond (row 2).xlsx")).exists();
  }
}
