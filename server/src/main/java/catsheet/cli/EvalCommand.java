package catsheet.cli;

import catsheet.function.CellText;
import catsheet.function.Value;
import catsheet.numerics.Refusal;
import catsheet.workbook.Formulas;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code catsheet eval}. */
@Command(name = "eval", description = "Prints the value of one formula.")
final class EvalCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FORMULA",
      description =
          "As typed in an English Excel, such as 'CAT.RISK.VAR(CAT.DIST.EXPONENTIAL(2),0.99)'.")
  private String formula;

  @Override
  public Integer call() {
    Value value = new Formulas(main.calculator()).evaluate(formula, Map.of());
    if (value instanceof Value.Failure failure) {
      throw new Refusal(failure.message());
    }
    CellText.lines(value).forEach(command.commandLine().getOut()::println);
    return ExitCode.DONE;
  }
}
