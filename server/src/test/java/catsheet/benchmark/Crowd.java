package catsheet.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fifty clients, each of which sends its next call as soon as it has its last answer. */
final class Crowd {
  private static final int CLIENTS = 50;
  private final Queue<Double> cheapMillis = new ConcurrentLinkedQueue<>();
  private final AtomicInteger answered = new AtomicInteger();
  private final AtomicInteger errors = new AtomicInteger();
  private final List<Long> liveMegabytes = new ArrayList<>();
  private final Served server;
  private volatile boolean isOver;

  Crowd(Served server) {
    this.server = server;
  }

  /** Runs for a minute, and says how it went. */
  String run() throws IOException, InterruptedException {
    List<Thread> clients =
        IntStream.range(0, CLIENTS)
            .mapToObj(seed -> new Thread(() -> client(new SplittableRandom(seed))))
            .toList();
    clients.forEach(Thread::start);
    try {
      for (int third = 0; third < 3; third++) {
        Thread.sleep(20_000);
        liveMegabytes.add(server.liveMegabytes());
      }
    } finally {
      isOver = true;
    }
    for (Thread client : clients) {
      client.join();
    }
    return "%d calls, %d errors; live heap each 20 s %s MB; a cheap call's median %.1f ms, 99th percentile %.1f ms"
        .formatted(
            answered.get(),
            errors.get(),
            liveMegabytes,
            Served.percentile(cheapMillis, 0.5),
            Served.percentile(cheapMillis, 0.99));
  }

  private void client(SplittableRandom random) {
    while (!isOver) {
      int percent = random.nextInt(100);
      byte[] request = Served.request(Stream.of(callAt(percent, random)));
      long start = System.nanoTime();
      try {
        server.post(request);
        answered.incrementAndGet();
        if (percent < 60) {
          cheapMillis.add((System.nanoTime() - start) / 1e6);
        }
      } catch (IOException failure) {
        errors.incrementAndGet();
      }
    }
  }

  private static String callAt(int percent, SplittableRandom random) {
    String season = GoalBenchmark.newSeason();
    if (percent < 60) {
      return Goals.call("RISK.VAR", "exponential(" + random.nextDouble(1, 9) + ")", 0.99);
    }
    if (percent < 75) {
      return Goals.call("BOND.PRICE", "bond(2e10, 3, 3e10, 0.08)", season, 0.04);
    }
    if (percent < 85) {
      return Goals.surface();
    }
    if (percent < 92) {
      return Goals.call("RISK.CVAR", season, 0.995);
    }
    return percent < 99
        ? Goals.call(
            "FIT",
            List.of(random.doubles(400).map(share -> Math.pow(1 - share, -0.7)).toArray()),
            "gpd-excess",
            1)
        : Goals.call("CDF", season, 2e10, 1, "mc");
  }
}
