package catsheet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ServeCommandTest {
  @TempDir private Path home;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... arguments) {
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(arguments);
  }

  /** Serves until the instructions are printed, and gives the exit code. */
  private int serveBriefly(String... arguments) throws Exception {
    FutureTask<Integer> serving = new FutureTask<>(() -> run(arguments));
    Thread thread = new Thread(serving);
    thread.start();
    while (!out.toString().contains("Ctrl+C") && !serving.isDone()) {
      Thread.sleep(10);
    }
    thread.interrupt();
    return serving.get();
  }

  @Test
  void printsItsAddressAndLeavesAManifestThatPointsThere() throws Exception {
    assertThat(serveBriefly("serve", "--port", "0", "--home", home.toString())).isZero();

    Matcher address = Pattern.compile("https://localhost:[1-9]\\d+").matcher(out.toString());
    assertThat(address.find()).as(out.toString()).isTrue();
    Path manifest = home.resolve("manifest").resolve("catsheet.xml");
    assertThat(manifest).content().contains(address.group() + "/functions.json");
    assertThat(out.toString())
        .contains(manifest.toString(), home.resolve("localhost.crt").toString());
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void plainHttpLeavesTheHomeFolderAlone() throws Exception {
    assertThat(serveBriefly("serve", "--http", "--port", "0", "--home", home.toString())).isZero();

    assertThat(out.toString()).containsPattern("http://localhost:[1-9]\\d+");
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void aPortInUseIsOneMessage() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getAllByName("127.0.0.1")[0])) {
      String port = Integer.toString(taken.getLocalPort());

      assertThat(run("serve", "--http", "--port", port)).isEqualTo(ExitCode.FAILED);

      assertThat(err.toString().lines()).singleElement().asString().contains(port, "--port");
      assertThat(out.toString()).isEmpty();
    }
  }

  @Test
  void aHomeThatCannotBeWrittenIsOneMessage() throws IOException {
    Path file = Files.writeString(home.resolve("notes.txt"), "mine");

    assertThat(run("serve", "--port", "0", "--home", file.toString())).isEqualTo(ExitCode.FAILED);

    assertThat(err.toString().lines())
        .singleElement()
        .asString()
        .contains("notes.txt is not a folder", "--home");
    assertThat(file).hasContent("mine");
  }

  @Test
  void anImpossiblePortIsWrongUsage() {
    assertThat(run("serve", "--port", "70000")).isEqualTo(ExitCode.WRONG_USAGE);
    assertThat(err.toString()).startsWith("--port must be from 0 to 65535, but is 70000.");
  }

  @ParameterizedTest
  @CsvSource({"Windows 11, -addstore Root", "Mac OS X, add-trusted-cert", "Linux, nssdb"})
  void eachSystemGetsItsOwnStepsWithThePathQuoted(String system, String command) {
    assertThat(SetupSteps.forExcel(system, Path.of("my home.crt"), Path.of("catsheet.xml")))
        .contains(command, "\"my home.crt\"", "catsheet.xml");
  }
}
