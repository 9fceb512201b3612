package catsheet.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.bouncycastle.util.io.pem.PemWriter;

/**
 * The certificate for localhost and its key, kept in the home folder so that it is trusted once.
 */
public final class LocalCertificate {
  private static final String CERTIFICATE_FILE = "localhost.crt";
  private static final String KEY_FILE = "localhost.key";

  /** It is replaced a little early, so that it does not expire under a server just started. */
  private static final Duration RENEWAL_MARGIN = Duration.ofDays(14);

  private final Path file;
  private final X509Certificate certificate;
  private final PrivateKey key;

  private LocalCertificate(Path home, X509Certificate certificate, PrivateKey key) {
    this.file = home.resolve(CERTIFICATE_FILE);
    this.certificate = certificate;
    this.key = key;
  }

  /**
   * The certificate kept in this folder, or a new one if that is missing or unusable.
   *
   * @param notice is told when a certificate that the user may have trusted has been replaced
   */
  public static LocalCertificate keptIn(Path home, Instant now, Consumer<String> notice) {
    if (!Files.exists(home.resolve(CERTIFICATE_FILE)) && !Files.exists(home.resolve(KEY_FILE))) {
      return make(home, now);
    }
    Optional<LocalCertificate> kept = read(home);
    Optional<String> fault =
        kept.isPresent() ? kept.get().faultAt(now) : Optional.of("was damaged or incomplete");
    if (fault.isEmpty()) {
      return kept.get();
    }
    LocalCertificate replacement = make(home, now);
    notice.accept(
        "The certificate for localhost "
            + fault.get()
            + ", so a new one has been made. Excel will not connect until you trust it.");
    return replacement;
  }

  /** The certificate in PEM form, which is what the user tells the system to trust. */
  public Path file() {
    return file;
  }

  /** Where {@link #file} is in this home folder. */
  public static Path fileIn(Path home) {
    return home.resolve(CERTIFICATE_FILE);
  }

  /** What a server presents. */
  public SSLContext tlsContext() {
    return Tls.contextOf(key, List.of(certificate));
  }

  /** The SHA-1 by which Windows and macOS name a trusted certificate. */
  public String thumbprint() {
    try {
      return HexFormat.of()
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("SHA-1").digest(certificate.getEncoded()));
    } catch (GeneralSecurityException unsupported) {
      throw new IllegalStateException("This Java cannot hash a certificate", unsupported);
    }
  }

  private Optional<String> faultAt(Instant now) {
    Instant expiry = certificate.getNotAfter().toInstant();
    if (now.isAfter(expiry)) {
      return Optional.of("had expired");
    }
    if (now.plus(RENEWAL_MARGIN).isAfter(expiry)) {
      return Optional.of("was about to expire");
    }
    return now.isBefore(certificate.getNotBefore().toInstant())
        ? Optional.of("was dated in the future")
        : Optional.empty();
  }

  private static LocalCertificate make(Path home, Instant now) {
    try {
      KeyPair keys = SelfSigned.newKeys();
      X509Certificate certificate = SelfSigned.forLocalhost(keys, now);
      HomeFiles.writeSecret(
          home.resolve(KEY_FILE), pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
      HomeFiles.writePublic(
          home.resolve(CERTIFICATE_FILE), pem("CERTIFICATE", certificate.getEncoded()));
      return new LocalCertificate(home, certificate, keys.getPrivate());
    } catch (GeneralSecurityException unsupported) {
      throw new IllegalStateException("This Java cannot make a certificate", unsupported);
    }
  }

  /** Empty if either file is missing or damaged, or the two do not belong together. */
  private static Optional<LocalCertificate> read(Path home) {
    byte[] certificateBytes = contentOf(home.resolve(CERTIFICATE_FILE));
    String keyText = new String(contentOf(home.resolve(KEY_FILE)), StandardCharsets.US_ASCII);
    LocalCertificate kept;
    try (PemReader keyReader = new PemReader(new StringReader(keyText))) {
      PemObject encodedKey = keyReader.readPemObject();
      if (encodedKey == null) {
        return Optional.empty();
      }
      kept =
          new LocalCertificate(
              home,
              (X509Certificate)
                  CertificateFactory.getInstance("X.509")
                      .generateCertificate(new ByteArrayInputStream(certificateBytes)),
              KeyFactory.getInstance("RSA")
                  .generatePrivate(new PKCS8EncodedKeySpec(encodedKey.getContent())));
      kept.checkSignatures();
    } catch (GeneralSecurityException | IOException | DecoderException damaged) {
      return Optional.empty();
    }
    try {
      // Restoring a backup or copying the folder may have opened the key to others.
      HomeFiles.restrictToOwner(home.resolve(KEY_FILE));
    } catch (IOException failure) {
      throw HomeFiles.refusal("protect", home.resolve(KEY_FILE), failure);
    }
    return Optional.of(kept);
  }

  private void checkSignatures() throws GeneralSecurityException {
    certificate.verify(certificate.getPublicKey());
    if (!Tls.belongTogether(key, certificate)) {
      throw new GeneralSecurityException("The key is another certificate's");
    }
  }

  private static byte[] contentOf(Path file) {
    try {
      return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    } catch (IOException failure) {
      throw HomeFiles.refusal("read", file, failure);
    }
  }

  private static String pem(String type, byte[] content) {
    StringWriter text = new StringWriter();
    try (PemWriter writer = new PemWriter(text)) {
      writer.writeObject(new PemObject(type, content));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }
}
