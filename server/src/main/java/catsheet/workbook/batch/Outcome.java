package catsheet.workbook.batch;

import catsheet.function.Value;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What became of one deal.
 *
 * @param file the name of its workbook in the output folder
 * @param outputs empty for one that rests on a cell which kept its saved value
 * @param message what went wrong, or nothing
 */
public record Outcome(
    Deal deal, String file, Status status, Map<String, Optional<Value>> outputs, String message) {
  /** Only the first two mean that a workbook was written. */
  public enum Status {
    DONE,
    /** It holds cells that could not be calculated. */
    INCOMPLETE,
    /** Its file is in use, and may be written later. */
    LOCKED,
    FAILED;

    /** As the summary shows it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Whether this run wrote the file. */
  public boolean isWritten() {
    return status == Status.DONE || status == Status.INCOMPLETE;
  }
}
