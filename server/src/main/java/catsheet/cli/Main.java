package catsheet.cli;

import catsheet.function.Product;
import catsheet.numerics.Refusal;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code catsheet} command. */
@Command(
    name = "catsheet",
    description = "Catastrophe pricing in Excel, in saved workbooks and over HTTP.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    exitCodeOnInvalidInput = ExitCode.WRONG_USAGE,
    subcommands = {
      ServeCommand.class,
      EvalCommand.class,
      RefreshCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  @Option(
      names = "--home",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "Holds the certificate. Default: CATSHEET_HOME, else ~/.catsheet.")
  private Path home;

  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    int exitCode;
    try {
      exitCode = commandLine().execute(arguments);
    } catch (OutOfMemoryError full) {
      System.err.println(
          "catsheet: There was not enough memory. Give Java more, for example with CATSHEET_JAVA_OPTS=-Xmx4g.");
      exitCode = ExitCode.FAILED;
    }
    System.exit(exitCode);
  }

  /** The command, ready to run. Subcommands print through its writers. */
  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command));
  }

  private static int report(Exception failure, CommandLine command) {
    String message =
        failure instanceof Refusal
            ? failure.getMessage()
            : "Catsheet has a defect here; please report it with this message: " + failure;
    command.getErr().println("catsheet: " + message);
    return ExitCode.FAILED;
  }

  /** The folder that holds what Catsheet keeps between runs. It may not exist yet. */
  Path home() {
    if (home != null) {
      return home;
    }
    String fromEnvironment = System.getenv("CATSHEET_HOME");
    return fromEnvironment == null || fromEnvironment.isBlank()
        ? Path.of(System.getProperty("user.home"), ".catsheet")
        : Path.of(fromEnvironment);
  }

  /** Answers {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Catsheet " + Product.VERSION};
    }
  }
}
