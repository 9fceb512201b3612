package catsheet.fit;

import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.Arrays;

/** What the fits to a series of observed rates share. */
final class RateSeries {
  private RateSeries() {}

  static void requireUsable(double[] rates, double step, int least, String kind) {
    Check.positive(step, "step");
    if (rates.length < least) {
      throw Refusal.of(
          "There are too few rates: %s needs at least %s, and has %s.", kind, least, rates.length);
    }
    for (int i = 0; i < rates.length; i++) {
      if (!(rates[i] > 0)) {
        throw Refusal.of(
            "rates must all be above 0, since a %s rate always is, but number %s is %s. Use longer"
                + " periods, or shorten the range.",
            kind, i + 1, rates[i]);
      }
    }
    if (Arrays.stream(rates).allMatch(rate -> rate == rates[0])) {
      throw Refusal.of(
          "The rates are all equal (to %s), so they show no volatility. Use that number as the frequency.",
          rates[0]);
    }
  }
}
