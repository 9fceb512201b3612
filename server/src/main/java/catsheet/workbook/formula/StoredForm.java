package catsheet.workbook.formula;

import catsheet.function.Catalogue;
import catsheet.function.Product;
import catsheet.function.WorksheetFunction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a formula as people type it into the form that Excel saves and binds to the add-in. */
public final class StoredForm {
  /** Before a function's id in a saved formula. */
  public static final String PREFIX = "_xldudf_" + Product.NAMESPACE + "_";

  /** Text, quoted sheet names and table columns, which no rewriting may touch. */
  private static final String LITERAL =
      "\"(?:[^\"]++|\"\")*+\"|'(?:[^']++|'')*+'|\\[(?:[^\\[\\]']++|'.)*+]";

  /** With any workbook prefix that Excel has wrongly put before it. */
  private static final Pattern CALL =
      Pattern.compile(
          "(?i)(?<![\\w.])(?:(?:\\[\\d++]|'(?:[^']++|'')*+'|[\\w.-]++)!)?(?:_xldudf_|_xll\\.)?"
              + "(?<name>"
              + Product.NAMESPACE
              + "[._][\\w.]++)\\(|"
              + LITERAL);

  private static final Pattern SPILL =
      Pattern.compile(
          "(?<![\\w.$])(?<name>(?:(?:'(?:[^']++|'')*+'|[\\w.]++)!)?\\$?[A-Za-z]{1,3}\\$?\\d++)#|"
              + LITERAL);

  /** POI's parser refuses an unknown name, but takes any unknown function. */
  private static final Pattern VARIABLE =
      Pattern.compile("(?<![\\w.])(?<name>_xlpm\\.[\\p{L}\\w.]++)(?!\\()|" + LITERAL);

  /** As typed, POI takes these for the Excel 4 macro commands of the same names. */
  private static final Pattern MACRO_NAME =
      Pattern.compile("(?i)(?<![\\w.])(?<name>SORT|FILTER)(?=\\()|" + LITERAL);

  private static final Pattern MARK = Pattern.compile("(?i)(?<!\\w)LET\\(|[(){},]|" + LITERAL);
  private static final Pattern NAME =
      Pattern.compile("(?<![\\p{L}\\w.!$])(?<name>[\\p{L}_][\\p{L}\\w.]*+)(?![(!\\[])|" + LITERAL);

  private StoredForm() {}

  /** The saved form. A formula that is already in it comes back unchanged. */
  public static String of(String formula) {
    String calls =
        rewrite(
            formula,
            CALL,
            name -> Catalogue.find(name).map(function -> tokenOf(function) + "(").orElse(null));
    return rewrite(calls, SPILL, cell -> "_xlfn.ANCHORARRAY(" + cell + ")");
  }

  /** The function's name in a saved formula. */
  public static String tokenOf(WorksheetFunction function) {
    return PREFIX + function.id();
  }

  /** The saved form with each LET variable written as a call without arguments. */
  static String forParser(String formula) {
    String stored = rewrite(of(formula), MACRO_NAME, name -> "_xlfn._xlws." + name);
    Set<String> typed = letNames(stored);
    String marked =
        typed.isEmpty()
            ? stored
            : rewrite(stored, NAME, name -> typed.contains(name) ? "_xlpm." + name : null);
    return rewrite(marked, VARIABLE, variable -> variable + "()");
  }

  /**
   * The variables of each LET as they are typed: its first argument, and every other one after but
   * the last.
   */
  private static Set<String> letNames(String formula) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    // For each open bracket, how many commas its LET has had; -1 if it is no LET's.
    Deque<Integer> commas = new ArrayDeque<>();
    int argumentStart = 0;
    for (Matcher mark = MARK.matcher(formula); mark.find(); argumentStart = mark.end()) {
      char last = formula.charAt(mark.end() - 1);
      if (last == '(' || last == '{') {
        commas.push(mark.group().length() > 1 ? 0 : -1);
      } else if (last == ')' || last == '}') {
        commas.poll();
      } else if (last == ',' && !commas.isEmpty() && commas.peek() >= 0) {
        int before = commas.pop();
        commas.push(before + 1);
        if (before % 2 == 0) {
          names.add(formula.substring(argumentStart, mark.start()).strip());
        }
      }
    }
    names.removeIf(name -> name.startsWith("_xlpm."));
    return names;
  }

  /** Replaces each match that has a name, unless the replacement is null. */
  private static String rewrite(
      String formula, Pattern pattern, UnaryOperator<String> replacement) {
    Matcher matcher = pattern.matcher(formula);
    StringBuilder rewritten = new StringBuilder();
    while (matcher.find()) {
      String text = matcher.group("name") == null ? null : replacement.apply(matcher.group("name"));
      matcher.appendReplacement(
          rewritten, Matcher.quoteReplacement(text == null ? matcher.group() : text));
    }
    return matcher.appendTail(rewritten).toString();
  }
}
