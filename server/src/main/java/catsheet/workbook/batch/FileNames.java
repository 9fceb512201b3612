package catsheet.workbook.batch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives each deal a file name of its own, which stays inside the folder on every system. */
final class FileNames {
  /** At up to four bytes each, this leaves room within the usual limit of 255. */
  private static final int MOST_CHARACTERS = 55;

  private static final Pattern UNSAFE =
      Pattern.compile("[^\\p{L}\\p{M}\\p{N} .,()&+'_-]|^[. +-]+|[. ]+$");

  /** Windows takes these for devices, whatever follows the dot. */
  private static final Pattern DEVICE =
      Pattern.compile("(?i)(?:con|prn|aux|nul|(?:com|lpt)\\p{N}) *(?:\\..*)?");

  private FileNames() {}

  /** Deals whose names would clash, with each other or with a reserved file, all get their row. */
  static List<String> of(List<Deal> deals, String extension, Collection<String> reserved) {
    List<String> stems = deals.stream().map(deal -> stemOf(deal.name())).toList();
    Map<String, Integer> uses = new HashMap<>();
    Stream.concat(reserved.stream(), stems.stream().map(stem -> stem + extension))
        .forEach(name -> uses.merge(keyOf(name), 1, Integer::sum));
    List<String> names = new ArrayList<>();
    for (int i = 0; i < deals.size(); i++) {
      String stem = stems.get(i);
      if (uses.get(keyOf(stem + extension)) > 1) {
        do {
          stem += " (row " + deals.get(i).row() + ")";
        } while (uses.putIfAbsent(keyOf(stem + extension), 1) != null);
      }
      names.add(stem + extension);
    }
    return names;
  }

  private static String stemOf(String name) {
    int[] characters =
        Normalizer.normalize(name, Normalizer.Form.NFC)
            .codePoints()
            .limit(MOST_CHARACTERS)
            .toArray();
    String stem = UNSAFE.matcher(new String(characters, 0, characters.length)).replaceAll("_");
    return DEVICE.matcher(stem).matches() ? "_" + stem : storable(stem);
  }

  /**
   * Under a plain locale, as a service often has, Java cannot write other letters in a file's name.
   */
  private static String storable(String stem) {
    try {
      return Path.of(stem).toString();
    } catch (InvalidPathException unwritable) {
      return Normalizer.normalize(stem, Normalizer.Form.NFD)
          .replaceAll("\\p{M}", "")
          .replaceAll("\\P{ASCII}", "_");
    }
  }

  /** Windows and macOS do not tell case apart. */
  private static String keyOf(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }
}
