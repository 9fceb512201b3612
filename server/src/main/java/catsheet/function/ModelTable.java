package catsheet.function;

import catsheet.function.cells.DataColumn;
import catsheet.function.cells.DataTable;
import catsheet.function.losstable.Reading;
import catsheet.function.text.ModelText;
import catsheet.numerics.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays a model's arguments out as rows of name and value, with lists running across. */
@Internal
public final class ModelTable {
  private final List<List<Value>> rows = new ArrayList<>();

  private ModelTable() {}

  public static Value.Grid of(Model model) {
    ModelTable table = new ModelTable();
    List<Parameter> parameters = model.function().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      table.add(parameters.get(i).name(), model.arguments().at(i));
    }
    return Value.Grid.ofRows(table.rows);
  }

  private void add(String name, Object argument) {
    if (argument instanceof List<?> repeated) {
      for (int i = 0; i < repeated.size(); i++) {
        add(name + (i + 1), repeated.get(i));
      }
    } else if (argument instanceof Arguments.ModelColumn column) {
      add(name, column.models());
    } else if (argument instanceof ModelsBySize sized) {
      sized
          .models()
          .forEach((size, model) -> addRow(name, List.of(Value.of(size), Value.of(model.text()))));
    } else if (argument instanceof Reading reading && !reading.rows().isEmpty()) {
      reading
          .rows()
          .forEach(row -> addRow(name, List.of(Value.of(row.subject()), Value.of(row.choice()))));
    } else if (argument instanceof DataTable table && !table.rows().isEmpty()) {
      if (table.isGross()) {
        addRow(name, List.of(Value.of("Time"), Value.of("Gross")));
      }
      table.rows().forEach(row -> addRow(name, cellsOf(row)));
    } else {
      addRow(name, cellsOf(argument));
    }
  }

  private void addRow(String name, List<Value> values) {
    List<Value> row = new ArrayList<>(List.of(Value.of(name)));
    row.addAll(values);
    rows.add(row);
  }

  private static List<Value> cellsOf(Object argument) {
    if (argument instanceof Double number) {
      return List.of(Value.of(number));
    } else if (argument instanceof Arguments.Name name) {
      return List.of(Value.of(name.text()));
    } else if (argument instanceof Boolean truth) {
      return List.of(Value.of(truth));
    } else if (argument instanceof DataColumn column) {
      return cellsOf(column.values());
    } else if (argument instanceof double[] numbers) {
      return Arrays.stream(numbers).mapToObj(Value::of).toList();
    } else if (argument instanceof LossTable table) {
      return ModelText.pieces(table.literal());
    } else if (argument instanceof Model inner) {
      return ModelText.pieces(inner.text());
    }
    return List.of(Value.of(argument instanceof String word ? word : ""));
  }
}
