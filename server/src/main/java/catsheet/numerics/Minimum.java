package catsheet.numerics;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * Brent's search for the lowest point of a function of one variable, to within these errors in its
 * place.
 */
public record Minimum(double relativeError, double absoluteError) {
  private static final int MOST_EVALUATIONS = 500;

  /** A local minimum between the two ends, and the value there. */
  public UnivariatePointValuePair of(
      UnivariateFunction function, double from, double to, double start) {
    return new BrentOptimizer(relativeError, absoluteError)
        .optimize(
            new MaxEval(MOST_EVALUATIONS),
            new UnivariateObjectiveFunction(function),
            GoalType.MINIMIZE,
            new SearchInterval(from, to, start));
  }
}
