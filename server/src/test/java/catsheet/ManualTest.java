package catsheet;

import static org.assertj.core.api.Assertions.assertThat;

import catsheet.function.Value;
import catsheet.workbook.Formulas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keeps the manual true. In a block marked excel, "Name: =formula" names a value for the rest of
 * the page, and a bare formula is followed by its result.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```excel\n(.*?)```");
  private static final Pattern FORMULA = Pattern.compile("(?:(\\w+): +)?=(.*)");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Formulas FORMULAS = new Formulas(Cat.CALCULATOR);

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(SharedData.REPOSITORY.resolve("docs"))) {
      return Stream.concat(
              files.filter(file -> file.toString().endsWith(".md")).sorted(),
              Stream.of(SharedData.REPOSITORY.resolve("README.md")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyExampleGivesWhatItShows(Path page) throws IOException {
    Map<String, Value> names = new HashMap<>();
    String run =
        BLOCK
            .matcher(Files.readString(page))
            .replaceAll(
                block ->
                    Matcher.quoteReplacement("```excel\n" + run(block.group(1), names) + "```"));
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(page, run);
    }
    assertThat(Files.readString(page))
        .as("if the new results are right, run mvn test -Dtest=ManualTest -Drewrite=true")
        .isEqualTo(run);
  }

  private static String run(String block, Map<String, Value> names) {
    StringBuilder lines = new StringBuilder();
    for (String line : block.lines().toList()) {
      Matcher formula = FORMULA.matcher(line);
      if (formula.matches()) {
        Value result = FORMULAS.evaluate(formula.group(2), names);
        assertThat(result).as("%s gave %s", line, result).isNotInstanceOf(Value.Failure.class);
        lines.append(line).append('\n');
        if (formula.group(1) != null) {
          names.put(formula.group(1), result);
        } else {
          Shown.lines(result, 6).forEach(row -> lines.append("    ").append(row).append('\n'));
        }
      }
    }
    return lines.toString();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                Files.readAllLines(target).stream()
                    .filter(line -> line.startsWith("#"))
                    .map(
                        line ->
                            line.replaceAll("^#+ |[^\\w -]", "")
                                .replace(' ', '-')
                                .toLowerCase(Locale.ROOT)))
            .contains(link.group(2));
      }
    }
  }
}
