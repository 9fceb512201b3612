package catsheet.benchmark;

import catsheet.Cat;
import catsheet.function.Value;
import com.google.gson.Gson;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Catsheet beside its peers: each job's time, error and ratio, and its goal. */
final class Goals {
  private static final Gson GSON = new Gson();

  private Goals() {}

  static void report() throws Exception {
    Map<String, Peer> peers = Peer.runAll();
    inProcess(peers);
    overHttp(peers);
  }

  private static void line(String job, double millis, String remark, Object... values) {
    System.out.printf(
        Locale.ROOT,
        "%-28s %9.3f ms  %s%n",
        job,
        millis,
        String.format(Locale.ROOT, remark, values));
  }

  private static void inProcess(Map<String, Peer> peers) throws Exception {
    GoalBenchmark jobs = new GoalBenchmark();
    Peer reference = peers.get("reference");
    for (String peer : List.of("actuar", "scipy")) {
      line(
          "surface, " + peer,
          peers.get(peer).millis(),
          "error %.1e",
          reference.gapTo(peers.get(peer).results()));
    }
    double surface = Benchmarks.millisOf("surface");
    line(
        "surface, in process",
        surface,
        "error %.1e; %.1f times SciPy's speed (goal 4), %.0f times actuar's (goal 1000)",
        reference.gapTo(((Value.Grid) jobs.surface()).cells().stream().map(Cat::numberIn).toList()),
        peers.get("scipy").millis() / surface,
        peers.get("actuar").millis() / surface);
    for (String family : List.of("lognormal", "burr")) {
      Peer peer = peers.get(family);
      double fit = Benchmarks.millisOf(family);
      line(family + ", fitdistrplus", peer.millis(), "log-likelihood %.6f", peer.results().get(0));
      line(
          family + ", in process",
          fit,
          "log-likelihood %.6f; %.1f times its speed (goal 20)",
          jobs.logLikelihood(family),
          peer.millis() / fit);
    }
    Peer numpy = peers.get("numpy");
    double exact = Cat.number("CDF", GoalBenchmark.newSeason(), 2e10);
    double onAll = Benchmarks.millisOf("simulation");
    double onOne = Benchmarks.millisOf("simulationOnOneCore");
    line("100,000 paths, NumPy", numpy.millis(), "error %.1e", numpy.gapTo(List.of(exact)));
    line("100,000 paths, one core", onOne, "%.1f times NumPy's speed", numpy.millis() / onOne);
    line(
        "100,000 paths, all cores",
        onAll,
        "error %.1e; %.1f times NumPy's speed (goal 3), %.2f times one core's (goal 1.8 on two)",
        Math.abs(Cat.numberIn(jobs.simulation()) - exact),
        numpy.millis() / onAll,
        onOne / onAll);
  }

  private static void overHttp(Map<String, Peer> peers) throws Exception {
    long start = System.nanoTime();
    try (Served server = new Served()) {
      server.post(Served.request(Stream.of(surface())));
      line("serve to its first surface", (System.nanoTime() - start) / 1e6, "(goal 2000)");
      double surface = server.millisOf(() -> Served.request(Stream.of(surface())), 15);
      line(
          "surface, over HTTP",
          surface,
          "%.1f times SciPy's speed (goal 2)",
          peers.get("scipy").millis() / surface);
      double many = server.millisOf(() -> layers(50), 12);
      double few = server.millisOf(() -> layers(1), 3);
      byte[] same = layers(50);
      line("200 models, a layer each", few, "");
      line(
          "200 models, 50 layers each",
          many,
          "%.1f times that cost (goal 4 at most, and 1000 ms)",
          many / few);
      line("the same batch again", server.millisOf(() -> same, 3), "(goal 100)");
      System.out.println("50 clients for a minute: " + new Crowd(server).run() + " (goal 50)");
    }
  }

  static String call(String function, Object... arguments) {
    return GSON.toJson(Map.of("fn", function, "args", arguments));
  }

  static String surface() {
    return call(
        "CDF",
        GoalBenchmark.newSeason(),
        Arrays.stream(GoalBenchmark.LEVELS).mapToObj(List::of).toList(),
        List.of(GoalBenchmark.HORIZONS));
  }

  /**
   * A call for each cell: the lowest so many layers of a tower from 15 to 65 billion, on 200 new
   * models.
   */
  private static byte[] layers(int count) {
    return Served.request(
        Stream.generate(GoalBenchmark::newSeason)
            .limit(200)
            .flatMap(
                season ->
                    IntStream.range(0, count)
                        .mapToObj(layer -> call("LAYER.LOSS", season, 15e9 + layer * 1e9, 1e9))));
  }
}
