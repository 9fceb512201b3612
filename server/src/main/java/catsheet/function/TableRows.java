package catsheet.function;

import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows of a loss table that belong together. An Oasis file repeats each event for every summary
 * and kind of sample, and those must never be added up.
 */
final class TableRows {
  private final LossTable table;
  private final List<String> choices = new ArrayList<>();
  private final String lossKey;
  private int[] rows;
  private int samples = 1;

  /**
   * Each choice that is not given has a default, or is refused where any default would be a guess.
   */
  TableRows(
      LossTable table, OptionalDouble sample, OptionalDouble summary, Optional<String> column) {
    this.table = table;
    rows = IntStream.range(0, table.size()).toArray();
    if (rows.length == 0) {
      throw new Refusal("table has its headers but no rows.");
    }
    lossKey = lossKey(column);
    chooseSummary(summary);
    chooseSample(sample);
  }

  private String lossKey(Optional<String> column) {
    List<String> keys = table.keysOf(LossColumn.LOSS);
    Optional<String> chosen =
        column.or(() -> keys.size() == 1 ? Optional.of(keys.get(0)) : Optional.empty());
    return chosen
        .filter(keys::contains)
        .orElseThrow(
            () ->
                Refusal.of(
                    "column must say which of the table's columns of losses to use: %s.",
                    String.join(", ", keys)));
  }

  private void chooseSummary(OptionalDouble summary) {
    double[] present = distinct(LossColumn.SUMMARY);
    if (summary.isPresent() || present.length > 1) {
      if (summary.isEmpty()) {
        throw Refusal.of(
            "table holds %s summaries (SummaryId %s). Say which with the argument summary.",
            present.length, listed(present));
      }
      keep(LossColumn.SUMMARY, "SummaryId", summary.getAsDouble(), "summary");
    }
  }

  private void chooseSample(OptionalDouble sample) {
    double[] ids = distinct(LossColumn.SAMPLE);
    if (ids.length == 0) {
      double[] types = distinct(LossColumn.SAMPLE_TYPE);
      if (sample.isPresent() || types.length > 0) {
        keep(LossColumn.SAMPLE_TYPE, "SampleType", sample.orElseGet(() -> types[0]), "sample");
      }
    } else if (sample.isPresent() || ids[ids.length - 1] < 1) {
      if (sample.orElse(-1) < -1) {
        throw Refusal.of(
            "sample is %s, but a SampleId below -1 is a statistic and not a loss.",
            sample.getAsDouble());
      }
      keep(LossColumn.SAMPLE, "SampleId", sample.orElse(-1), "sample");
    } else {
      double[] ofRow = table.find(LossColumn.SAMPLE).orElseThrow();
      rows = Arrays.stream(rows).filter(row -> ofRow[row] >= 1).toArray();
      require(
          LossColumn.SAMPLE,
          "sample",
          id -> id == Math.rint(id) && id <= 1e6,
          "a whole number up to a million");
      samples = (int) ids[ids.length - 1];
      choices.add("SampleId 1 to " + samples + ", equally likely");
    }
  }

  private void keep(LossColumn kind, String header, double wanted, String argument) {
    double[] present = distinct(kind);
    if (Arrays.binarySearch(present, wanted) < 0) {
      throw Refusal.of(
          "%s is %s, but the table %s.",
          argument,
          wanted,
          present.length == 0
              ? "has no column " + header
              : "has only " + header + " " + listed(present));
    }
    double[] ofRow = table.find(kind).orElseThrow();
    rows = Arrays.stream(rows).filter(row -> ofRow[row] == wanted).toArray();
    choices.add(header + " " + NumberText.brief(wanted));
  }

  /** In rising order. */
  double[] distinct(LossColumn kind) {
    double[] sorted = Arrays.stream(values(kind).orElse(new double[0])).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  private static String listed(double[] values) {
    return Arrays.stream(values)
            .limit(12)
            .mapToObj(NumberText::brief)
            .collect(Collectors.joining(", "))
        + (values.length > 12 ? ", ..." : "");
  }

  /** For the rows that are kept. */
  Optional<double[]> values(LossColumn kind) {
    return table.find(kind).map(this::kept);
  }

  private double[] kept(double[] column) {
    return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
  }

  double[] losses() {
    return checked(kept(table.column(lossKey)), "loss", loss -> loss >= 0, "0 or more");
  }

  /** The column, if there is one, after checking every value in it. */
  Optional<double[]> require(
      LossColumn kind, String name, DoublePredicate isValid, String expectation) {
    return values(kind).map(values -> checked(values, name, isValid, expectation));
  }

  private double[] checked(
      double[] values, String name, DoublePredicate isValid, String expectation) {
    for (int i = 0; i < values.length; i++) {
      if (!isValid.test(values[i])) {
        throw Refusal.of(
            "%s has a %s of %s, which must be %s.", place(i), name, values[i], expectation);
      }
    }
    return values;
  }

  /** Of the i-th row that is kept. */
  String place(int i) {
    return table.place(rows[i]);
  }

  /** How many samples each event or year has. With more than one, each row has its SampleId. */
  int samples() {
    return samples;
  }

  /** What was chosen, for the user to check. */
  List<List<Value>> facts() {
    List<List<Value>> facts = new ArrayList<>();
    facts.add(
        List.of(
            Value.of("source"),
            Value.of(table.source().map(LossTable.Source::name).orElse("a range"))));
    facts.add(List.of(Value.of("loss column"), Value.of(lossKey)));
    facts.add(
        List.of(
            Value.of("rows chosen"),
            Value.of(choices.isEmpty() ? "all" : String.join("; ", choices))));
    facts.add(List.of(Value.of("rows used"), Value.of(rows.length)));
    facts.add(List.of(Value.of("rows left out"), Value.of(table.size() - rows.length)));
    return facts;
  }
}
