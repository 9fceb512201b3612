package catsheet.http;

import catsheet.function.Calculator;
import catsheet.function.Limits;
import catsheet.numerics.Refusal;
import java.net.URI;
import java.util.Optional;
import org.eclipse.jetty.server.Server;

/** The running server: the add-in's files and the calculation service, on loopback only. */
public final class CatsheetServer implements AutoCloseable {
  private final Server jetty = new Server();
  private final Workers workers;
  private final URI origin;

  CatsheetServer(
      int port,
      Optional<LocalCertificate> certificate,
      Calculation calculation,
      Limits limits,
      Capacity capacity) {
    int boundPort = Loopback.listen(jetty, port, certificate);
    origin = URI.create((certificate.isPresent() ? "https" : "http") + "://localhost:" + boundPort);
    workers = new Workers(calculation, capacity);
    jetty.setHandler(new Routes(origin, limits, new EvaluateRoute(workers, limits, capacity)));
    jetty.setErrorHandler(Replies::toJettyError);
    jetty.setStopAtShutdown(true);
    try {
      jetty.start();
    } catch (Exception failure) {
      close();
      throw Refusal.of("The server could not start: %s", failure.getMessage());
    }
  }

  /**
   * Starts a server that speaks HTTPS if it is given a certificate, else HTTP.
   *
   * @param port 0 picks a free one
   */
  public static CatsheetServer start(
      int port, Optional<LocalCertificate> certificate, Calculator calculator) {
    return new CatsheetServer(
        port, certificate, calculator::call, calculator.limits(), Capacity.ofThisMachine());
  }

  /** Where it answers, such as {@code https://localhost:8443}. */
  public URI origin() {
    return origin;
  }

  /** The add-in's manifest, which points Excel at this server. */
  public String manifest() {
    return AddInFiles.manifest(origin);
  }

  /** Waits until the server has stopped. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  @Override
  public void close() {
    try {
      jetty.stop();
    } catch (Exception failure) {
      throw new IllegalStateException("The server did not stop", failure);
    } finally {
      workers.stop();
    }
  }
}
