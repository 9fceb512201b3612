package catsheet.cli;

/** What the process tells a script. */
final class ExitCode {
  static final int DONE = 0;

  /** Nothing was written. */
  static final int FAILED = 1;

  static final int WRONG_USAGE = 2;

  /** The workbook was written, but holds cells that could not be calculated. */
  static final int INCOMPLETE = 3;

  private ExitCode() {}
}
