package catsheet.workbook.formula;

/**
 * A formula that only Excel can calculate. It is not a cell error, so IFERROR cannot hide it. The
 * message completes "The cell ...".
 */
public class Unsupported extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** For this reason. */
  public Unsupported(String reason) {
    super(reason, null, false, false);
  }
}
