package catsheet.contract;

import catsheet.numerics.Check;
import catsheet.numerics.Deadline;
import catsheet.numerics.Minimum;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.SingularMatrixException;

/** Fits a load to quoted bonds. */
public final class LoadCalibration {
  private static final double MOST_LAMBDA = 5;

  /** Points at which a layer's exceedance curve is read, by the midpoint rule. */
  private static final int POINTS = 400;

  private LoadCalibration() {}

  /** One bond's yearly figures. */
  public record Quote(
      double spread,
      double attachmentProbability,
      double expectedLoss,
      OptionalDouble exhaustionProbability) {
    public Quote {
      Check.probability(spread, "The spread");
      Check.probability(attachmentProbability, "The attachment probability");
      Check.probability(expectedLoss, "The expected loss");
      if (expectedLoss > attachmentProbability
          || Check.notNegative(exhaustionProbability.orElse(0), "The exhaustion probability")
              > expectedLoss) {
        throw Refusal.of(
            "The expected loss (%s) must lie between the exhaustion and the attachment probability.",
            expectedLoss);
      }
    }

    /**
     * The exceedance probabilities across the layer, on a power curve that has the quoted ends and
     * mean. With no quoted exhaustion probability it is a straight line, or ends at 0 where that
     * would go below.
     */
    double[] curve() {
      double end =
          exhaustionProbability.orElse(Math.max(0, 2 * expectedLoss - attachmentProbability));
      double power = (attachmentProbability - expectedLoss) / (expectedLoss - end);
      return IntStream.range(0, POINTS)
          .mapToDouble(
              i ->
                  expectedLoss == end
                      ? end
                      : end
                          + (attachmentProbability - end) * Math.pow(1 - (i + 0.5) / POINTS, power))
          .toArray();
    }
  }

  /** By least squares on the spreads. */
  public static Load.Multiple multiple(List<Quote> quotes) {
    return new Load.Multiple(
        quotes.stream().mapToDouble(quote -> quote.spread * quote.expectedLoss).sum()
            / quotes.stream().mapToDouble(quote -> quote.expectedLoss * quote.expectedLoss).sum());
  }

  /** By least squares on ln(spread − EL) = ln gamma + alpha·ln PFL + beta·ln CEL. */
  public static Load.Lane lane(List<Quote> quotes) {
    requireAtLeast(3, quotes, "lane");
    for (Quote quote : quotes) {
      if (quote.spread <= quote.expectedLoss) {
        throw Refusal.of(
            "Lane's load needs each spread above its expected loss, but one is %s against %s.",
            quote.spread, quote.expectedLoss);
      }
    }
    double[][] design =
        quotes.stream()
            .map(
                quote ->
                    new double[] {
                      1,
                      Math.log(quote.attachmentProbability),
                      Math.log(quote.expectedLoss / quote.attachmentProbability)
                    })
            .toArray(double[][]::new);
    try {
      double[] fitted =
          new QRDecomposition(MatrixUtils.createRealMatrix(design), 1e-8)
              .getSolver()
              .solve(
                  MatrixUtils.createRealVector(
                      quotes.stream()
                          .mapToDouble(quote -> Math.log(quote.spread - quote.expectedLoss))
                          .toArray()))
              .toArray();
      return new Load.Lane(Math.exp(fitted[0]), fitted[1], fitted[2]);
    } catch (SingularMatrixException alike) {
      throw new Refusal(
          "The bonds are too alike to tell Lane's three parameters apart. They need different attachment probabilities, and different ratios of expected loss to those.");
    }
  }

  /** By least squares on the spreads, over lambda and 1/df from 0 to 1. */
  public static Load.Wang wang(List<Quote> quotes) {
    requireAtLeast(2, quotes, "wang");
    List<double[]> curves = quotes.stream().map(Quote::curve).toList();
    ToDoubleFunction<Load.Wang> misfit =
        wang -> {
          Deadline.check();
          return IntStream.range(0, quotes.size())
              .mapToDouble(
                  i ->
                      Math.pow(
                          Arrays.stream(curves.get(i)).map(wang::transform).average().orElseThrow()
                              - quotes.get(i).spread,
                          2))
              .sum();
        };
    DoubleFunction<Load.Wang> best =
        freedom ->
            new Load.Wang(
                least(
                    lambda -> misfit.applyAsDouble(new Load.Wang(lambda, freedom)),
                    -MOST_LAMBDA,
                    MOST_LAMBDA,
                    0),
                freedom);
    Load.Wang student =
        best.apply(
            1 / least(inverse -> misfit.applyAsDouble(best.apply(1 / inverse)), 1e-4, 1, 0.2));
    Load.Wang normal = best.apply(Double.POSITIVE_INFINITY);
    Load.Wang fitted =
        misfit.applyAsDouble(normal) <= misfit.applyAsDouble(student) + 1e-16 ? normal : student;
    if (fitted.freedom() < 1.001 || Math.abs(fitted.lambda()) > 0.999 * MOST_LAMBDA) {
      throw new Refusal(
          "The fit of Wang's load runs to a boundary: the spreads hardly rise with the risk. Check the quotes, or try lane.");
    }
    return fitted;
  }

  private static double least(UnivariateFunction function, double from, double to, double start) {
    return new Minimum(1e-8, 1e-9).of(function, from, to, start).getPoint();
  }

  private static void requireAtLeast(int count, List<Quote> quotes, String kind) {
    if (quotes.stream().distinct().count() < count) {
      throw Refusal.of("The load %s needs at least %s different bonds.", kind, count);
    }
  }
}
