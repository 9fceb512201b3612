package catsheet.table;

import java.util.List;

/**
 * A file's cells before any is given a meaning. Blank rows are left out.
 *
 * @param commaSeparated true where commas part the cells, so that 1.234 is no thousand
 * @param counts1904 whether its date numbers count from 1904
 */
record RawSheet(List<Row> rows, boolean commaSeparated, boolean counts1904) {

  /**
   * One row.
   *
   * @param number as a spreadsheet or editor shows it, from 1
   * @param cells trimmed text, or a Double where a workbook holds a number
   */
  record Row(long number, List<Object> cells) {
    Object at(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Up to its last cell that holds anything. */
    int width() {
      int width = cells.size();
      while (width > 0 && "".equals(cells.get(width - 1))) {
        width--;
      }
      return width;
    }
  }

  /** Without the spaces around it, the unbreakable and invisible ones included. */
  static String trimmed(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char letter) {
    return Character.isWhitespace(letter)
        || Character.isSpaceChar(letter)
        || Character.getType(letter) == Character.FORMAT;
  }
}
