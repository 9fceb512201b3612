package catsheet.function;

import catsheet.numerics.NumberText;
import java.util.ArrayList;
import java.util.List;

/** What a cell or a range holds: every argument and result of a worksheet function. */
public sealed interface Value {
  /** An empty cell or an omitted argument. */
  Value BLANK = new Blank();

  /** A number cell. */
  static Value of(double number) {
    return new Numeric(number);
  }

  /** A text cell. */
  static Value of(String text) {
    return new Text(text);
  }

  /** A TRUE or FALSE cell. */
  static Value of(boolean truth) {
    return new Logical(truth);
  }

  /** The value as a message names it, such as {@code the text "abc"}. */
  String describe();

  /** A number; dates are Excel serial numbers in the 1900 system. */
  record Numeric(double number) implements Value {
    @Override
    public String describe() {
      return "the number " + NumberText.brief(number);
    }
  }

  /** Text, which includes models. */
  record Text(String text) implements Value {
    private static final int QUOTED_LENGTH = 60;

    @Override
    public String describe() {
      boolean isLong = text.length() > QUOTED_LENGTH;
      return "the text \"" + (isLong ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "\"";
    }
  }

  /** TRUE or FALSE. */
  record Logical(boolean truth) implements Value {
    @Override
    public String describe() {
      return truth ? "TRUE" : "FALSE";
    }
  }

  /** See {@link #BLANK}. */
  record Blank() implements Value {
    @Override
    public String describe() {
      return "blank";
    }
  }

  /** A cell error. Excel shows a message only for the two codes named here. */
  record Failure(String code, String message) implements Value {
    /** The arguments have no answer. */
    public static final String INVALID = "#VALUE!";

    /** No answer now, though the same call may have one later. */
    public static final String UNAVAILABLE = "#N/A";

    @Override
    public String describe() {
      return "the error " + code;
    }
  }

  /** A rectangle of single values, row by row. */
  record Grid(int rows, int columns, List<Value> cells) implements Value {
    public Grid {
      cells = List.copyOf(cells);
      if ((long) rows * columns != cells.size()) {
        throw new IllegalArgumentException(cells.size() + " cells for " + rows + " x " + columns);
      }
    }

    /** From rows, of which the shorter are filled with empty text: Excel shows a blank as 0. */
    public static Grid ofRows(List<? extends List<Value>> rows) {
      int columns = rows.stream().mapToInt(List::size).max().orElse(0);
      List<Value> cells = new ArrayList<>();
      for (List<Value> row : rows) {
        cells.addAll(row);
        for (int column = row.size(); column < columns; column++) {
          cells.add(Value.of(""));
        }
      }
      return new Grid(rows.size(), columns, cells);
    }

    /** One column. */
    public static Grid column(List<Value> cells) {
      return new Grid(cells.size(), 1, cells);
    }

    /** The value itself if it is a grid, else a grid of that one cell. */
    public static Grid around(Value value) {
      return value instanceof Grid grid ? grid : new Grid(1, 1, List.of(value));
    }

    /** The cell at this row and column, counted from 0. */
    public Value at(int row, int column) {
      return cells.get(row * columns + column);
    }

    @Override
    public String describe() {
      return "a range of " + rows + " by " + columns + " cells";
    }
  }
}
