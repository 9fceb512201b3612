package catsheet.table;

import catsheet.numerics.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Reads CSV and its relatives, working out the encoding and the separator. */
final class TextSheet {
  /** In order of preference: a comma is the likeliest to be part of a value. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[;,\\t]*\\R");
  private static final int SAMPLE_ROWS = 200;
  private static final char CONTROL_Z = 0x1A;
  private static final String NOT_KEPT = "?";

  private TextSheet() {}

  /**
   * Below a row with two wanted headers, the cells of other columns are kept only as filled or not.
   */
  static RawSheet read(UserFile file, Optional<Charset> encoding, Predicate<String> isWanted) {
    // Old Windows tools end a file with Ctrl-Z.
    String whole = decoded(file, encoding);
    int end = whole.lastIndexOf(CONTROL_Z);
    String text = end >= 0 && whole.substring(end + 1).isBlank() ? whole.substring(0, end) : whole;
    if (text.indexOf(0) >= 0) {
      throw Refusal.of("%s is neither a text file nor an .xlsx workbook.", file.path());
    }
    Matcher declared = DECLARED.matcher(text);
    boolean isDeclared = declared.lookingAt();
    char separator = isDeclared ? declared.group(1).charAt(0) : separatorOf(text);
    List<RawSheet.Row> rows = new ArrayList<>();
    try {
      parse(
          isDeclared ? "\n" + text.substring(declared.end()) : text,
          separator,
          Integer.MAX_VALUE,
          isWanted,
          rows);
    } catch (IOException | UncheckedIOException | IllegalArgumentException broken) {
      throw Refusal.of(
          "%s cannot be read after row %s: a quotation mark there is not closed, or the file is cut off.",
          file.path(), rows.isEmpty() ? 0 : rows.get(rows.size() - 1).number());
    }
    return new RawSheet(rows, separator == ',', false);
  }

  private static void parse(
      String text,
      char separator,
      int mostRows,
      Predicate<String> isWanted,
      List<RawSheet.Row> rows)
      throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      BitSet unwanted = new BitSet();
      boolean hasHeaders = false;
      for (CSVRecord record : parser) {
        Object[] cells = new Object[record.size()];
        // The first column is where a total's label stands.
        Arrays.setAll(
            cells,
            i ->
                i > 0 && unwanted.get(i) && !record.get(i).isBlank()
                    ? NOT_KEPT
                    : RawSheet.trimmed(record.get(i)));
        RawSheet.Row row = new RawSheet.Row(record.getRecordNumber(), Arrays.asList(cells));
        if (!hasHeaders
            && rows.size() < SAMPLE_ROWS
            && record.stream().filter(isWanted).count() >= 2) {
          hasHeaders = true;
          IntStream.range(0, record.size())
              .filter(i -> !isWanted.test(record.get(i)))
              .forEach(unwanted::set);
        }
        if (row.width() > 0 && rows.add(row) && rows.size() == mostRows) {
          return;
        }
      }
    }
  }

  /** The one that gives the most rows the same number of cells, more than one. */
  private static char separatorOf(String text) {
    char best = ',';
    int mostAlike = 0;
    for (char separator : SEPARATORS) {
      Map<Integer, Integer> rowsByWidth = new HashMap<>();
      sample(text, separator)
          .forEach(row -> rowsByWidth.merge(row.cells().size(), 1, Integer::sum));
      rowsByWidth.remove(1);
      int alike = rowsByWidth.values().stream().max(Integer::compare).orElse(0);
      best = alike > mostAlike ? separator : best;
      mostAlike = Math.max(mostAlike, alike);
    }
    return best;
  }

  private static List<RawSheet.Row> sample(String text, char separator) {
    List<RawSheet.Row> rows = new ArrayList<>();
    try {
      parse(text, separator, SAMPLE_ROWS, header -> true, rows);
      return rows;
    } catch (IOException | UncheckedIOException wrongSeparator) {
      return rows;
    }
  }

  static String decoded(UserFile file, Optional<Charset> given) {
    try (BOMInputStream input =
        BOMInputStream.builder()
            .setInputStream(file.open())
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get()) {
      Optional<Charset> marked =
          Optional.ofNullable(input.getBOMCharsetName()).map(Charset::forName);
      byte[] bytes = input.readAllBytes();
      Optional<Charset> known = marked.or(() -> given).or(() -> unmarkedUtf16(bytes));
      try {
        return known
            .orElse(StandardCharsets.UTF_8)
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes))
            .toString();
      } catch (CharacterCodingException notThat) {
        if (known.isPresent()) {
          throw Refusal.of("%s is not valid %s text. It may be cut off.", file.path(), known.get());
        }
        return new String(bytes, Charset.forName("windows-1252"));
      }
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
  }

  /** Latin letters and digits in UTF-16 have a zero for every other byte. */
  private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
    int[] zeros = new int[2];
    int looked = Math.min(bytes.length, 400);
    for (int i = 0; i < looked; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= looked / 4) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }
}
