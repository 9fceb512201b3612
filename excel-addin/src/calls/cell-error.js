/** Why a cell has no value. Excel shows a message for these two codes only. */
export class CellError extends Error {
  /**
   * @param {"#VALUE!" | "#N/A"} code
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    this.code = code;
  }

  /**
   * The arguments have no answer.
   * @param {string} message
   */
  static invalid(message) {
    return new CellError("#VALUE!", message);
  }

  /**
   * No answer now, though the same call may have one later.
   * @param {string} message
   */
  static unavailable(message) {
    return new CellError("#N/A", message);
  }

  /** @param {unknown} failure anything that was thrown */
  static from(failure) {
    return failure instanceof CellError
      ? failure
      : CellError.invalid(
          `The Catsheet add-in has a defect here; please report it with this message: ${failure}`,
        );
  }
}
