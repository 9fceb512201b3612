package catsheet.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A result that cannot be given, with a message written for the person at the spreadsheet: what was
 * received, why it is wrong and what would be right. Every other exception is a defect.
 */
public class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Another method that would give an answer; empty for none. */
  private final String method;

  /** Takes the message as it is, so that it may hold users' text. */
  public Refusal(String message) {
    this(message, "");
  }

  private Refusal(String message, String method) {
    super(message, null, false, false);
    this.method = method;
  }

  /** With a method to advise, which only a function that takes it will pass on. */
  @Internal
  public Refusal orMethod(String word) {
    return new Refusal(getMessage(), word);
  }

  /** As a function that takes these methods gives it. */
  @Internal
  public Refusal advising(List<String> methods) {
    String advice =
        method.equals("exact") ? " Use the method \"%s\"." : " Or use the method \"%s\".";
    return new Refusal(getMessage() + (methods.contains(method) ? advice.formatted(method) : ""));
  }

  /** Fills each {@code %s} of the template, writing numbers as {@link NumberText#brief} does. */
  public static Refusal of(String template, Object... values) {
    Object[] shown = values.clone();
    for (int i = 0; i < shown.length; i++) {
      if (shown[i] instanceof Double number) {
        shown[i] = NumberText.brief(number);
      }
    }
    return new Refusal(String.format(Locale.ROOT, template, shown));
  }

  /** What to tell the user of any failure. */
  public static String messageOf(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "There was not enough memory. Give Java more, for example with CATSHEET_JAVA_OPTS=-Xmx4g.";
    }
    return failure instanceof Refusal
        ? failure.getMessage()
        : "Catsheet has a defect here; please report it with this message: " + failure;
  }

  /** Where a defect lies, for a log: without the message, which may quote a user's data. */
  public static String traceOf(Throwable defect) {
    return defect.getClass().getName()
        + " at "
        + Arrays.stream(defect.getStackTrace()).limit(4).toList();
  }
}
