package catsheet.frequency;

import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A yearly rate shared among equal parts of the year, such as its months, and repeated every year.
 *
 * @param shares each part's share of the year's events; they add up to 1
 */
public record Seasonal(double yearlyRate, List<Double> shares) implements Patterned {

  /** The weights are relative. */
  public static Seasonal of(double rate, double[] weights) {
    Check.positive(rate, "rate");
    double total = Arrays.stream(weights).map(weight -> Check.notNegative(weight, "weights")).sum();
    if (!(total > 0) || Double.isInfinite(total)) {
      throw Refusal.of("weights must have a finite sum above 0, but add up to %s.", total);
    }
    return new Seasonal(rate, Arrays.stream(weights).mapToObj(weight -> weight / total).toList());
  }

  @Override
  public double rate(double time) {
    int part = (int) ((time - Math.floor(time)) * shares.size());
    return yearlyRate * shares.size() * shares.get(Math.min(part, shares.size() - 1));
  }

  @Override
  public double peakRate() {
    double largest = 0;
    for (double share : shares) {
      largest = Math.max(largest, share);
    }
    return yearlyRate * shares.size() * largest;
  }

  /** Part by part, so that a quiet season gives exactly 0. */
  @Override
  public double expectedCount(double from, double to) {
    double years = 0;
    for (int part = 0; part < shares.size(); part++) {
      years += shares.get(part) * (passes(part, to) - passes(part, from));
    }
    return yearlyRate * years;
  }

  /** How many times this part of the year has gone by since time 0. */
  private double passes(int part, double time) {
    double year = Math.floor(time);
    return year + Math.max(0, Math.min(1, (time - year) * shares.size() - part));
  }

  @Override
  public double[] jumps(double from, double to) {
    int parts = shares.size();
    if ((to - from) * parts > 1e5) {
      throw Refusal.of("A period of %s years holds too many seasons to follow.", to - from);
    }
    return LongStream.range((long) Math.floor(from * parts) + 1, (long) Math.ceil(to * parts))
        .mapToDouble(edge -> (double) edge / parts)
        .toArray();
  }
}
