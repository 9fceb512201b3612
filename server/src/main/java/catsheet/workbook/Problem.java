package catsheet.workbook;

/**
 * A cell that could not be calculated.
 *
 * @param cell its address, with the sheet
 * @param cause the address of the cell where the trouble starts, which may be its own
 * @param message what to tell the user about it
 */
public record Problem(String cell, String cause, String message) {
  /** Whether it fails of itself, and not through another cell. */
  public boolean isCause() {
    return cell.equals(cause);
  }

  @Override
  public String toString() {
    return cell + " " + message;
  }
}
