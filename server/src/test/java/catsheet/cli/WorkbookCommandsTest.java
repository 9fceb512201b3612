package catsheet.cli;

import static catsheet.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import catsheet.Cat;
import catsheet.Parts;
import catsheet.SharedData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookCommandsTest {
  private static final Path TEMPLATE = Cli.BOND;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("report.xlsx");
  }

  /** One line that names the cause, exit code 1, and the earlier report as it was. */
  private void assertRefused(String cause, Object... arguments) throws IOException {
    Files.writeString(out(), "earlier");
    Cli run =
        run(
            Stream.concat(Stream.of("refresh", "--out", out()), Arrays.stream(arguments))
                .toArray());
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains(cause).doesNotContain("defect");
    assertThat(out()).hasContent("earlier");
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void evalPrintsAValueATableOrTheMessage() {
    assertThat(Double.parseDouble(run("eval", "CAT.RISK.VAR(CAT.DIST.EXPONENTIAL(2),0.99)").out()))
        .isCloseTo(2 * Math.log(100), within(1e-12));
    assertThat(run("eval", "=CAT.PARAMS(CAT.DIST.GAMMA(2,3))").out().lines())
        .containsExactly("shape\t2", "scale\t3");
    Cli refused = run("eval", "CAT.RISK.VAR(CAT.DIST.EXPONENTIAL(2),99)");
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err()).hasLineCount(1).contains("between 0 and 1");
    assertThat(run("eval").exitCode()).isEqualTo(2);
  }

  /** 1.07877 is from a fine-lattice FFT in SciPy. */
  @Test
  void noaasFileAsDownloadedPricesTheBond() throws IOException {
    Cli run =
        run(
            "refresh",
            TEMPLATE,
            "--out",
            out(),
            "--data",
            "Losses=" + SharedData.file("events-US-1980-2024-Q4.csv"),
            "--column",
            "Date=Begin Date",
            "--column",
            "Loss=CPI-Adjusted Cost",
            "--set",
            "Threshold=1000",
            "--set",
            "Family=gpd-excess",
            "--set",
            "Attachment=500000",
            "--set",
            "Exhaustion=750000",
            "--set",
            "Maturity=3",
            "--set",
            "Coupon=0.08",
            "--set",
            "Rate=0.04",
            "--print",
            "Price");
    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).startsWith("Price\t1.07877");
    Map<String, String> parts = Parts.of(out());
    assertThat(parts.get("xl/tables/table1.xml")).contains("ref=\"A5:B408\"");
    assertThat(parts.get("xl/worksheets/sheet1.xml")).contains("<v>1.07877");
    assertThat(parts.get("xl/worksheets/sheet2.xml"))
        .contains("events-US-1980-2024-Q4.csv: 403 rows");
    assertThat(parts.get("xl/charts/chart1.xml")).contains(">0.07877", ">750000<");
  }

  @Test
  void aWorkbookGivesTheSameBitsAsADirectCallAndMayBeItsOwnOutput() throws IOException {
    Files.copy(TEMPLATE, out());
    String[] lines =
        run("refresh", out(), "--out", out(), "--print", "Fitted_Index", "--print", "Price")
            .out()
            .split("\\R", -1);
    assertThat(Double.parseDouble(lines[1].split("\t", -1)[1]))
        .isEqualTo(
            Cat.number(
                "BOND.PRICE", "bond(45000, 3, 60000, 0.06)", lines[0].split("\t", -1)[1], 0.04));
  }

  @Test
  void aFailedCallIsWrittenListedAndNeverPrintedAsANumber() {
    Cli run = run("refresh", TEMPLATE, "--out", out(), "--set", "Exhaustion=5", "--print", "Price");
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.out()).isEqualTo("Price\t#VALUE!");
    assertThat(run.err()).contains("Workings!B4", "exhaustion must be above", "Report!F6");
    assertThat(out()).exists();
  }

  @Test
  void badInputIsOneMessageAndHarmsNoFile() throws IOException {
    assertRefused("missing.xlsx does not exist", folder.resolve("missing.xlsx"));
    assertRefused(
        "not an Excel workbook", Files.writeString(folder.resolve("text.xlsx"), "Date,Loss"));
    byte[] whole = Files.readAllBytes(TEMPLATE);
    assertRefused(
        "cut.xlsx is damaged",
        Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2)));
    assertRefused("Rate must be a number", TEMPLATE, "--set", "Rate=abc");
    assertRefused("no name \"Prize\"", TEMPLATE, "--print", "Prize");
    assertRefused("no table \"Loses\"", TEMPLATE, "--data", "Loses=x.csv");
    Path losses = Files.writeString(folder.resolve("losses.csv"), "Date,Loss\n2024-01-02,TBD\n");
    assertRefused("Row 2 of losses.csv", TEMPLATE, "--data", "Losses=" + losses);
    assertRefused(
        "column \"Cost\"", TEMPLATE, "--data", "Losses=" + losses, "--column", "Cost=Loss");
    assertThat(run("refresh", TEMPLATE, "--out", folder.resolve("no/such.xlsx")).err())
        .contains("does not exist");
  }

  @Test
  void aBrokenSheetXmlEntitiesAndAnOversizedPackageAreRefused() throws IOException {
    Map<String, String> parts = Parts.of(TEMPLATE);
    String sheet = parts.get("xl/worksheets/sheet2.xml");
    parts.put("xl/worksheets/sheet2.xml", sheet.substring(0, sheet.length() / 2));
    assertRefused("damaged", Parts.write(folder.resolve("broken.xlsx"), parts));
    parts.put(
        "xl/worksheets/sheet2.xml",
        sheet.replace("<worksheet", "<!DOCTYPE w [<!ENTITY a \"b\">]><worksheet"));
    assertRefused("XML entities", Parts.write(folder.resolve("entities.xlsx"), parts));
    parts.put("xl/worksheets/sheet2.xml", sheet + " ".repeat(2 << 20));
    System.setProperty("catsheet.fileMegabytes", "1");
    try {
      assertRefused("limit of 1 MB", Parts.write(folder.resolve("large.xlsx"), parts));
    } finally {
      System.clearProperty("catsheet.fileMegabytes");
    }
  }

  @Test
  void aWorkbookSavedByExcelLosesNoPart() throws IOException {
    Path original = SharedData.file("workbooks/xlwings-udf_tests_officejs.xlsx");
    Cli run = run("refresh", original, "--out", out());
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.err()).contains("another add-in's function XLWINGS");
    Map<String, String> before = Parts.of(original);
    Map<String, String> after = Parts.of(out());
    assertThat(after.keySet()).containsAll(before.keySet());
    for (String part : new String[] {"xl/metadata.xml", "xl/webextensions/webextension1.xml"}) {
      assertThat(after.get(part)).isEqualTo(before.get(part));
    }
  }

  @Test
  void anOpenWorkbookIsLeftAsItWas() throws IOException {
    Path marker = Files.writeString(folder.resolve("~$report.xlsx"), "");
    assertRefused("~$report.xlsx lies beside it", TEMPLATE);
    Files.delete(marker);
    try (FileChannel channel = FileChannel.open(out(), StandardOpenOption.WRITE);
        FileLock lock = channel.lock(100, 1, false)) {
      assertThat(lock.isValid()).isTrue();
      assertRefused("open in another program", TEMPLATE);
    }
  }

  @Test
  void macrosCommentsValidationAndUnknownPartsSurvive() throws Exception {
    Path book = folder.resolve("own.xlsm");
    try (XSSFWorkbook own = new XSSFWorkbook(Files.newInputStream(TEMPLATE));
        OutputStream file = Files.newOutputStream(book)) {
      own.setVBAProject(
          new ByteArrayInputStream("a macro's bytes".getBytes(StandardCharsets.UTF_8)));
      XSSFDrawing drawing = own.getSheetAt(0).createDrawingPatriarch();
      drawing
          .createCellComment(drawing.createAnchor(0, 0, 0, 0, 1, 7, 3, 9))
          .setString("Agreed with the broker");
      own.write(file);
    }
    Path written = folder.resolve("new.xlsm");
    assertThat(run("refresh", book, "--out", written, "--set", "Rate=5%").exitCode()).isZero();

    Map<String, String> before = Parts.of(book);
    Map<String, String> after = Parts.of(written);
    assertThat(after.keySet()).isEqualTo(before.keySet());
    for (String part :
        List.of(
            "xl/vbaProject.bin",
            "xl/comments1.xml",
            "xl/styles.xml",
            "xl/workbook.xml",
            "xl/tables/table1.xml",
            "[Content_Types].xml")) {
      assertThat(after.get(part)).as(part).isNotNull().isEqualTo(before.get(part));
    }
    assertThat(after.get("xl/worksheets/sheet1.xml"))
        .contains("<dataValidation ", "<legacyDrawing");
    assertRefused("holds macros", book);
  }

  @Test
  void ordinaryResavingsOfALossListGiveOnePrice() throws IOException {
    List<String> days =
        List.of("2021-02-13", "2021-08-29", "2022-09-28", "2023-03-02", "2023-03-20", "2024-10-09");
    double[] losses = {2400.5, 7500, 41_300.25, 600, 95.5, 3400};
    StringBuilder plain = new StringBuilder("Date,Loss\n");
    StringBuilder german = new StringBuilder("sep=;\r\nSchäden\r\n\r\nLOSS;date\r\n");
    for (int i = 0; i < losses.length; i++) {
      plain.append(days.get(i)).append(',').append(losses[i]).append('\n');
      german.append(
          String.format(
              Locale.GERMANY,
              "%,.2f €;%2$td.%2$tm.%2$tY\r\n",
              losses[i],
              LocalDate.parse(days.get(i))));
    }
    german.append("Total;\r\n");
    List<Path> files =
        List.of(
            Files.writeString(folder.resolve("a.csv"), plain),
            Files.writeString(folder.resolve("b.csv"), german, Charset.forName("windows-1252")),
            Files.writeString(
                folder.resolve("c.txt"),
                plain.toString().replace(',', '\t'),
                StandardCharsets.UTF_16));
    assertThat(
            files.stream()
                .map(
                    file ->
                        run(
                                "refresh",
                                TEMPLATE,
                                "--out",
                                out(),
                                "--data",
                                "Losses=" + file,
                                "--print",
                                "Price")
                            .printed("Price"))
                .distinct())
        .hasSize(1);
  }
}
