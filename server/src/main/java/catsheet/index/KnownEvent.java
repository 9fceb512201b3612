package catsheet.index;

import catsheet.numerics.Check;

/**
 * A catastrophe that has happened.
 *
 * @param amount its final loss, or its current estimate where the index revises estimates
 */
public record KnownEvent(double time, double amount) {
  public KnownEvent {
    Check.notNegative(time, "An event's time");
    Check.notNegative(amount, "An event's amount");
  }
}
