package catsheet.workbook.template;

import java.util.List;

/**
 * What an input cell accepts.
 *
 * @param condition a formula in which # is the cell
 * @param words for a drop-down list, in place of the condition
 */
record Rule(String condition, List<String> words, String help) {
  static Rule number(String condition, String help) {
    return new Rule("AND(ISNUMBER(#)," + condition + ")", List.of(), help);
  }

  static Rule positive(String meaning) {
    return number("#>0", meaning + ": above 0.");
  }

  static Rule notNegative(String meaning) {
    return number("#>=0", meaning + ": 0 or more.");
  }

  static Rule share(String meaning) {
    return number("#>=0,#<=1", meaning + ": from 0% to 100%.");
  }

  static Rule term() {
    return number("#>0,#<=100", "A term in years, such as 3.");
  }

  static Rule interest() {
    return number("ABS(#)<=1", "The continuously compounded rate of interest, such as 4%.");
  }

  static Rule oneOf(List<String> words, String help) {
    return new Rule("", words, help);
  }
}
