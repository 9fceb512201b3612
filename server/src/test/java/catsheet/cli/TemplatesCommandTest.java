package catsheet.cli;

import static catsheet.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import catsheet.Parts;
import catsheet.SharedData;
import catsheet.function.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplatesCommandTest {
  @TempDir Path folder;

  private Cli refreshed(String template, Object... more) {
    return run(
        Stream.concat(
                Stream.of(
                    "refresh",
                    SharedData.REPOSITORY.resolve("templates/" + template + ".xlsx"),
                    "--out",
                    folder.resolve("out.xlsx")),
                Arrays.stream(more))
            .toArray());
  }

  @Test
  void listsAndCopiesButNeverOverwrites() {
    assertThat(run("templates").out()).contains("cat-bond", "loss-fit");
    assertThat(run("templates", "cat-bond", "--out", folder).exitCode()).isZero();
    assertThat(folder.resolve("cat-bond.xlsx")).hasSameBinaryContentAs(Cli.BOND);
    assertThat(run("templates", "all", "--out", folder).err())
        .contains("cat-bond.xlsx is already there");
    assertThat(run("templates", "../pom").err()).contains("no template");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  /**
   * Against the exact value of Schmidli's example, the expected claims, McKean's formula and plain
   * decay.
   */
  @Test
  void theTemplatesInputsReachTheirModels() {
    assertThat(
            refreshed(
                    "pcs-options",
                    "--set",
                    "Event_Rate=1.370896777906842",
                    "--set",
                    "Cap=0.25",
                    "--set",
                    "Rate=0",
                    "--print",
                    "Opening_Price")
                .printed("Opening_Price"))
        .isCloseTo(8.397, within(5e-4));
    Cli derivatives =
        refreshed(
            "cat-derivatives",
            "--set",
            "Risk_Aversion=0",
            "--set",
            "Mean_Lag=0.001",
            "--set",
            "Impact=1e-9",
            "--set",
            "Reporting_Vol=0",
            "--set",
            "Trigger=0",
            "--print",
            "Uncapped_Price",
            "--print",
            "Plain_Put_Price",
            "--print",
            "Expected_Reported");
    assertThat(derivatives.printed("Uncapped_Price"))
        .isCloseTo(25_000 * 12e6 / 12.6e6, within(1e-3));
    double boundary = 80 * 2.5 / 3.5;
    assertThat(derivatives.printed("Plain_Put_Price"))
        .isCloseTo((80 - boundary) * Math.pow(100 / boundary, -2.5), within(1e-4));
    assertThat(derivatives.printed("Expected_Reported"))
        .isCloseTo(105 - 60 * Math.exp(-0.34 * 4), within(1e-9));
  }

  @Test
  void realLossesFillTheFittingTemplatesAndTheirChartsReachTheLargest() throws IOException {
    Object[] danish = {
      "--data",
      "Losses=" + SharedData.file("danish_fire.csv"),
      "--set",
      "Threshold=1",
      "--print",
      "Event_Rate"
    };
    for (String template : List.of("erlang-risk", "loss-fit")) {
      assertThat(refreshed(template, danish).printed("Event_Rate"))
          .isCloseTo(2167 / 11.0, within(0.05));
      assertThat(String.join("", Parts.of(folder.resolve("out.xlsx")).values()))
          .contains(
              "<c:v>263.25",
              "danish_fire.csv: 2167 rows",
              "SHA-256 ",
              "Catsheet " + Product.VERSION);
    }
  }

  @Test
  void aFailedSpillLeavesNoPlausibleNumberInTheReport() throws IOException {
    assertThat(refreshed("pcs-options", "--set", "Tilt=9").exitCode()).isEqualTo(3);
    try (XSSFWorkbook report = new XSSFWorkbook(Files.newInputStream(folder.resolve("out.xlsx")))) {
      assertThat(
              IntStream.range(24, 35)
                  .mapToObj(row -> report.getSheetAt(0).getRow(row).getCell(4).getRawValue()))
          .containsOnly("#VALUE!");
    }
  }

  /** A tenth of the years lose 850, which is half of the layer, and another tenth all of it. */
  @Test
  void aDealsTableComesFromAVendorsFileWithItsOwnColumnsOrFromTheDataFolder() throws IOException {
    Path table =
        Files.writeString(
            Files.createDirectory(folder.resolve("data")).resolve("years.csv"),
            "Period,PeriodWeight,EventId,Month,Day,SummaryId,SampleType,Note,MeanLoss\n1,0.1,7,3,1,1,1,x,850\n1,0.1,7,3,1,1,2,x,900\n2,0.1,8,9,5,1,1,y,2000\n");
    for (String source : List.of("--data=Events=" + table, "--set=Table_File=years.csv")) {
      assertThat(
              refreshed(
                      "deal-pricing",
                      source,
                      "--home",
                      folder,
                      "--set",
                      "Years=10",
                      "--set",
                      "Maturity=1",
                      "--print",
                      "Expected_Loss")
                  .printed("Expected_Loss"))
          .isCloseTo(0.15, within(1e-12));
    }
  }
}
