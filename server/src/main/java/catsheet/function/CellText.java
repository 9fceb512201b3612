package catsheet.function;

import catsheet.numerics.NumberText;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Values as plain text: every digit, a line to a row, and tabs between cells. */
public final class CellText {
  private CellText() {}

  public static List<String> lines(Value value) {
    Value.Grid grid = Value.Grid.around(value);
    return IntStream.range(0, grid.rows())
        .mapToObj(
            row ->
                IntStream.range(0, grid.columns())
                    .mapToObj(column -> of(grid.at(row, column)))
                    .collect(Collectors.joining("\t")))
        .toList();
  }

  private static String of(Value cell) {
    if (cell instanceof Value.Numeric numeric) {
      return NumberText.exact(numeric.number());
    } else if (cell instanceof Value.Text text) {
      return printable(text.text());
    } else if (cell instanceof Value.Failure failure) {
      return failure.code();
    }
    return cell instanceof Value.Logical ? cell.describe() : "";
  }

  /** Users' text must not move the cursor, or start a line of its own. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** The first so many lines, and then one that counts the rest. */
  public static List<String> shortened(List<String> lines, int most) {
    return lines.size() <= most
        ? lines
        : Stream.concat(
                lines.stream().limit(most), Stream.of("And " + (lines.size() - most) + " more."))
            .toList();
  }
}
