package catsheet.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import catsheet.http.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** The built jar, serving on loopback in a 512 MB heap from a home folder of its own. */
final class Served implements AutoCloseable {
  static final String JAR = Path.of("target", "catsheet.jar").toAbsolutePath().toString();
  private final Path home = Files.createTempDirectory("catsheet");
  private final Process process;
  private final URL evaluate;
  private final Map<String, String> tokens = new HashMap<>();

  /** A client with a token. */
  interface User {
    String post(byte[] request) throws IOException;
  }

  /** With users it is a shared server, and still on loopback. */
  Served(String... users) throws IOException {
    this("512m", List.of(users));
  }

  Served(String heap, List<String> users) throws IOException {
    System.setProperty("http.maxConnections", "100");
    List<String> command =
        new ArrayList<>(
            List.of(
                tool("java"),
                "-Xmx" + heap,
                "-jar",
                JAR,
                "serve",
                "--http",
                "--home",
                home.toString()));
    int port;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
    String origin = "http://localhost:" + port;
    command.add("--port=" + port);
    for (String user : users) {
      tokens.put(user, new Tokens(home).create(user));
    }
    if (!users.isEmpty()) {
      command.add("--public-url=" + origin);
    }
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    if (process.inputReader(UTF_8).readLine() == null) {
      throw new IOException("The server did not start.");
    }
    evaluate = URI.create(origin + "/v1/evaluate").toURL();
  }

  Path dataFolder() throws IOException {
    return Files.createDirectories(home.resolve("data"));
  }

  User user(String name) {
    return request -> post(request, tokens.get(name));
  }

  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  static String outputOf(String... command) throws IOException, InterruptedException {
    Process run =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(run.getInputStream().readAllBytes(), UTF_8);
    if (run.waitFor() != 0) {
      throw new IOException(
          String.join(" ", command) + " failed. docs/performance.md lists what it needs.");
    }
    return output;
  }

  static byte[] request(Stream<String> calls) {
    return calls.collect(Collectors.joining(",", "{\"calls\":[", "]}")).getBytes(UTF_8);
  }

  String post(byte[] request) throws IOException {
    return post(request, "none");
  }

  /** An error would be timed as if it were an answer, so it is thrown. */
  private String post(byte[] request, String token) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) evaluate.openConnection();
    connection.setRequestProperty("Authorization", "Bearer " + token);
    connection.setDoOutput(true);
    connection.getOutputStream().write(request);
    try (InputStream body = connection.getInputStream()) {
      String reply = new String(body.readAllBytes(), UTF_8);
      if (reply.contains("\"error\"")) {
        throw new IOException(reply);
      }
      return reply;
    }
  }

  /** The median time of the requests sent in the last third of so many seconds. */
  double millisOf(Supplier<byte[]> requests, int seconds) throws IOException {
    List<Double> millis = new ArrayList<>();
    for (long begun = System.nanoTime();
        System.nanoTime() - begun < seconds * 1e9 || millis.isEmpty(); ) {
      byte[] request = requests.get();
      long start = System.nanoTime();
      post(request);
      if (start - begun > seconds * 2e9 / 3) {
        millis.add((System.nanoTime() - start) / 1e6);
      }
    }
    return percentile(millis, 0.5);
  }

  static double percentile(Collection<Double> values, double share) {
    return values.stream().sorted().skip((long) (share * values.size())).findFirst().orElseThrow();
  }

  /** The heap in use after a full collection. */
  long liveMegabytes() throws IOException, InterruptedException {
    String histogram =
        outputOf(tool("jcmd"), Long.toString(process.pid()), "GC.class_histogram").strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) >> 20;
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    PathUtils.deleteDirectory(home);
  }
}
