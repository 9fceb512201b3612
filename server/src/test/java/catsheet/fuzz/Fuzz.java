package catsheet.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import catsheet.function.Calculator;
import catsheet.function.Catalogue;
import catsheet.function.Limits;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import catsheet.workbook.Formulas;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Runs Jazzer on each of {@link Parsers}, from valid inputs. Its findings land in target/fuzz. */
public final class Fuzz {
  private Fuzz() {}

  /** The arguments are the seconds for each target, and then any targets to keep to. */
  public static void main(String[] arguments) throws Exception {
    List<String> targets =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("modelText", "formula", "dataFile");
    int worst = 0;
    for (String target : targets) {
      Path corpus = Files.createDirectories(Path.of("target", "fuzz", target));
      int number = 0;
      for (byte[] seed : seedsOf(target)) {
        Files.write(corpus.resolve("seed-" + number++), seed);
      }
      Process jazzer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx512m",
                  "-Dparser=" + target,
                  "-cp",
                  System.getProperty("java.class.path"),
                  "com.code_intelligence.jazzer.Jazzer",
                  "--target_class=" + Parsers.class.getName(),
                  "--instrumentation_includes=catsheet.function.**:catsheet.table.**:catsheet.workbook.**:org.apache.poi.ss.formula.FormulaParser",
                  "--keep_going=20",
                  "-timeout=20",
                  "-max_total_time=" + arguments[0],
                  "-artifact_prefix=" + target + "-",
                  target)
              .directory(corpus.getParent().toFile())
              .inheritIO()
              .start();
      worst = Math.max(worst, jazzer.waitFor());
    }
    System.exit(worst);
  }

  private static List<byte[]> seedsOf(String target) throws IOException {
    Stream<String> examples = Catalogue.functions().stream().map(WorksheetFunction::example);
    Formulas formulas = new Formulas(new Calculator(Limits.configured()));
    Stream<String> texts =
        switch (target) {
          case "modelText" ->
              examples
                  .map(example -> formulas.evaluate(example, Map.of()))
                  .flatMap(
                      value ->
                          value instanceof Value.Text model
                              ? Stream.of(model.text())
                              : Stream.empty());
          case "formula" ->
              Stream.concat(
                  examples.filter(example -> example.length() < 60),
                  Stream.of(
                      "LET(x,SEQUENCE(3,2,1,1),SUM(SORT(x,2,-1))&\"a\")",
                      "IF(1<2,-2%^3,#N/A)",
                      "INDEX(UNIQUE({1,2;3,4}),1,1)",
                      "FILTER({1;2},{TRUE;FALSE},0)",
                      "TAKE(DROP(HSTACK(1,VSTACK(2,3)),1),-1)",
                      "PERCENTILE.INC({1,2},0.5)+LOGNORM.INV(0.1,1,2)",
                      "@Sheet1!A1#+Losses[Loss]",
                      "TEXT(DATE(2020,1,2),\"0.0\")",
                      "XLOOKUP(1,{1},{2})",
                      "CHOOSE(2,MATCH(1,{1},0),REPT(\"a\",2))"));
          default ->
              Stream.of(
                  "Date,Loss,Rate\n2021-02-13,100,0.1\n20220304,\"$1,200.50\",1e-3\nTotal,1300,\n",
                  "\uFEFFsep=;\nTitle\n\nloss;DATE\n1.200,5 €;13.02.2021\n(3);4 Mar 2021\nTBD;March 4, 2021 10:00\n",
                  "Date\tLoss\tYear\r\n1/2/24\t5%\t1\r\n44000\t1 000\t2\r\n");
        };
    List<byte[]> seeds = new ArrayList<>(texts.map(text -> text.getBytes(UTF_8)).toList());
    if (target.equals("dataFile")) {
      seeds.add("Date,Loss\n2021-02-13,1\n".getBytes(StandardCharsets.UTF_16));
      seeds.add(workbook());
    }
    return seeds;
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      XSSFSheet sheet = book.createSheet();
      XSSFRow headers = sheet.createRow(0);
      headers.createCell(0).setCellValue("Date");
      headers.createCell(1).setCellValue("Loss");
      XSSFRow row = sheet.createRow(1);
      row.createCell(0).setCellValue(44_000);
      row.createCell(1).setCellValue(5);
      book.write(bytes);
    }
    return bytes.toByteArray();
  }
}
