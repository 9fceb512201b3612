package catsheet;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real loss data, whose licences keep it out of the repository. It lies in a sibling folder. */
public final class SharedData {
  /** Tests run in the server module's folder. */
  public static final Path REPOSITORY = Path.of("..").toAbsolutePath().normalize();

  private SharedData() {}

  /** The data file of this name. Without it the test is skipped, or fails where CI=true. */
  public static Path file(String name) {
    Path file = REPOSITORY.resolveSibling("shared").resolve("data").resolve(name);
    if (Files.exists(file)) {
      return file;
    }
    String reason = "needs the real data file ../shared/data/" + name;
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort("Skipped: " + reason);
  }
}
