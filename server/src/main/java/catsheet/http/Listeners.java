package catsheet.http;

import catsheet.numerics.Refusal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/**
 * Listens on a site's address, or on one port of both 127.0.0.1 and ::1: localhost may be either.
 */
final class Listeners {
  private static final String IPV4 = "127.0.0.1";
  private static final String IPV6 = "::1";

  /** A port that is free on one address may be taken on the other. */
  private static final int TRIES_FOR_A_FREE_PORT = 10;

  private Listeners() {}

  /** Gives the server its bound connectors, and returns their port. */
  static int listen(Server server, Site site, Optional<SslContextFactory.Server> certificate) {
    int port = site.port();
    List<String> hosts =
        site.host().map(List::of).orElseGet(() -> hasIpv6() ? List.of(IPV4, IPV6) : List.of(IPV4));
    for (int tries = 1; ; tries++) {
      try {
        return bind(server, hosts, port, certificate);
      } catch (IOException failure) {
        if (port != 0 || tries == TRIES_FOR_A_FREE_PORT) {
          Throwable reason = failure.getCause() == null ? failure : failure.getCause();
          throw Refusal.of(
              "Cannot listen on port %s (%s). If Catsheet is already running there, use it or"
                  + " stop it; otherwise choose another port with --port.",
              port, reason.getMessage());
        }
      }
    }
  }

  private static int bind(
      Server server,
      List<String> hosts,
      int wantedPort,
      Optional<SslContextFactory.Server> certificate)
      throws IOException {
    List<ServerConnector> opened = new ArrayList<>();
    int port = wantedPort;
    try {
      for (String host : hosts) {
        ServerConnector connector = connector(server, certificate);
        connector.setHost(host);
        connector.setPort(port);
        connector.open();
        opened.add(connector);
        port = connector.getLocalPort();
      }
    } catch (IOException failure) {
      opened.forEach(ServerConnector::close);
      throw failure;
    }
    opened.forEach(server::addConnector);
    return port;
  }

  private static ServerConnector connector(
      Server server, Optional<SslContextFactory.Server> certificate) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    if (certificate.isEmpty()) {
      return new ServerConnector(server, new HttpConnectionFactory(http));
    }
    // The gate judges the Host header, and says what is wrong with it.
    http.addCustomizer(new SecureRequestCustomizer(/* sniHostCheck= */ false));
    return new ServerConnector(server, certificate.get(), new HttpConnectionFactory(http));
  }

  static boolean hasIpv6() {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getAllByName(IPV6)[0])) {
      return probe.isBound();
    } catch (IOException switchedOff) {
      return false;
    }
  }
}
