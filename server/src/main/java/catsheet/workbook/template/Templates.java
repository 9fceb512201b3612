package catsheet.workbook.template;

import catsheet.workbook.AtomicFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/** The templates' makers. The files are committed too, and a test keeps the two alike. */
public final class Templates {
  static final Map<String, Supplier<byte[]>> MAKERS =
      Map.of("cat-bond.xlsx", CatBondTemplate::build);

  private Templates() {}

  /** Writes every template into the folder that is the one argument. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    MAKERS.forEach((name, maker) -> AtomicFile.write(Path.of(arguments[0], name), maker.get()));
  }
}
