package catsheet.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import catsheet.function.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class LocalCertificateTest {
  private final Instant now = Instant.now();
  @TempDir private Path home;
  private final List<String> notices = new ArrayList<>();

  private LocalCertificate keptAt(Instant time) {
    return LocalCertificate.keptIn(home, time, notices::add);
  }

  private X509Certificate onDisk() throws Exception {
    try (InputStream pem = Files.newInputStream(home.resolve("localhost.crt"))) {
      return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(pem);
    }
  }

  @Test
  void meetsApplesRulesAndCanVouchForNoOtherHost() throws Exception {
    keptAt(now);
    X509Certificate made = onDisk();

    assertThat(((RSAPublicKey) made.getPublicKey()).getModulus().bitLength()).isEqualTo(2048);
    assertThat(made.getSigAlgName()).isEqualTo("SHA256withRSA");
    assertThat(Duration.between(made.getNotBefore().toInstant(), made.getNotAfter().toInstant()))
        .isLessThan(Duration.ofDays(825));
    String serverAuthentication = "1.3.6.1.5.5.7.3.1";
    assertThat(made.getExtendedKeyUsage()).containsExactly(serverAuthentication);
    assertThat(made.getSubjectAlternativeNames().stream().map(name -> (String) name.get(1)))
        .containsExactly("localhost", "127.0.0.1", "0:0:0:0:0:0:0:1");
    int notAnAuthority = -1;
    int certificateSigning = 5;
    assertThat(made.getBasicConstraints()).isEqualTo(notAnAuthority);
    assertThat(made.getKeyUsage()[certificateSigning]).isFalse();
  }

  @Test
  void isReusedInSilence() throws Exception {
    keptAt(now);
    X509Certificate first = onDisk();

    keptAt(now.plus(Duration.ofDays(700)));

    assertThat(onDisk()).isEqualTo(first);
    assertThat(notices).isEmpty();
  }

  @Test
  void theKeyIsItsOwnersAloneEvenAfterItWasOpenedUp() throws IOException {
    assumeTrue(home.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path key = home.resolve("localhost.key");
    keptAt(now);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");

    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-r--r--"));
    keptAt(now);

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");
  }

  @ParameterizedTest
  @CsvSource({"900, had expired", "810, about to expire", "-30, dated in the future"})
  void isRemadeWithANoticeWhenOutOfDate(int daysOld, String words) throws Exception {
    keptAt(now.minus(Duration.ofDays(daysOld)));

    keptAt(now);

    assertThat(notices).singleElement().asString().contains(words, "trust");
    assertThat(onDisk().getNotAfter().toInstant()).isAfter(now.plus(Duration.ofDays(800)));
    assertThat(onDisk().getNotBefore().toInstant()).isBefore(now);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost.crt, cut off",
    "localhost.key, cut off",
    "localhost.key, garbled",
    "localhost.crt, deleted",
    "localhost.key, deleted",
    "localhost.key, swapped"
  })
  void isRemadeWithANoticeWhenDamaged(String name, String damage, @TempDir Path other)
      throws IOException {
    keptAt(now);
    Path file = home.resolve(name);
    switch (damage) {
      case "cut off" -> Files.writeString(file, Files.readString(file).substring(0, 500));
      case "garbled" -> Files.writeString(file, Files.readString(file).replace('M', '!'));
      case "deleted" -> Files.delete(file);
      default -> {
        LocalCertificate.keptIn(other, now, notices::add);
        Files.copy(other.resolve(name), file, StandardCopyOption.REPLACE_EXISTING);
      }
    }

    keptAt(now);
    keptAt(now);

    assertThat(notices).singleElement().asString().contains("damaged");
  }

  @Test
  void aClientThatTrustsTheFileAcceptsItForLocalhostOnly() throws Exception {
    keptAt(now);
    try (CatsheetServer server = serve()) {
      String host = "Host: " + server.origin().getAuthority();

      assertThat(server.manifest()).contains("https://localhost:" + server.origin().getPort());
      assertThat(post(server, "localhost", host)).startsWith("HTTP/1.1 200");
      assertThat(post(server, "127.0.0.1", "Host: 127.0.0.1")).startsWith("HTTP/1.1 200");
      assertThatThrownBy(() -> post(server, "cat.example", host))
          .isInstanceOf(SSLHandshakeException.class);
    }
  }

  @Test
  void overHttpsAForeignHostOrOriginIsRefused() throws Exception {
    try (CatsheetServer server = serve()) {
      String host = "Host: " + server.origin().getAuthority();

      assertThat(post(server, "localhost", host + "\r\nOrigin: " + server.origin()))
          .startsWith("HTTP/1.1 200");
      assertThat(post(server, "localhost", host + "\r\nOrigin: https://cat.example"))
          .startsWith("HTTP/1.1 403");
      assertThat(post(server, "localhost", "Host: cat.example")).startsWith("HTTP/1.1 403");
    }
  }

  private CatsheetServer serve() {
    return CatsheetServer.start(
        Site.local(0, Optional.of(() -> keptAt(now).tlsContext())),
        TestServer.services(TestServer.NO_HOME, Limits.configured()));
  }

  /** Connects to loopback, and checks the certificate as a client that had asked for this name. */
  private String post(CatsheetServer server, String name, String headers) throws Exception {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry("catsheet", onDisk());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    int port = server.origin().getPort();
    try (Socket plain = new Socket(InetAddress.getLoopbackAddress(), port);
        SSLSocket tls =
            (SSLSocket) context.getSocketFactory().createSocket(plain, name, port, true)) {
      SSLParameters parameters = tls.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      tls.setSSLParameters(parameters);
      tls.getOutputStream()
          .write(TestServer.rawPost(headers, "{'calls': []}").getBytes(StandardCharsets.UTF_8));
      return TestServer.readAll(tls);
    }
  }

  @Test
  void aRunningServerTakesUpARenewedCertificate() throws Exception {
    try (CatsheetServer server = serve()) {
      Files.delete(home.resolve("localhost.crt"));
      server.renewCertificate();

      assertThat(notices).hasSize(1);
      assertThat(post(server, "localhost", "Host: localhost")).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void aCompanysCertificateIsTakenFromPemOrPkcs12WithItsOwnKeyOnly() throws Exception {
    KeyPair keys = SelfSigned.newKeys();
    X509Certificate certificate = SelfSigned.forLocalhost(keys, now);
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry(
        "company", keys.getPrivate(), "secret".toCharArray(), new X509Certificate[] {certificate});
    Path bundle = home.resolve("company.pfx");
    try (OutputStream file = Files.newOutputStream(bundle)) {
      store.store(file, "secret".toCharArray());
    }
    keptAt(now);
    Path otherKey = Files.move(home.resolve("localhost.key"), home.resolve("other.key"));
    Path pem = home.resolve("localhost.crt");
    Path key = home.resolve("company.key");
    for (Map.Entry<Path, Object> part :
        Map.<Path, Object>of(pem, certificate, key, keys.getPrivate()).entrySet()) {
      try (JcaPEMWriter file = new JcaPEMWriter(Files.newBufferedWriter(part.getKey()))) {
        file.writeObject(part.getValue());
      }
    }

    for (SSLContext tls :
        List.of(
            Tls.fromFiles(pem, Optional.of(key), ""),
            Tls.fromFiles(bundle, Optional.empty(), "secret"))) {
      try (CatsheetServer server =
          CatsheetServer.start(
              Site.local(0, Optional.of(() -> tls)),
              TestServer.services(home, Limits.configured()))) {
        assertThat(post(server, "localhost", "Host: localhost")).startsWith("HTTP/1.1 200");
      }
    }
    assertThatThrownBy(() -> Tls.fromFiles(pem, Optional.of(otherKey), ""))
        .hasMessageContaining("not that of");
    assertThatThrownBy(() -> Tls.fromFiles(pem, Optional.empty(), ""))
        .hasMessageContaining("--key");
    assertThatThrownBy(() -> Tls.fromFiles(bundle, Optional.empty(), "wrong"))
        .hasMessageContaining("CATSHEET_KEY_PASSWORD");
  }
}
