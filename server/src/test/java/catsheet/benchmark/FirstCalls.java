package catsheet.benchmark;

import catsheet.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Jobs as a user first meets them, each on a server that has stood for half a minute, in a 1 GB
 * heap.
 */
final class FirstCalls {
  private static final int STANDING_MILLIS = 30_000;
  private static final String HURRICANES = "elt(\"UShurricane.csv\")";
  private static final String YEARS = "ylt(\"" + LongTables.FILE + "\", 100000)";

  private FirstCalls() {}

  static void report() throws IOException, InterruptedException {
    System.out.println("\nAs first met, on a server that has stood for 30 seconds");
    double[] scipy =
        LongTables.figuresOf(
            "/usr/bin/python3",
            "../benchmarks/peers.py",
            "first",
            SharedData.file("UShurricane.csv").toString());
    surface(scipy[0]);
    hurricanes(scipy[1]);
    treaties();
    longTable();
  }

  private static Served standing() throws IOException, InterruptedException {
    Served server = new Served("1g", List.of());
    Thread.sleep(STANDING_MILLIS);
    return server;
  }

  private static double millisOf(Served server, Stream<String> calls) throws IOException {
    byte[] request = Served.request(calls);
    long start = System.nanoTime();
    server.post(request);
    return (System.nanoTime() - start) / 1e6;
  }

  private static double millisOf(Served server, String function, Object... arguments)
      throws IOException {
    return millisOf(server, Stream.of(Goals.call(function, arguments)));
  }

  private static void line(String job, double millis, String peer, double itsMillis, int goal) {
    System.out.printf(
        Locale.ROOT,
        "%-40s %8.1f ms. %s: %.1f ms, %.1f times as long (goal %d)%n",
        job,
        millis,
        peer,
        itsMillis,
        itsMillis / millis,
        goal);
  }

  private static void surface(double scipy) throws IOException, InterruptedException {
    // The client's own first calls are not the server's.
    try (Served other = new Served()) {
      other.millisOf(() -> Served.request(Stream.of(Goals.surface())), 5);
    }
    try (Served server = standing()) {
      List<Double> millis = new ArrayList<>();
      while (millis.size() < 50) {
        millis.add(millisOf(server, Stream.of(Goals.surface())));
      }
      System.out.printf(Locale.ROOT, "%-40s %8.1f ms%n", "The first surface", millis.get(0));
      line(
          "The surface, calls 10 to 50",
          Served.percentile(millis.subList(9, 50), 0.5),
          "SciPy",
          scipy,
          2);
    }
  }

  private static void hurricanes(double scipy) throws IOException, InterruptedException {
    try (Served server = standing()) {
      Files.copy(
          SharedData.file("UShurricane.csv"), server.dataFolder().resolve("UShurricane.csv"));
      System.out.printf(
          Locale.ROOT,
          "%-40s %8.1f ms%n",
          "Reading the hurricanes",
          millisOf(server, "ELT", "UShurricane.csv"));
      line("Their EP.CURVE", millisOf(server, "EP.CURVE", HURRICANES), "SciPy", scipy, 1);
      line(
          "A blend's value at risk",
          millisOf(
              server,
              "RISK.VAR",
              "blend({%s; rescaled(%1$s, 1.1, 1.2)})".formatted(HURRICANES),
              0.99),
          "SciPy",
          scipy,
          1);
      line(
          "An annual bond",
          millisOf(
              server,
              "BOND.PRICE",
              "bond(20000000, 3, 30000000, 0.08, , \"annual\")",
              HURRICANES,
              0.04),
          "SciPy",
          scipy,
          1);
      line(
          "A reinstated layer",
          millisOf(server, "TREATY.PRICE", "treaty(5000000, 5000000, , , , {1})", HURRICANES),
          "SciPy",
          scipy,
          1);
    }
  }

  private static void treaties() throws IOException, InterruptedException {
    try (Served server = standing()) {
      Path file = LongTables.write(server.dataFolder().resolve(LongTables.FILE), 1_000_000);
      double numpy =
          LongTables.figuresOf("/usr/bin/python3", "../benchmarks/books.py", file.toString(), "5")[
              0];
      double millis = 0;
      for (int sheet = 0; sheet <= 5; sheet++) {
        int added = sheet;
        millis =
            millisOf(
                server,
                IntStream.range(0, 50)
                    .mapToDouble(i -> 2e4 * Math.pow(1.026, 4 * i) + added)
                    .mapToObj(
                        limit ->
                            Goals.call(
                                "TREATY.PRICE",
                                "treaty(%s, %1$s, , , , {1})".formatted(limit),
                                YEARS)));
      }
      line("50 treaties after five other sheets", millis, "NumPy", numpy, 10);
    }
  }

  private static void longTable() throws IOException, InterruptedException {
    try (Served server = standing()) {
      Path file = LongTables.write(server.dataFolder().resolve(LongTables.FILE), 10_000_000);
      double pandas =
          LongTables.figuresOf("/usr/bin/python3", "../benchmarks/tables.py", file.toString())[0];
      line("Ten million rows to a curve", millisOf(server, "EP.CURVE", YEARS), "pandas", pandas, 1);
    }
  }
}
