package catsheet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import catsheet.SharedData;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command, in this process. */
record Cli(int exitCode, String out, String err) {
  static final Path BOND = SharedData.REPOSITORY.resolve("templates/cat-bond.xlsx");

  static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Cli(exitCode, out.toString().strip(), err.toString());
  }

  /** What --print gave for this name. */
  double printed(String name) {
    assertThat(exitCode).as(err).isZero();
    return out.lines()
        .filter(line -> line.startsWith(name + "\t"))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findFirst()
        .orElseThrow();
  }
}
