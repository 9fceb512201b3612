package catsheet.loss;

import catsheet.numerics.Check;
import catsheet.numerics.Draws;
import catsheet.numerics.Refusal;
import catsheet.numerics.Tails;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A mixture of gamma laws with whole shapes and one scale; shape 0 is mass at zero. It is a sum of
 * a random number of exponential losses, so sums of such mixtures are again mixtures.
 *
 * @param shapes each shape with its weight. Users give whole ones; sums of gamma losses need not be
 */
public record ErlangMixture(Atoms shapes, double scale)
    implements MixedDistribution, DirectlySampled {
  private static final int LARGEST_SHAPE = 10_000_000;
  private static final double WEIGHT_SUM_TOLERANCE = 1e-6;

  public ErlangMixture {
    Check.positive(scale, "scale");
  }

  /** From weights that add up to 1 within 1e-6; they are rescaled to do so exactly. */
  public static ErlangMixture of(double[] weights, double[] shapes, double scale) {
    for (int i = 0; i < weights.length; i++) {
      Check.notNegative(weights[i], "Each of weights");
      Check.whole(shapes[i], 0, LARGEST_SHAPE, "Each of shapes");
    }
    double total = Arrays.stream(weights).sum();
    // The factor keeps 0.333333 three times, which is 1e-6 short but for rounding, within bounds.
    if (Math.abs(total - 1) > WEIGHT_SUM_TOLERANCE * (1 + 1e-9)) {
      throw Refusal.of("weights must add up to 1, but add up to %s.", total);
    }
    return new ErlangMixture(Atoms.of(shapes, weights).normalised(), scale);
  }

  @Override
  public Atoms atoms() {
    return shapes.value(0) == 0 ? Atoms.at(0, shapes.mass(0)) : Atoms.NONE;
  }

  @Override
  public double continuousSurvival(double x) {
    return GammaLadder.sumOfTails(shapes, x / scale, (shape, tail, density) -> tail);
  }

  @Override
  public double continuousCdf(double x) {
    return GammaLadder.sumOfLowerTails(shapes, x / scale);
  }

  @Override
  public double logSurvival(double x) {
    double plain = MixedDistribution.super.logSurvival(x);
    return plain > -600 ? plain : logMixture(Tails::logGamma, x / scale);
  }

  @Override
  public double logDensity(double x) {
    return logMixture(Tails::logGammaDensity, x / scale) - Math.log(scale);
  }

  private double logMixture(DoubleBinaryOperator logTerm, double y) {
    double sum = Double.NEGATIVE_INFINITY;
    for (int i = shapes.value(0) == 0 ? 1 : 0; i < shapes.size(); i++) {
      sum = Tails.logSum(sum, Math.log(shapes.mass(i)) + logTerm.applyAsDouble(shapes.value(i), y));
    }
    return sum;
  }

  @Override
  public double layerLoss(double attachment, double limit) {
    double excess = stopLoss(attachment);
    double layer = Double.isInfinite(limit) ? excess : excess - stopLoss(attachment + limit);
    // A thin layer is a small difference of two large amounts, so it is integrated instead.
    return layer >= 1e-3 * excess ? layer : MixedDistribution.super.layerLoss(attachment, limit);
  }

  /** E(X − d)+ = scale·Σ weight·((shape − y)·Q(shape, y) + y·f(shape, y)) with y = d/scale. */
  private double stopLoss(double deductible) {
    if (deductible <= 0) {
      return mean() - deductible;
    }
    double y = deductible / scale;
    if (Double.isInfinite(y)) {
      return 0;
    }
    double inScales =
        GammaLadder.sumOfTails(
            shapes, y, (shape, tail, density) -> (shape - y) * tail + y * density);
    return scale * Math.max(0, inScales);
  }

  @Override
  public double mean() {
    return scale * shapes.expectation(shape -> shape);
  }

  @Override
  public Cumulants cumulants() {
    return CentralMoments.requireFinite(
        new Exponential(scale).cumulants().summedOver(new Discrete(shapes).cumulants()));
  }

  @Override
  public Optional<ErlangMixture> asErlang() {
    return Optional.of(this);
  }

  @Override
  public long bytes() {
    return shapes.bytes();
  }

  @Override
  public Tilt esscher(double aversion) {
    if (aversion * scale >= 1) {
      throw Tilt.pastMomentFunction(aversion, 1 / scale);
    }
    double logGrowth = -Math.log1p(-aversion * scale);
    Atoms tilted = shapes.reweighted((shape, weight) -> weight * Math.exp(shape * logGrowth));
    return new Tilt(
        tilted.total(), new ErlangMixture(tilted.normalised(), scale / (1 - aversion * scale)));
  }

  @Override
  public double sample(UniformRandomProvider random) {
    return sampleSum(1, random);
  }

  @Override
  public double sampleSum(long count, UniformRandomProvider random) {
    return scale * Draws.gamma(new Discrete(shapes).sampleSum(count, random), random);
  }
}
