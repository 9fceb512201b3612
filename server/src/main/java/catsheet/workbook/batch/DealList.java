package catsheet.workbook.batch;

import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import catsheet.table.Column;
import catsheet.table.DataFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a list whose headers are a workbook's named inputs. */
final class DealList {
  /**
   * The first of these that the list has names each deal. The workbook need not have such a cell.
   */
  private static final List<String> NAMING = List.of("deal", "dealname", "name");

  private DealList() {}

  /**
   * A header that sets nothing is refused: misspelt, it would leave the template's value in every
   * price.
   */
  static List<Deal> read(
      DataFile list, Map<String, Column.Type> inputs, List<String> ignored, List<String> notes) {
    Map<String, String> inputsByKey = new HashMap<>();
    inputs.keySet().forEach(name -> inputsByKey.put(Column.keyOf(name), name));
    List<String> headers =
        list
            .headersAmong(Stream.concat(inputs.keySet().stream(), NAMING.stream()).toList())
            .stream()
            .filter(
                header ->
                    ignored.stream()
                        .noneMatch(skipped -> Column.keyOf(skipped).equals(Column.keyOf(header))))
            .toList();
    List<String> keys = headers.stream().map(Column::keyOf).toList();
    int naming =
        NAMING.stream().mapToInt(keys::indexOf).filter(place -> place >= 0).findFirst().orElse(-1);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < headers.size(); i++) {
      String input = inputsByKey.get(keys.get(i));
      if (input == null && i != naming) {
        throw Refusal.of(
            "%s has a column \"%s\", but the workbook has no such input. Its inputs are: %s. Rename the column, or pass over it with --ignore.",
            list.file().name(), headers.get(i), String.join(", ", inputs.keySet()));
      }
      columns.add(new Column(headers.get(i), input == null ? Column.Type.TEXT : inputs.get(input)));
    }
    List<Deal> deals = new ArrayList<>();
    for (DataFile.Entry entry : list.entries(columns, /* allowsBlanks= */ true, notes)) {
      Map<String, String> values = new LinkedHashMap<>();
      for (int i = 0; i < keys.size(); i++) {
        if (inputsByKey.containsKey(keys.get(i))) {
          values.put(inputsByKey.get(keys.get(i)), textOf(entry.values().get(i)));
        }
      }
      String name = naming < 0 ? "" : textOf(entry.values().get(naming));
      deals.add(
          new Deal(
              entry.number(),
              name.isEmpty() ? "row " + entry.number() : name,
              values,
              entry.fault().map(fault -> fault + ".")));
    }
    if (deals.isEmpty()) {
      throw Refusal.of("%s has its headers but no deals.", list.file().path());
    }
    return deals;
  }

  private static String textOf(Object value) {
    return value instanceof Double number ? NumberText.exact(number) : value.toString();
  }
}
