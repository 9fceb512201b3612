package catsheet.fit;

import catsheet.numerics.Refusal;

/** The most likely dr = drift·r·dt + vol·r·dW, from rates observed a step apart. */
public record GbmFit(double drift, double vol) {
  private static final int LEAST_RATES = 4;

  public static GbmFit of(double[] rates, double step) {
    RateSeries.requireUsable(rates, step, LEAST_RATES, "gbm");
    LogSteps changes = new LogSteps(rates);
    if (changes.areAllEqual()) {
      throw new Refusal(
          "The gbm fit runs to a boundary: the rates change by the same factor every step, so vol"
              + " falls to 0. Use a plain rate.");
    }
    double variance = changes.variance();
    return new GbmFit((changes.mean() + variance / 2) / step, Math.sqrt(variance / step));
  }
}
