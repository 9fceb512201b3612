package catsheet.function;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a column of an event or year loss table holds, and the headers under which vendors write it.
 */
public enum LossColumn {
  EVENT("eventid", "event", "eventnum", "eventnumber"),
  RATE("rate", "eventrate", "annualrate", "frequency"),
  YEAR("period", "periodid", "periodno", "yearid", "simulationyear", "year"),
  /** Also any other header that ends in "loss". */
  LOSS("loss", "perspvalue", "meanloss"),
  DEVIATION("sdloss", "stddev", "sd", "deviation", "standarddeviation"),
  INDEPENDENT_DEVIATION("stddevi"),
  CORRELATED_DEVIATION("stddevc"),
  EXPOSURE("expvalue", "maxloss", "exposure"),
  MONTH("month"),
  /** Of the month where there is a month, else of the year. */
  DAY("dayid", "dayofyear", "day"),
  WEIGHT("periodweight"),
  SUMMARY("summaryid"),
  SAMPLE_TYPE("sampletype"),
  SAMPLE("sampleid");

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> keys;

  LossColumn(String... keys) {
    this.keys = List.of(keys);
  }

  /** In order of preference. */
  List<String> keys() {
    return keys;
  }

  /** A header with only its letters and digits, in small letters. */
  static String keyOf(String header) {
    return header.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  /** Empty for a column that no model uses. */
  public static Optional<LossColumn> headed(String header) {
    String key = keyOf(header);
    return Arrays.stream(values())
        .filter(column -> column.keys.contains(key))
        .findFirst()
        .or(
            () ->
                Optional.of(LOSS)
                    .filter(
                        loss ->
                            key.endsWith("loss")
                                && key.length() < 60
                                && !key.equals("chanceofloss")));
  }

  /** Every header that is known by name. */
  public static List<String> knownHeaders() {
    return Arrays.stream(values()).flatMap(column -> column.keys.stream()).toList();
  }
}
