package catsheet.table;

import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import catsheet.table.ReadOptions.DateOrder;
import catsheet.table.ReadOptions.DecimalMark;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Works out from all of a column's cells how to read each.
 *
 * @param where names the column and its file in messages
 * @param notes hears of every assumption that the user should know
 */
record ColumnReader(
    String where, List<Object> cells, RawSheet sheet, ReadOptions options, Consumer<String> notes) {

  Function<Object, Optional<?>> of(Column.Type type) {
    return switch (type) {
      case NUMBER -> numbers();
      case DATE -> dates();
      case TEXT -> cell -> Optional.of(textOf(cell));
    };
  }

  static String textOf(Object cell) {
    return cell instanceof Double number ? NumberText.exact(number) : cell.toString();
  }

  private Function<Object, Optional<?>> numbers() {
    List<String> currencies =
        cells.stream()
            .map(NumberCells::currencyOf)
            .filter(sign -> !sign.isEmpty())
            .distinct()
            .toList();
    if (currencies.size() > 1) {
      throw Refusal.of(
          "%s mixes currencies (%s). Convert them to one.", where, String.join(", ", currencies));
    }
    DecimalMark mark = options.decimalMark().orElseGet(this::settledMark);
    return cell -> NumberCells.read(cell, mark);
  }

  private DecimalMark settledMark() {
    if (sheet.commaSeparated() && cells.stream().noneMatch(cell -> cell.toString().contains(","))) {
      return DecimalMark.POINT;
    }
    return Convention.of(
        cells,
        DecimalMark.POINT,
        DecimalMark.COMMA,
        NumberCells::read,
        cell ->
            Refusal.of(
                "%s holds %s, and the column does not settle whether that mark is a decimal or parts"
                    + " thousands. Save the numbers without thousands marks or, when filling a workbook, say which with --decimal point or --decimal comma.",
                where, cell));
  }

  private Function<Object, Optional<?>> dates() {
    DateOrder order =
        options
            .dateOrder()
            .orElseGet(
                () ->
                    Convention.of(
                        cells,
                        DateOrder.DMY,
                        DateOrder.MDY,
                        (cell, way) -> DateCells.read(cell, way, sheet.counts1904()),
                        cell ->
                            Refusal.of(
                                "%s holds %s, and the column does not settle whether the day or the"
                                    + " month comes first. Say which with --date-order dmy or"
                                    + " --date-order mdy.",
                                where, cell)));
    if (cells.stream().anyMatch(DateCells::hasShortYear)) {
      notes.accept(where + " has years of two digits, read as 1930 to 2029.");
    }
    if (cells.stream().anyMatch(DateCells::isBareSerial)) {
      notes.accept(where + " has day numbers, read as Excel's in the 1900 date system.");
    }
    return cell -> DateCells.read(cell, order, sheet.counts1904());
  }
}
