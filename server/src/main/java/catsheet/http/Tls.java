package catsheet.http;

import catsheet.numerics.Refusal;
import catsheet.table.UserFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.util.encoders.DecoderException;

/** Turns keys and certificates into what a server presents. */
public final class Tls {
  private static final long MOST_BYTES = 1 << 20;

  private Tls() {}

  /**
   * A company's certificate with its chain: PEM, with the key in it or in a file of its own, or
   * else PKCS #12.
   */
  public static SSLContext fromFiles(Path certificate, Optional<Path> key, String password) {
    UserFile file = UserFile.read(certificate, MOST_BYTES);
    List<PrivateKey> keys = new ArrayList<>();
    List<X509Certificate> chain = new ArrayList<>();
    try {
      if (file.name().matches("(?i).*\\.(?:p12|pfx)")) {
        readStore(file, password.toCharArray(), keys, chain);
      } else {
        readPem(
            file.text() + "\n" + key.map(path -> UserFile.read(path, MOST_BYTES).text()).orElse(""),
            keys,
            chain);
      }
      if (keys.isEmpty() || chain.isEmpty()) {
        throw Refusal.of(
            "%s needs a PEM certificate and a key without a password, in it or named by --key; or use a .p12 or .pfx file.",
            certificate);
      }
      if (!belongTogether(keys.get(0), chain.get(0))) {
        throw Refusal.of("The key is not that of the first certificate in %s.", certificate);
      }
    } catch (IOException | GeneralSecurityException | DecoderException unreadable) {
      throw Refusal.of(
          "%s or its key cannot be read (%s). A .p12 or .pfx file's password goes in CATSHEET_KEY_PASSWORD.",
          certificate, unreadable.getMessage());
    }
    Instant expiry = chain.get(0).getNotAfter().toInstant();
    if (expiry.isBefore(Instant.now())) {
      throw Refusal.of("%s expired at %s.", certificate, expiry);
    }
    return contextOf(keys.get(0), chain);
  }

  private static void readStore(
      UserFile file, char[] password, List<PrivateKey> keys, List<X509Certificate> chain)
      throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(file.open(), password);
    for (String alias : Collections.list(store.aliases())) {
      if (keys.isEmpty() && store.getKey(alias, password) instanceof PrivateKey found) {
        keys.add(found);
        Arrays.stream(store.getCertificateChain(alias))
            .map(X509Certificate.class::cast)
            .forEach(chain::add);
      }
    }
  }

  private static void readPem(String text, List<PrivateKey> keys, List<X509Certificate> chain)
      throws IOException, GeneralSecurityException {
    try (PEMParser parser = new PEMParser(new StringReader(text))) {
      for (Object item = parser.readObject(); item != null; item = parser.readObject()) {
        if (item instanceof X509CertificateHolder holder) {
          chain.add(new JcaX509CertificateConverter().getCertificate(holder));
        } else if ((item instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : item)
            instanceof PrivateKeyInfo info) {
          String algorithm =
              info.getPrivateKeyAlgorithm()
                      .getAlgorithm()
                      .equals(X9ObjectIdentifiers.id_ecPublicKey)
                  ? "EC"
                  : "RSA";
          keys.add(
              KeyFactory.getInstance(algorithm)
                  .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded())));
        }
      }
    }
  }

  static boolean belongTogether(PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    if (!key.getAlgorithm().equals(certificate.getPublicKey().getAlgorithm())) {
      return false;
    }
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }

  static SSLContext contextOf(PrivateKey key, List<X509Certificate> chain) {
    char[] noPassword = {};
    try {
      KeyStore inMemory = KeyStore.getInstance("PKCS12");
      inMemory.load(null, null);
      inMemory.setKeyEntry("server", key, noPassword, chain.toArray(Certificate[]::new));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(inMemory, noPassword);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException | IOException unusable) {
      throw Refusal.of(
          "The certificate cannot be used (%s). List the server's own first, then each that signed the one before.",
          unusable.getMessage());
    }
  }
}
