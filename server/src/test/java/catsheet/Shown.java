package catsheet;

import catsheet.function.Value;
import catsheet.numerics.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Results as the manual shows them: rounded, so that neither platform nor lattice moves them. */
public final class Shown {
  private static final Pattern LONG_NUMBER =
      Pattern.compile("(?=[\\d.]{12})\\d+\\.\\d+(?:e-?\\d+)?");
  private static final int MOST_ROWS = 13;

  private Shown() {}

  /** A line to a row, in aligned columns. */
  public static List<String> lines(Value result, int digits) {
    Value.Grid grid = Value.Grid.around(result);
    String[] lines = new String[Math.min(grid.rows(), MOST_ROWS)];
    Arrays.fill(lines, "");
    for (int column = 0; column < grid.columns(); column++) {
      int start =
          column == 0 ? 0 : Arrays.stream(lines).mapToInt(String::length).max().orElseThrow() + 3;
      for (int row = 0; row < lines.length; row++) {
        lines[row] += " ".repeat(start - lines[row].length()) + cell(grid.at(row, column), digits);
      }
    }
    return Stream.concat(
            Arrays.stream(lines).map(String::stripTrailing),
            Stream.of("...").filter(more -> grid.rows() > MOST_ROWS))
        .toList();
  }

  private static String cell(Value cell, int digits) {
    if (cell instanceof Value.Numeric numeric) {
      return NumberText.rounded(numeric.number(), digits);
    }
    String text = cell instanceof Value.Text words ? words.text() : cell.describe();
    String rounded =
        LONG_NUMBER
            .matcher(text)
            .replaceAll(match -> NumberText.rounded(Double.parseDouble(match.group()), 4) + "…");
    return rounded.length() > 160 ? rounded.substring(0, 160) + "…" : rounded;
  }
}
