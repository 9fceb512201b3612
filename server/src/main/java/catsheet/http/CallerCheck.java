package catsheet.http;

import java.util.Locale;
import java.util.Set;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;

/** Keeps the pages of other sites, open in the user's browser, from setting the server to work. */
final class CallerCheck {
  private static final Set<String> LOOPBACK_NAMES = Set.of("localhost", "127.0.0.1", "[::1]");
  private static final Set<String> OTHER_SITES = Set.of("cross-site", "same-site");

  private CallerCheck() {}

  static void require(Request request) {
    // The browser sets this itself, so it stays true behind a proxy. Scripts do not send it.
    String site = request.getHeaders().get("Sec-Fetch-Site");
    boolean fromOtherSite = site != null && OTHER_SITES.contains(site);
    // Plain HTTP may be behind a proxy, whose public name this server does not know.
    boolean isDirect = request.getConnectionMetaData().isSecure();
    if (fromOtherSite || (isDirect && !namesThisServer(request))) {
      throw new Rejection(
          HttpStatus.FORBIDDEN_403,
          "This server calculates only for its own add-in and for scripts that call it as"
              + " localhost.");
    }
  }

  private static boolean namesThisServer(Request request) {
    String origin = request.getHeaders().get(HttpHeader.ORIGIN);
    String host = request.getHeaders().get(HttpHeader.HOST);
    return LOOPBACK_NAMES.contains(Request.getServerName(request).toLowerCase(Locale.ROOT))
        && (origin == null || origin.equalsIgnoreCase("https://" + host));
  }
}
