package catsheet.http;

import catsheet.numerics.Refusal;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;

/**
 * Where the server listens, and under what name.
 *
 * @param host the address to listen on; without one, both of localhost's
 * @param port 0 picks a free one
 * @param tls gives the current certificate; without it the server speaks plain HTTP
 * @param publicUrl the address that users reach it by, through a proxy or not
 */
public record Site(
    Optional<String> host, int port, Optional<Supplier<SSLContext>> tls, Optional<URI> publicUrl) {
  public Site {
    publicUrl = publicUrl.map(Site::originOf);
  }

  /** This computer's own server. */
  public static Site local(int port, Optional<Supplier<SSLContext>> tls) {
    return new Site(Optional.empty(), port, tls, Optional.empty());
  }

  /** Whether anyone but this computer's user may reach it. */
  public boolean isShared() {
    return publicUrl.isPresent()
        || host.filter(name -> !addressOf(name).isLoopbackAddress()).isPresent();
  }

  /** The address for the manifest. */
  URI origin(int boundPort) {
    String name =
        host.map(given -> given.contains(":") ? "[" + given + "]" : given).orElse("localhost");
    return publicUrl.orElseGet(
        () -> URI.create((tls.isPresent() ? "https" : "http") + "://" + name + ":" + boundPort));
  }

  /** Whether it listens on every address, none of which then names it. */
  public boolean isOnEveryAddress() {
    return host.filter(name -> addressOf(name).isAnyLocalAddress()).isPresent();
  }

  private static InetAddress addressOf(String host) {
    try {
      return InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException unknown) {
      throw Refusal.of(
          "--host must be an address of this computer, but \"%s\" is not known.", host);
    }
  }

  /** As a browser writes it in an Origin header. */
  private static URI originOf(URI url) {
    if (url.getHost() == null || !url.toString().matches("(?i)https?://[\\w.:\\[\\]-]+/?")) {
      throw Refusal.of(
          "--public-url must be a scheme and a host, such as https://catsheet.example, with no path, but is %s.",
          url);
    }
    return URI.create(
        url.toString()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("/$", "")
            .replaceFirst("^(https.*):443$|^(http:.*):80$", "$1$2"));
  }
}
