package catsheet.cli;

import catsheet.function.Calculator;
import catsheet.function.Product;
import catsheet.http.CatsheetServer;
import catsheet.http.HomeFiles;
import catsheet.http.LocalCertificate;
import catsheet.http.Rehearsal;
import catsheet.http.Services;
import catsheet.http.Site;
import catsheet.http.Tls;
import catsheet.http.Tokens;
import catsheet.schedule.Jobs;
import catsheet.schedule.Scheduler;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.SSLContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code catsheet serve}. */
@Command(
    name = "serve",
    description =
        "Serves the Excel add-in and its calculations, and runs the scheduled jobs, until stopped.",
    sortOptions = false)
final class ServeCommand implements Callable<Integer> {
  static final int HTTPS_PORT = 8443;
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

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Listens here and not on localhost. Others can then reach it, so it needs tokens.")
  private String host;

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "The address that users reach it by, such as a proxy's. It then needs tokens.")
  private URI publicUrl;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "A company certificate with its chain: PEM, .p12 or .pfx.")
  private Path certificate;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "The key of a PEM certificate, if it is in a file of its own.")
  private Path key;

  @Override
  public Integer call() {
    Site site = site();
    CountDownLatch stopAsked = new CountDownLatch(1);
    CompletableFuture<Void> stopped = new CompletableFuture<>();
    Calculator calculator = main.calculator();
    try (Jobs jobs = new Jobs(main.settings(), calculator);
        Scheduler scheduler = new Scheduler(jobs);
        CatsheetServer server =
            CatsheetServer.start(
                site, new Services(calculator, jobs, scheduler::start, new Tokens(main.home())))) {
      // Only now: a second server that fails to get the port must not run the jobs.
      scheduler.begin();
      // The process ends when its hooks do, so this one waits for the requests and jobs to wind up.
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    stopAsked.countDown();
                    stopped.join();
                  }));
      announce(site, server, jobs.settings().jobs().size());
      Rehearsal.begin(calculator);
      stopAsked.await();
    } catch (InterruptedException interrupted) {
      // It too means stop, and the flag would only cut the winding up short.
    } finally {
      stopped.complete(null);
    }
    return ExitCode.DONE;
  }

  private Site site() {
    if (port != null && (port < 0 || port > HIGHEST_PORT)) {
      throw wrongUsage("--port must be from 0 to " + HIGHEST_PORT + ", but is " + port + ".");
    }
    if (certificate == null ? key != null : http) {
      throw wrongUsage("--key goes with --certificate, and --http with neither.");
    }
    Site site =
        new Site(
            Optional.ofNullable(host),
            port != null ? port : http ? HTTP_PORT : HTTPS_PORT,
            http ? Optional.empty() : Optional.of(this::tls),
            Optional.ofNullable(publicUrl));
    if (site.isOnEveryAddress() && publicUrl == null) {
      throw wrongUsage("--host " + host + " needs --public-url, for the manifest to name.");
    }
    if (site.isShared() && !http && certificate == null) {
      throw wrongUsage(
          "Catsheet's own certificate is for localhost only. Give a shared server --certificate, or --http behind a proxy.");
    }
    return site;
  }

  private SSLContext tls() {
    return certificate == null
        ? localCertificate().tlsContext()
        : Tls.fromFiles(
            certificate,
            Optional.ofNullable(key),
            System.getenv().getOrDefault("CATSHEET_KEY_PASSWORD", ""));
  }

  private LocalCertificate localCertificate() {
    return LocalCertificate.keptIn(
        main.home(),
        Instant.now(),
        message -> command.commandLine().getErr().println("catsheet: " + message));
  }

  private void announce(Site site, CatsheetServer server, int jobs) {
    String nextSteps;
    if (site.isShared()) {
      nextSteps = SetupSteps.forTeams(server.origin(), server.port());
    } else if (http) {
      // The saved manifest is left alone: a script must not redirect the user's Excel.
      nextSteps = SetupSteps.forScripts(server.origin());
    } else {
      nextSteps =
          SetupSteps.forExcel(
              System.getProperty("os.name"),
              certificate == null ? LocalCertificate.fileIn(main.home()) : certificate,
              HomeFiles.saveManifest(main.home(), server.manifest()));
    }
    PrintWriter out = command.commandLine().getOut();
    out.println("Catsheet " + Product.VERSION + " is serving at " + server.origin());
    out.println();
    nextSteps.lines().forEach(out::println);
    out.println();
    if (jobs > 0) {
      out.println("Scheduled jobs: " + jobs + ". \"catsheet jobs\" shows how they go.");
    }
    out.println("Leave this running while you work. Ctrl+C stops it.");
    out.flush();
  }

  private ParameterException wrongUsage(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
