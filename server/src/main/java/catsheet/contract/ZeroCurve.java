package catsheet.contract;

import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Zero rates by term: straight between the terms given, and level outside them. */
public record ZeroCurve(NavigableMap<Double, Double> rates) implements Discounting {
  /** A lone term as short as this is far more likely a second rate. */
  private static final double LIKE_A_RATE = 0.2;

  /** From rows of a term and its rate, in any order. */
  public static ZeroCurve of(List<double[]> rows) {
    NavigableMap<Double, Double> rates = new TreeMap<>();
    for (double[] row : rows) {
      if (row.length != 2
          || rates.put(Check.notNegative(row[0], "Each term in rate"), new FlatRate(row[1]).rate())
              != null) {
        throw Refusal.of(
            "rate must be one number, or rows of a term and its zero rate with no term twice. The row for %s is not.",
            row[0]);
      }
    }
    if (rates.isEmpty() || rates.lastKey() <= LIKE_A_RATE) {
      throw new Refusal(
          "rate has two columns, which means rows of a term in years and its zero rate, but the first column holds no terms. For one price at each of two rates, put them in a column.");
    }
    return new ZeroCurve(Collections.unmodifiableNavigableMap(rates));
  }

  @Override
  public double zeroRate(double years) {
    Map.Entry<Double, Double> before = rates.floorEntry(years);
    Map.Entry<Double, Double> after = rates.higherEntry(years);
    if (before == null || after == null) {
      return (before == null ? after : before).getValue();
    }
    return before.getValue()
        + (after.getValue() - before.getValue())
            * (years - before.getKey())
            / (after.getKey() - before.getKey());
  }
}
