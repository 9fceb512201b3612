package catsheet.contract;

import catsheet.index.Method;
import catsheet.loss.Law;
import catsheet.numerics.Check;
import catsheet.numerics.LaplaceInversion;
import catsheet.numerics.Quadrature;
import catsheet.numerics.Refusal;
import catsheet.numerics.Tails;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.numbers.complex.Complex;

/**
 * Prices Lin's catastrophe equity puts. The perpetual claims are inverted from their transforms in
 * u, the log of the share price over the barrier, which needs no roots of a polynomial and so holds
 * for shapes in the hundreds. Below, δ is the rate of interest and ψ the share's Laplace exponent.
 */
public final class EquityPutPricer {
  private static final double[] NO_KINKS = new double[0];

  private EquityPutPricer() {}

  /** The share price at which a live perpetual put is best exercised: strike·δ/ψ′(1). */
  public static double exerciseBoundary(double strike, InsurerShare share) {
    share.decay();
    return Check.positive(strike, "strike") * share.rate() / share.slopeAtOne();
  }

  /** The value of 1 paid when the share first falls below the barrier. */
  public static double touchValue(double spot, double barrier, InsurerShare share) {
    double u = Math.log(Check.positive(spot, "spot") / Check.positive(barrier, "barrier"));
    share.decay();
    // (ψ − δ·s)/(s·(ψ − δ)).
    UnaryOperator<Complex> transform =
        s ->
            Complex.ONE
                .add(s.subtractFrom(1).multiply(share.rate()).divide(share.excessExponent(s)))
                .divide(s);
    return u <= 0 ? 1 : Math.min(1, inverted(transform, u, share));
  }

  /** The put's value at the index's now, for this share price then. */
  public static double presentValue(EquityPut put, double spot, InsurerShare share) {
    Check.positive(spot, "spot");
    double lossToGo =
        put.trigger().isPresent() ? put.trigger().getAsDouble() - share.knownLoss() : -1;
    if (put.maturity().isPresent()) {
      return european(put, spot, share, lossToGo);
    }
    double boundary = exerciseBoundary(put.strike(), share);
    double u = Math.log(spot / boundary);
    if (lossToGo >= 0) {
      return share.jumpRate() == 0
          ? 0
          : put.strike() * triggered(u, share, new TriggerTime(share, lossToGo));
    }
    // ψ/(s·(ψ − δ)) − (boundary/strike)/(s − 1), for a strike of 1.
    UnaryOperator<Complex> transform =
        s ->
            Complex.ONE
                .divide(s)
                .add(twoSided(s, share))
                .subtract(Complex.ofCartesian(boundary / put.strike(), 0).divide(s.subtract(1)));
    return u <= 0 ? put.strike() - spot : put.strike() * inverted(transform, u, share);
  }

  /**
   * δ/(s·(ψ − δ)): the transform, over all u, of a live put of strike 1. It holds for −R < Re s <
   * 0.
   */
  private static Complex twoSided(Complex s, InsurerShare share) {
    return Complex.ofCartesian(share.rate(), 0).divide(s.multiply(share.excessExponent(s)));
  }

  /** Inverts value·e^(R·u), which is of size 1 however far away the barrier is. */
  private static double inverted(UnaryOperator<Complex> transform, double u, InsurerShare share) {
    double decay = share.decay();
    // The line's real point must miss the two places where the transforms are 0/0.
    double real = LaplaceInversion.realPartAt(u);
    double shift =
        Math.abs(real - decay) < 1e-3 * real || Math.abs(real - decay - 1) < 1e-3 * real
            ? decay - 0.01 * real
            : decay;
    // A jump of n phases is blurred over √n of them, and that is the sharpest feature away from 0.
    double blur = share.phaseSize() * Math.sqrt(share.phases().value(share.phases().size() - 1));
    double fewestTerms = Math.min(2000, 2 * u / Math.max(blur, share.vol() * share.vol() / 50));
    double scaled = LaplaceInversion.at(s -> transform.apply(s.subtract(shift)), u, fewestTerms);
    return Math.max(0, scaled) * Math.exp(-shift * u);
  }

