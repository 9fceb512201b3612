package catsheet.workbook.formula;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.poi.ss.formula.OperationEvaluationContext;
import org.apache.poi.ss.formula.atp.AnalysisToolPak;
import org.apache.poi.ss.formula.eval.FunctionEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.function.FunctionMetadata;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;
import org.apache.poi.ss.formula.functions.FreeRefFunction;
import org.apache.poi.ss.formula.ptg.Ptg;

/**
 * One of Excel's own functions, with how it takes each argument.
 *
 * @param kinds a letter for each argument: V for one value, over which an array lifts; R for a
 *     range or array taken whole; A for the same, calculated as an array even in an old-style
 *     formula. The last {@code repeat} letters repeat
 */
record Builtin(
    String kinds, int repeat, BiFunction<ValueEval[], OperationEvaluationContext, ValueEval> body) {

  /** Where POI's table has no entry, or one from before dynamic arrays. */
  private static final Map<String, String> KINDS =
      Map.ofEntries(
          Map.entry("VLOOKUP", "VRV"),
          Map.entry("HLOOKUP", "VRV"),
          Map.entry("LOOKUP", "VA"),
          Map.entry("MATCH", "VRV"),
          Map.entry("XLOOKUP", "VAARV"),
          Map.entry("XMATCH", "VAV"),
          Map.entry("AVERAGEIF", "RVR"),
          Map.entry("COUNTIFS", "RV"),
          Map.entry("SUMIFS", "RRV"),
          Map.entry("AVERAGEIFS", "RRV"),
          Map.entry("MAXIFS", "RRV"),
          Map.entry("MINIFS", "RRV"),
          Map.entry("TEXTJOIN", "RVR"),
          Map.entry("NETWORKDAYS", "VVR"),
          Map.entry("WORKDAY", "VVR"),
          Map.entry("WORKDAY.INTL", "VVVR"),
          Map.entry("FORECAST.LINEAR", "VA"),
          Map.entry("PERCENTRANK.INC", "RV"),
          Map.entry("PERCENTRANK.EXC", "RV"),
          Map.entry("N", "V"),
          Map.entry("T", "V"));

  private static final Set<String> ON_RANGES =
      Set.of(
          "CONCAT",
          "STDEV.S",
          "STDEV.P",
          "VAR.S",
          "VAR.P",
          "COVARIANCE.P",
          "COVARIANCE.S",
          "GCD",
          "LCM");

  /** The function of this name, if POI or {@link ArrayFunctions} has it. */
  static Optional<Builtin> find(String name) {
    return ArrayFunctions.find(name)
        .or(() -> StackFunctions.find(name))
        .or(() -> StatisticalFunctions.find(name))
        .or(() -> fromPoi(name));
  }

  private static Optional<Builtin> fromPoi(String name) {
    int repeat = name.endsWith("IFS") && !name.equals("IFS") ? 2 : 1;
    FunctionMetadata classic = FunctionMetadataRegistry.getFunctionByName(name);
    FreeRefFunction newer = classic == null ? AnalysisToolPak.instance.findFunction(name) : null;
    if (newer != null) {
      return Optional.of(
          new Builtin(
              KINDS.getOrDefault(name, ON_RANGES.contains(name) ? "R" : "V"),
              repeat,
              newer::evaluate));
    }
    return Optional.ofNullable(classic)
        .map(
            metadata ->
                new Builtin(
                    KINDS.getOrDefault(name, kindsOf(metadata)),
                    repeat,
                    (arguments, context) ->
                        FunctionEval.getBasicFunction(metadata.getIndex())
                            .evaluate(arguments, context.getRowIndex(), context.getColumnIndex())));
  }

  private static String kindsOf(FunctionMetadata metadata) {
    StringBuilder kinds = new StringBuilder();
    for (byte code : metadata.getParameterClassCodes()) {
      kinds.append(code == Ptg.CLASS_VALUE ? 'V' : code == Ptg.CLASS_ARRAY ? 'A' : 'R');
    }
    return kinds.isEmpty() ? "V" : kinds.toString();
  }

  char kindAt(int position) {
    int fixed = kinds.length() - repeat;
    return kinds.charAt(position < fixed ? position : fixed + (position - fixed) % repeat);
  }
}
