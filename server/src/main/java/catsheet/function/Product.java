package catsheet.function;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** What the manifest, saved workbooks and the command line must agree on. */
public final class Product {
  /** The prefix of every worksheet function. */
  public static final String NAMESPACE = "CAT";

  /** Saved workbooks find the add-in by this id, so it can never change. */
  public static final String ADD_IN_ID = "6f1d7c52-93b4-4e0a-8c57-2a9be4d1c3f8";

  /** The release, as major.minor.patch. */
  public static final String VERSION = readVersion();

  private Product() {}

  private static String readVersion() {
    try (InputStream text = Product.class.getResourceAsStream("/catsheet/version.txt")) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