  /**
   * E[e^(−δT)·live put(S_T)]: the live put's transform times the trigger's, integrated up the
   * vertical line through the integrand's saddle point, where it cancels least.
   */
  private static double triggered(double u, InsurerShare share, TriggerTime trigger) {
    UnaryOperator<Complex> atLevel = s -> twoSided(s, share).multiply(trigger.transform(s));
    double distance = u - trigger.level();
    double decay = share.decay();
    DoubleUnaryOperator logHeight =
        real -> Math.log(atLevel.apply(Complex.ofCartesian(real, 0)).getReal()) + real * distance;
    double real =
        new BrentOptimizer(1e-3, 1e-12)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(
                    x ->
                        Double.isFinite(logHeight.applyAsDouble(x))
                            ? logHeight.applyAsDouble(x)
                            : Double.MAX_VALUE),
                GoalType.MINIMIZE,
                new SearchInterval(
                    -decay * 0.999, -Math.min(decay, 1) * 1e-3, -Math.min(decay, 1) / 2))
            .getPoint();
    DoubleUnaryOperator integrand =
        omega ->
            atLevel
                .apply(Complex.ofCartesian(real, omega))
                .multiply(Complex.ofCis(omega * distance))
                .getReal();
    double from = 0;
    double to = Math.min(-real, decay + real);
    double sum = 0;
    double size = to * integrand.applyAsDouble(0);
    for (int quiet = 0; quiet < 2; from = to, to *= 2) {
      if (to > 1e9 || !Double.isFinite(size)) {
        throw new Refusal(
            "The price did not reach its accuracy. Check vol, and the size of impact.");
      }
      sum += Quadrature.integral(integrand, from, to, NO_KINKS, 1e-8 * size);
      // The integrand falls at least as 1/ω², so what is left is at most its height times ω.
      double left = to * atLevel.apply(Complex.ofCartesian(real, to)).abs();
      quiet = left < 1e-7 * Math.abs(sum) || size == 0 ? quiet + 1 : 0;
    }
    return Math.max(0, sum) / Math.PI * Math.exp(real * distance);
  }

  /**
   * Given a further loss y the put is Black and Scholes's, P(y), on a share lowered by
   * e^(−impact·y). By parts, E[P(y); y > trigger] = P(trigger)·S(trigger) + ∫ P′·S dy.
   */
  private static double european(EquityPut put, double spot, InsurerShare share, double lossToGo) {
    double maturity = share.index().requireAhead(put.maturity().getAsDouble(), "maturity");
    double years = maturity - share.index().now();
    Law total = Method.EXACT.lawOf(share.index(), maturity);
    double deviation = share.vol() * Math.sqrt(years);
    double strike = put.strike() * Math.exp(-share.rate() * years);
    // The log of the lowered share over the discounted strike is this less impact·y.
    double moneyness = Math.log(spot / strike) + share.compensation() * years;
    double first = Math.max(0, lossToGo) * share.impact();
    double live = lossToGo < 0 ? 1 : total.survival(share.knownLoss() + lossToGo);
    if (years == 0) {
      return live * Math.max(0, strike - spot);
    }
    DoubleUnaryOperator slope =
        fall ->
            Math.exp(
                moneyness - fall + Tails.logNormal((moneyness - fall) / deviation + deviation / 2));
    double atFirst =
        Tails.normal((moneyness - first) / deviation - deviation / 2) - slope.applyAsDouble(first);
    double last = Math.max(first, moneyness) + 40 + deviation * deviation;
    double[] landmarks =
        DoubleStream.concat(
                DoubleStream.of(-6, -2, 0, 2, 6).map(score -> moneyness + score * deviation),
                DoubleStream.iterate(share.phaseSize(), gap -> gap < last, gap -> 2 * gap)
                    .map(gap -> first + gap))
            .toArray();
    double rest =
        Quadrature.integral(
            fall ->
                slope.applyAsDouble(fall)
                    * total.survival(share.knownLoss() + fall / share.impact()),
            first,
            last,
            landmarks,
            0);
    return strike * (Math.max(0, atFirst) * live + rest);
  }
}
