package catsheet.treaty;

import static org.assertj.core.api.Assertions.assertThat;

import catsheet.Cat;
import catsheet.function.Value;
import catsheet.workbook.Formulas;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Small models by name, for the tables of formulas that test how builders combine. */
final class Samples {
  private static final Formulas FORMULAS = new Formulas(Cat.CALCULATOR);
  private static final Map<String, Value> NAMED = new HashMap<>();

  static {
    for (String[] row : rowsOf("samples.tsv")) {
      Value model = FORMULAS.evaluate(row[1], NAMED);
      assertThat(model).as(row[0]).isNotInstanceOf(Value.Failure.class);
      NAMED.put(row[0], model);
    }
  }

  private Samples() {}

  static Value evaluate(String formula) {
    return FORMULAS.evaluate(formula, NAMED);
  }

  /** Without the header. */
  static List<String[]> rowsOf(String file) {
    try {
      return Files.readAllLines(Path.of("src/test/resources/compositions", file)).stream()
          .skip(1)
          .map(line -> line.split("\t", -1))
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
