package catsheet.function;

import static catsheet.function.ModelKind.FREQUENCY;
import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.WorksheetFunction.declare;

import catsheet.frequency.Cyclic;
import catsheet.frequency.NegativeBinomial;
import catsheet.frequency.Poisson;
import java.util.List;

/** How events arrive. */
final class FrequencyFunctions {
  static final Parameter EVENTS =
      model("frequency", "Events a year, or a frequency from a CAT.FREQ function.", FREQUENCY);

  static final List<WorksheetFunction> ALL =
      List.of(
          declare("FREQ.POISSON", "Events at a constant rate. A plain number means the same.")
              .takes(number("rate", "Events a year."))
              .example("CAT.FREQ.POISSON(27.7383)")
              .builds(FREQUENCY, given -> new Poisson(given.number("rate"))),
          declare(
                  "FREQ.NEGBIN",
                  "An uncertain rate: a frequency times one gamma draw of mean 1, shared by the"
                      + " whole term.")
              .takes(EVENTS, number("shape", "The draw's variance is 1/shape."))
              .example("CAT.FREQ.NEGBIN(3,2)")
              .builds(
                  FREQUENCY,
                  given ->
                      new NegativeBinomial(given.frequency("frequency"), given.number("shape"))),
          declare(
                  "FREQ.CYCLIC",
                  "The rate a + b sin(u + c)^2 + d exp(cos(2 pi u/period)), where u is time + shift.")
              .takes(
                  number("a", "The base rate, in events a year."),
                  number("b", "The size of the short cycle."),
                  number("c", "Its phase, in radians."),
                  number("d", "The size of the long cycle."),
                  number("period", "The long cycle's length in years."),
                  number(
                          "shift",
                          "Years from the formula's origin to the start of the risk period.")
                      .byDefault(0))
              .example("CAT.FREQ.CYCLIC(24.45136,2.27945,-2.60845,1.44533,3.54381)")
              .builds(
                  FREQUENCY,
                  given ->
                      new Cyclic(
                          given.number("a"),
                          given.number("b"),
                          given.number("c"),
                          given.number("d"),
                          given.number("period"),
                          given.number("shift"))),
          declare("FREQ.SCALED", "A frequency with its rate multiplied by a factor.")
              .takes(
                  EVENTS,
                  number("factor", "Above 0. 1/P(X > threshold) turns recorded events into all."))
              .example("CAT.FREQ.SCALED(CAT.FREQ.NEGBIN(3,2),1.2)")
              .builds(
                  FREQUENCY, given -> given.frequency("frequency").scaled(given.number("factor"))));

  private FrequencyFunctions() {}
}
