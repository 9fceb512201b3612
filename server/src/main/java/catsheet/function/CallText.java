package catsheet.function;

import catsheet.function.cells.DataColumn;
import catsheet.function.cells.DataTable;
import catsheet.function.losstable.Reading;
import catsheet.function.losstable.TableSheet;
import catsheet.function.text.ModelText;
import catsheet.numerics.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Writes a model as the call that made it. Trailing arguments at their defaults are left off, so
 * one model has one text.
 */
final class CallText {
  private CallText() {}

  static String write(WorksheetFunction function, Arguments arguments) {
    List<String> texts = new ArrayList<>();
    int needed = 0;
    for (int i = 0; i < function.parameters().size(); i++) {
      String text = literal(arguments.at(i));
      texts.add(text);
      if (!text.equals(
          function.parameters().get(i).defaultValue().map(CallText::literal).orElse(""))) {
        needed = i + 1;
      }
    }
    return function.modelName() + "(" + String.join(", ", texts.subList(0, needed)) + ")";
  }

  /** An argument, or a default's cell, as model text spells it. */
  static String literal(Object argument) {
    if (argument instanceof Double number) {
      return NumberText.exact(number);
    } else if (argument instanceof String word) {
      return '"' + word + '"';
    } else if (argument instanceof Arguments.Name name) {
      return nameLiteral(name.text());
    } else if (argument instanceof Model model) {
      return model.text();
    } else if (argument instanceof DataColumn column) {
      return "{" + row(column.values()) + "}";
    } else if (argument instanceof DataTable table && !table.rows().isEmpty()) {
      return rowsOf(table);
    } else if (argument instanceof LossTable table) {
      return table.literal();
    } else if (argument instanceof Reading reading) {
      return rowsOf(reading);
    } else if (argument instanceof Arguments.ModelColumn column) {
      return column.models().stream().map(Model::text).collect(Collectors.joining("; ", "{", "}"));
    } else if (argument instanceof ModelsBySize sized) {
      return sized.models().entrySet().stream()
          .map(row -> literal(row.getKey()) + ", " + literal(row.getValue()))
          .collect(Collectors.joining("; ", "{", "}"));
    } else if (argument instanceof List<?> repeated) {
      return repeated.stream().map(CallText::literal).collect(Collectors.joining(", "));
    } else if (argument instanceof Boolean truth) {
      return truth.toString().toUpperCase(Locale.ROOT);
    }
    return argument instanceof Value cell ? cellLiteral(cell) : "";
  }

  /** Only in a table's cell is a mark such as a bracket read back from its code. */
  private static String nameLiteral(String name) {
    String quoted = ModelText.quoted(name);
    return quoted.contains("%") ? "{" + quoted + "}" : quoted;
  }

  private static String cellLiteral(Value cell) {
    if (cell instanceof Value.Numeric numeric) {
      return literal(numeric.number());
    } else if (cell instanceof Value.Text text) {
      return literal(text.text());
    }
    return cell instanceof Value.Logical logical ? literal(logical.truth()) : "";
  }

  private static String row(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(NumberText::exact).collect(Collectors.joining(", "));
  }

  /** Every column stays, so that the text alone can say what was left unused. */
  static String of(TableSheet sheet) {
    StringBuilder text =
        new StringBuilder(
            sheet.columns().stream()
                .map(column -> ModelText.quoted(column.header()))
                .collect(Collectors.joining(", ", "{", "")));
    for (int row = 0; row < sheet.size(); row++) {
      for (int i = 0; i < sheet.columns().size(); i++) {
        Object cell = sheet.columns().get(i).cells().at(row);
        text.append(i == 0 ? "; " : ", ")
            .append(
                cell instanceof Double number
                    ? NumberText.exact(number)
                    : ModelText.quoted(cell.toString()));
      }
    }
    return text.append('}').toString();
  }

  private static String rowsOf(DataTable table) {
    String header =
        "\"Time\", \"Gross\""
            + ", \"Extra\"".repeat(Math.max(0, table.rows().get(0).length - 2))
            + "; ";
    return table.rows().stream()
        .map(CallText::row)
        .collect(Collectors.joining("; ", table.isGross() ? "{" + header : "{", "}"));
  }

  private static String rowsOf(Reading reading) {
    return reading.rows().isEmpty()
        ? ""
        : reading.rows().stream()
            .map(row -> ModelText.quoted(row.subject()) + ", " + ModelText.quoted(row.choice()))
            .collect(Collectors.joining("; ", "{", "}"));
  }
}
