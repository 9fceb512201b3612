package catsheet.index;

import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import catsheet.numerics.Tails;
import java.util.OptionalDouble;

/**
 * How a catastrophe's unreported loss R dies away with its age, after Pérez-Fructuoso: dR =
 * −α(age)·R·dt + vol·R·dW.
 *
 * @param rate the reporting rate α once it has reached its full level
 * @param parameter β for the asymptotic shape, and the ramp's length for the hybrid one
 */
public record Reporting(double rate, double vol, Shape shape, OptionalDouble parameter) {

  /** How α gets to its full level. */
  public enum Shape {
    /** At once. */
    CONSTANT,

    /** As 1 − e^(−β·age). */
    ASYMPTOTIC,

    /** In a straight line, and constant from then on. */
    HYBRID
  }

  /** The unreported share at one age: its mean, and the limits of a prediction interval. */
  public record Band(double expected, double lower, double upper) {}

  public Reporting {
    Check.positive(rate, "rate");
    Check.notNegative(vol, "vol");
    if (parameter.isPresent() == (shape == Shape.CONSTANT)) {
      throw new Refusal(
          parameter.isPresent()
              ? "parameter is given, but a constant rate has none. Choose the shape asymptotic or"
                  + " hybrid, or leave it out."
              : "parameter is needed: beta for the asymptotic shape, or for the hybrid one the age at"
                  + " which the rate levels off.");
    }
    Check.positive(parameter.orElse(1), "parameter");
  }

  /** ∫α from age 0. */
  private double cumulativeRate(double age) {
    double pace = parameter.orElse(0);
    return rate
        * switch (shape) {
          case CONSTANT -> age;
          case ASYMPTOTIC -> Math.max(0, age + Math.expm1(-pace * age) / pace);
          case HYBRID -> age < pace ? age * age / (2 * pace) : age - pace / 2;
        };
  }

  /** The mean of ln R(toAge) − ln R(fromAge). */
  double logMean(double fromAge, double toAge) {
    return cumulativeRate(fromAge) - cumulativeRate(toAge) - vol * vol * (toAge - fromAge) / 2;
  }

  /** Its standard deviation. */
  double logDeviation(double fromAge, double toAge) {
    return vol * Math.sqrt(toAge - fromAge);
  }

  /** P(ln of the unreported share < w) at this age. */
  double logShareBelow(double w, double age) {
    double gap = w - logMean(0, age);
    double deviation = logDeviation(0, age);
    if (deviation == 0) {
      return gap > 0 ? 1 : 0;
    }
    return Tails.normal(-gap / deviation);
  }

  /** The two-sided band of this probability. */
  public Band band(double age, double level) {
    Check.notNegative(age, "Each of ages");
    double reach =
        Tails.inverseNormal((1 - Check.probability(level, "level")) / 2) * logDeviation(0, age);
    return new Band(
        Math.exp(-cumulativeRate(age)),
        Math.exp(logMean(0, age) - reach),
        Math.exp(logMean(0, age) + reach));
  }
}
