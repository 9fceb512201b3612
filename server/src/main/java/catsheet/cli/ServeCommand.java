package catsheet.cli;

import catsheet.function.Calculator;
import catsheet.function.Limits;
import catsheet.function.Product;
import catsheet.http.CatsheetServer;
import catsheet.http.HomeFiles;
import catsheet.http.LocalCertificate;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code catsheet serve}. */
@Command(
    name = "serve",
    description = "Serves the Excel add-in and its calculations to this computer, until stopped.")
final class ServeCommand implements Callable<Integer> {
  private static final int HTTPS_PORT = 8443;
  private static final int HTTP_PORT = 8080;
  private static final int HIGHEST_PORT = 65_535;

  @ParentCommand private Main main;
  @Spec private CommandSpec command;

  @Option(
      names = "--port",
      paramLabel = "N",
      description =
          "Default: " + HTTPS_PORT + ", or " + HTTP_PORT + " with --http. 0 picks a free port.")
  private Integer port;

  @Option(names = "--http", description = "Plain HTTP, for scripts and for use behind a proxy.")
  private boolean http;

  @Override
  public Integer call() {
    int wantedPort = wantedPort();
    Calculator calculator = new Calculator(Limits.configured());
    Path home = main.home().toAbsolutePath().normalize();
    Optional<LocalCertificate> certificate =
        http
            ? Optional.empty()
            : Optional.of(LocalCertificate.keptIn(home, Instant.now(), this::notice));
    try (CatsheetServer server = CatsheetServer.start(wantedPort, certificate, calculator)) {
      // Under --http the saved manifest is left alone: a script must not redirect the user's Excel.
      String nextSteps =
          certificate.isPresent()
              ? SetupSteps.forExcel(
                  System.getProperty("os.name"),
                  certificate.get().file(),
                  HomeFiles.saveManifest(home, server.manifest()))
              : SetupSteps.forScripts(server.origin());
      PrintWriter out = command.commandLine().getOut();
      out.println("Catsheet " + Product.VERSION + " is serving at " + server.origin());
      out.println();
      nextSteps.lines().forEach(out::println);
      out.println();
      out.println("Leave this running while you work. Ctrl+C stops it.");
      out.flush();
      server.join();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    return ExitCode.DONE;
  }

  private int wantedPort() {
    if (port == null) {
      return http ? HTTP_PORT : HTTPS_PORT;
    }
    if (port < 0 || port > HIGHEST_PORT) {
      throw new ParameterException(
          command.commandLine(),
          "--port must be from 0 to " + HIGHEST_PORT + ", but is " + port + ".");
    }
    return port;
  }

  private void notice(String message) {
    command.commandLine().getErr().println("catsheet: " + message);
  }
}
