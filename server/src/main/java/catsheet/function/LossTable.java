package catsheet.function;

import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The columns of an event or year loss table that a model may use, as numbers. */
public final class LossTable {
  private static final int HASH_DIGITS = 32;
  private static final Pattern PINNED =
      Pattern.compile("(.+)@sha256:(\\p{XDigit}{" + HASH_DIGITS + "})");

  private final Map<String, double[]> columns;
  private final int[] rowNumbers;
  private final Optional<Source> source;

  /** The file that a table was read from, and the SHA-256 of its content. */
  public record Source(String name, String hash) {
    /**
     * The name is percent-encoded, since model text gives meaning to quotation marks and brackets.
     */
    String pinned() {
      return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("%2F", "/")
          + "@sha256:"
          + hash.substring(0, HASH_DIGITS);
    }
  }

  /** Gathers a table row by row. */
  public static final class Builder {
    private final List<String> headers;
    private final List<DoubleStream.Builder> values;
    private final IntStream.Builder rowNumbers = IntStream.builder();
    private final Map<Object, Double> events = new HashMap<>();
    private final boolean[] isEvent;

    /** Each header must be that of a {@link LossColumn}. */
    public Builder(List<String> headers) {
      this.headers = headers.stream().map(LossColumn::keyOf).toList();
      values = headers.stream().map(header -> DoubleStream.builder()).toList();
      isEvent = new boolean[headers.size()];
      for (int i = 0; i < isEvent.length; i++) {
        isEvent[i] = LossColumn.headed(headers.get(i)).orElseThrow() == LossColumn.EVENT;
        if (this.headers.indexOf(this.headers.get(i)) < i) {
          throw Refusal.of("table has two columns headed \"%s\". Rename one.", headers.get(i));
        }
      }
    }

    /** The cells are Doubles, but an event's may be anything that tells it from the others. */
    public void add(int rowNumber, List<?> cells) {
      rowNumbers.add(rowNumber);
      for (int i = 0; i < isEvent.length; i++) {
        values
            .get(i)
            .add(
                isEvent[i]
                    ? events.computeIfAbsent(cells.get(i), unseen -> (double) events.size())
                    : (Double) cells.get(i));
      }
    }

    /** The table. */
    public LossTable build(Optional<Source> source) {
      Map<String, double[]> columns = new LinkedHashMap<>();
      for (int i = 0; i < headers.size(); i++) {
        columns.put(headers.get(i), values.get(i).build().toArray());
      }
      return new LossTable(columns, rowNumbers.build().toArray(), source);
    }
  }

  private LossTable(Map<String, double[]> columns, int[] rowNumbers, Optional<Source> source) {
    this.columns = columns;
    this.rowNumbers = rowNumbers;
    this.source = source;
  }

  /** From a file's name, or from the name and hash that model text holds. */
  static LossTable named(String text, DataFiles files) {
    Matcher pinned = PINNED.matcher(text);
    if (!pinned.matches()) {
      return files.read(text.strip());
    }
    String name;
    try {
      name = URLDecoder.decode(pinned.group(1), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException garbled) {
      throw Refusal.of("table must name a file, but is \"%s\".", text);
    }
    LossTable table = files.read(name);
    if (!table.source.orElseThrow().hash.startsWith(pinned.group(2))) {
      throw Refusal.of(
          "%s has changed since this model was made. Recalculate the CAT formulas: Refresh in the pane, or Ctrl+Alt+F9.",
          name);
    }
    return table;
  }

  /** From a range whose first row holds the headers. Blank rows are skipped. */
  static LossTable of(Value.Grid range) {
    List<String> headers =
        IntStream.range(0, range.columns())
            .mapToObj(column -> range.at(0, column) instanceof Value.Text text ? text.text() : "")
            .toList();
    List<Integer> places = usedAmong(headers);
    Builder table = new Builder(places.stream().map(headers::get).toList());
    for (int row = 1; row < range.rows(); row++) {
      List<Object> cells = new ArrayList<>();
      // Excel may send a blank row as zeros.
      if (range.cells().subList(row * range.columns(), (row + 1) * range.columns()).stream()
          .allMatch(cell -> Coercion.isBlank(cell) || DataCells.numberOf(cell) == 0)) {
        continue;
      }
      for (int i = 0; i < places.size(); i++) {
        Value cell = range.at(row, places.get(i));
        if (!table.isEvent[i] && Double.isNaN(DataCells.numberOf(cell))) {
          throw Refusal.of(
              "table must hold numbers under %s, but row %s of the range has %s.",
              headers.get(places.get(i)), row + 1, cell.describe());
        }
        cells.add(table.isEvent[i] ? cell : (Object) DataCells.numberOf(cell));
      }
      table.add(row + 1, cells);
    }
    return table.build(Optional.empty());
  }

  /**
   * The places of the headers that a model may use. An event's id matters only in an event loss
   * table.
   */
  public static List<Integer> usedAmong(List<String> headers) {
    List<Optional<LossColumn>> meanings = headers.stream().map(LossColumn::headed).toList();
    if (!meanings.contains(Optional.of(LossColumn.LOSS))) {
      throw Refusal.of(
          "table has no column of losses, headed Loss, PERSPVALUE, MeanLoss or the like. Its first row must hold the headers, and has: %s.",
          headers.stream().allMatch(String::isBlank)
              ? "no text"
              : headers.stream()
                  .limit(30)
                  .map(header -> header.substring(0, Math.min(40, header.length())))
                  .collect(Collectors.joining(", ")));
    }
    boolean hasRates = meanings.contains(Optional.of(LossColumn.RATE));
    return IntStream.range(0, headers.size())
        .filter(
            i ->
                meanings
                    .get(i)
                    .filter(column -> hasRates || column != LossColumn.EVENT)
                    .isPresent())
        .boxed()
        .toList();
  }

  /** The file that it came from, unless it came from a range. */
  public Optional<Source> source() {
    return source;
  }

  int size() {
    return rowNumbers.length;
  }

  /** The keys of its columns of this kind, the most preferred first. */
  List<String> keysOf(LossColumn kind) {
    return columns.keySet().stream()
        .filter(key -> LossColumn.headed(key).orElseThrow() == kind)
        .sorted(Comparator.comparingInt(kind.keys()::indexOf))
        .toList();
  }

  Optional<double[]> find(LossColumn kind) {
    return keysOf(kind).stream().findFirst().map(columns::get);
  }

  double[] column(String key) {
    return columns.get(key);
  }

  /** Such as "Row 7 of losses.csv". */
  String place(int row) {
    return "Row " + rowNumbers[row] + " of " + source.map(Source::name).orElse("the table");
  }

  /** As model text holds it. Events' ids have been checked by then, and are left out. */
  String literal() {
    if (source.isPresent()) {
      return '"' + source.get().pinned() + '"';
    }
    List<String> keys =
        columns.keySet().stream().filter(key -> !keysOf(LossColumn.EVENT).contains(key)).toList();
    List<double[]> kept = keys.stream().map(columns::get).toList();
    StringBuilder text =
        new StringBuilder(keys.stream().collect(Collectors.joining("\", \"", "{\"", "\"")));
    for (int row = 0; row < size(); row++) {
      for (int i = 0; i < kept.size(); i++) {
        text.append(i == 0 ? "; " : ", ").append(NumberText.exact(kept.get(i)[row]));
      }
    }
    return text.append('}').toString();
  }

  /** Roughly the memory held. */
  public long bytes() {
    return (long) size() * (Double.BYTES * columns.size() + Integer.BYTES);
  }
}
