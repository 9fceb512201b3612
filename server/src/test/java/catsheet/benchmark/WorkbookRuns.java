package catsheet.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Whole commands, each in a new process with a 1 GB heap. */
final class WorkbookRuns {
  private static final String BOOK = "../templates/cat-bond.xlsx";

  private WorkbookRuns() {}

  static void report() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("catsheet");
    Path list = folder.resolve("list.csv");
    try {
      for (int deals : List.of(100, 1000)) {
        write(
            list,
            "Attachment,Exhaustion",
            deals,
            row -> (12_000 + 7 * row) + "," + (25_000 + 11 * row));
        time(
            "batch of " + deals + " deals",
            folder,
            "batch",
            BOOK,
            "--each",
            list.toString(),
            "--out",
            folder.resolve("deals").toString());
      }
      for (int losses : List.of(10_000, 100_000)) {
        SplittableRandom random = new SplittableRandom(1);
        write(
            list,
            "Date,Loss",
            losses,
            row ->
                LocalDate.of(1990, 1, 1).plusDays(random.nextInt(12_000))
                    + ","
                    + Math.exp(random.nextGaussian(2, 1)));
        time(
            "refresh with " + losses + " losses",
            folder,
            "refresh",
            BOOK,
            "--data",
            "Losses=" + list,
            "--set",
            "Threshold=0.01",
            "--out",
            folder.resolve("report.xlsx").toString());
      }
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static void write(Path file, String headers, int rows, IntFunction<String> row)
      throws IOException {
    Files.write(
        file, Stream.concat(Stream.of(headers), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  private static void time(String job, Path folder, String... arguments)
      throws IOException, InterruptedException {
    Path log = folder.resolve("gc.log");
    long start = System.nanoTime();
    Served.outputOf(
        Stream.concat(
                Stream.of(
                    Served.tool("java"),
                    "-Xmx1g",
                    "-Xlog:gc:file=" + log + "::filecount=0",
                    "-jar",
                    Served.JAR),
                Stream.of(arguments))
            .toArray(String[]::new));
    double seconds = (System.nanoTime() - start) / 1e9;
    int most =
        Pattern.compile("->(\\d+)M")
            .matcher(Files.readString(log))
            .results()
            .mapToInt(after -> Integer.parseInt(after.group(1)))
            .max()
            .orElse(0);
    Files.delete(log);
    System.out.printf(
        Locale.ROOT,
        "%-28s %6.1f s, at most %d MB of heap after a collection%n",
        job,
        seconds,
        most);
  }
}
