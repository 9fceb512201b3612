package catsheet.function;

import catsheet.numerics.Refusal;
import java.time.Duration;

/**
 * How much one request, call or file may ask of the machine.
 *
 * @param fileBytes the size of a workbook or data file, unpacked
 * @param cacheBytes the memory that remembered results may hold
 */
public record Limits(
    long requestBytes,
    int requestCalls,
    int modelDepth,
    int resultCells,
    Duration callTime,
    long fileBytes,
    long cacheBytes) {
  private static final long MEGABYTE = 1 << 20;

  /** The defaults, each overridden by a system property such as {@code catsheet.callSeconds}. */
  public static Limits configured() {
    return new Limits(
        setting("requestMegabytes", 32) * MEGABYTE,
        setting("requestCalls", 50_000),
        setting("modelDepth", 32),
        setting("resultCells", 250_000),
        Duration.ofSeconds(setting("callSeconds", 30)),
        setting("fileMegabytes", 200) * MEGABYTE,
        setting("cacheMegabytes", 32) * MEGABYTE);
  }

  /** The same limits with another time for each call. */
  public Limits withCallTime(Duration time) {
    return new Limits(
        requestBytes, requestCalls, modelDepth, resultCells, time, fileBytes, cacheBytes);
  }

  private static int setting(String name, int standard) {
    String text = System.getProperty("catsheet." + name);
    if (text == null) {
      return standard;
    }
    if (!text.matches("[1-9][0-9]{0,8}")) {
      throw Refusal.of(
          "The setting catsheet.%s must be a whole number above 0, but is \"%s\".", name, text);
    }
    return Integer.parseInt(text);
  }
}
