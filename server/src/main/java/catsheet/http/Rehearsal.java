package catsheet.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import catsheet.function.Calculator;
import catsheet.function.LossTable;
import catsheet.http.evaluate.EvaluateRoute;
import catsheet.http.exchange.Route;
import catsheet.http.queue.Capacity;
import catsheet.http.queue.Workload;
import catsheet.numerics.Deadline;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import catsheet.table.LossTableFile;
import catsheet.table.ReadOptions;
import catsheet.table.UserFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.eclipse.jetty.server.LocalConnector;
import org.eclipse.jetty.server.Server;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes everyday calls on made-up tables while nobody calculates, so that Java has compiled their
 * code before a user needs it. They go to a server of their own, which has no socket, and are
 * cancelled as soon as a real call starts.
 */
@Internal
public final class Rehearsal {
  private static final Logger LOG = LoggerFactory.getLogger(Rehearsal.class);
  private static final Duration QUIET = Duration.ofSeconds(1);
  private static final int ROUNDS = 8;

  private final Calculator real;
  private final Consumer<String> replies;
  private final SplittableRandom random = new SplittableRandom(1);
  private volatile Calculator own;

  Rehearsal(Calculator real, Consumer<String> replies) {
    this.real = real;
    this.replies = replies;
  }

  /** In the background, unless the setting catsheet.warmUp is false or there is only one core. */
  public static void begin(Calculator real) {
    if (Runtime.getRuntime().availableProcessors() > 1
        && !"false".equals(System.getProperty("catsheet.warmUp"))) {
      Thread thread =
          new Thread(
              () -> {
                try {
                  new Rehearsal(real, reply -> {}).run(ROUNDS);
                } catch (Exception | OutOfMemoryError failure) {
                  LOG.warn("The warm-up ended early: {}", Refusal.traceOf(failure));
                }
              },
              "warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private boolean isInTheWay() {
    return !real.isIdleFor(QUIET);
  }

  private void awaitQuiet() throws InterruptedException {
    while (isInTheWay()) {
      Thread.sleep(QUIET.toMillis() / 10);
    }
  }

  void run(int rounds) throws Exception {
    awaitQuiet();
    Server server = new Server();
    LocalConnector connector = new LocalConnector(server);
    server.addConnector(connector);
    try (EvaluateRoute route =
        new EvaluateRoute(
            (function, arguments, abandoned) -> own.call(function, arguments, abandoned),
            new Workload(real.limits(), Capacity.ofThisMachine()),
            result -> {})) {
      server.setHandler(
          new Routes(
              List.of(Route.post("/v1/evaluate", route)),
              new Gate(URI.create("http://localhost"), Optional.empty()),
              path -> Optional.empty(),
              (path, status, nanos) -> {},
              real.limits()));
      server.start();
      List<String> script = script();
      for (int round = 0; round < rounds; round++) {
        own =
            new Calculator(real.limits())
                .with(List.of(read("years.csv", years()), read("events.csv", events())))
                .stoppedBy(this::isInTheWay);
        for (String line : script) {
          play(line.split(" ", 2), connector);
        }
      }
    } finally {
      server.stop();
    }
  }

  /** Each line has how often to make a call, and the call, in which ~ stands for new digits. */
  private static List<String> script() throws IOException {
    try (InputStream text = Rehearsal.class.getResourceAsStream("/catsheet/rehearsal.txt")) {
      return new String(text.readAllBytes(), UTF_8).lines().toList();
    }
  }

  private void play(String[] line, LocalConnector connector) throws Exception {
    for (int times = Integer.parseInt(line[0]); times > 0; times--) {
      awaitQuiet();
      String body =
          "{\"calls\": ["
              + line[1].replace("~", Integer.toString(random.nextInt(100_000, 1_000_000)))
              + "]}";
      replies.accept(
          connector.getResponse(
              "POST /v1/evaluate HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: "
                  + body.length()
                  + "\r\n\r\n"
                  + body));
    }
  }

  private LossTable read(String name, String text) throws InterruptedException {
    while (true) {
      awaitQuiet();
      try {
        return new Deadline(real.limits().callTime(), this::isInTheWay)
            .run(
                () ->
                    LossTableFile.of(
                            UserFile.of(
                                Path.of(name), text.getBytes(UTF_8), real.limits().fileBytes()),
                            ReadOptions.NONE)
                        .table());
      } catch (Deadline.Passed cancelled) {
        LOG.debug("The warm-up gave way to a call.");
      }
    }
  }

  private String years() {
    StringBuilder text = new StringBuilder("YearID,EventID,DayID,GrossLoss\n");
    for (int row = 0; row < 50_000; row++) {
      text.append(row / 10 + 1)
          .append(',')
          .append(random.nextInt(1 << 28))
          .append(',')
          .append(random.nextInt(1, 366))
          .append(',')
          .append(loss())
          .append('.')
          .append(random.nextInt(10, 100))
          .append('\n');
    }
    return text.toString();
  }

  private String events() {
    StringBuilder text = new StringBuilder("EventID,Rate,Loss\n");
    for (int row = 1; row <= 10_000; row++) {
      text.append(row)
          .append(",0.000")
          .append(random.nextInt(100, 1000))
          .append(',')
          .append(Math.min(20_000_000, 10 * loss() + row))
          .append('\n');
    }
    return text.toString();
  }

  private long loss() {
    return Math.round(Math.exp(10 + 2 * random.nextGaussian()));
  }
}
