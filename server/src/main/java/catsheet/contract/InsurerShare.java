package catsheet.contract;

import catsheet.index.LossIndex;
import catsheet.index.PoissonJumps;
import catsheet.loss.Atoms;
import catsheet.loss.ErlangMixture;
import catsheet.numerics.Bisection;
import catsheet.numerics.Check;
import catsheet.numerics.Refusal;
import org.apache.commons.numbers.complex.Complex;

/**
 * Lin's share price S·exp(c·t + vol·W − impact·L), which falls with each catastrophe in the index
 * L. Its log has the Laplace exponent ψ(s) = c·s + vol²·s²/2 + λ·(E[e^(−s·jump)] − 1), and c makes
 * ψ(1) the rate of interest.
 */
public final class InsurerShare {
  private final double rate;
  private final double vol;
  private final LossIndex index;
  private final double impact;
  private final double knownLoss;

  // Only catastrophes with a loss count. Each lowers the log price by a whole number of phases.
  private final double jumpRate;
  private final Atoms phases;
  private final double phaseSize;
  private final double compensation;

  /**
   * The share of an insurer whose catastrophe losses are the index.
   *
   * @param impact the fall in the log price for each unit of loss
   */
  public InsurerShare(FlatRate interest, double vol, LossIndex index, double impact) {
    this.rate = interest.rate();
    this.vol = Check.positive(vol, "vol");
    this.index = index;
    this.impact = Check.positive(impact, "impact");
    PoissonJumps jumps = index.asPoissonJumps().orElseThrow(InsurerShare::notPoisson);
    ErlangMixture size =
        jumps
            .size()
            .asErlang()
            .filter(mixture -> mixture.shapes().expectation(shape -> shape % 1) == 0)
            .orElseThrow(InsurerShare::notErlang);
    Atoms positive = size.shapes().above(0);
    knownLoss = jumps.known();
    jumpRate = jumps.rate() * positive.total();
    phases = positive.size() == 0 ? Atoms.at(1, 1) : positive.normalised();
    phaseSize = impact * size.scale();
    compensation = -jumpRate * phases.expectation(n -> Math.expm1(-n * Math.log1p(phaseSize)));
  }

  private static Refusal notPoisson() {
    return new Refusal(
        "index must be compound Poisson at one constant rate, such as CAT.COMPOUND(0.5, severity).");
  }

  private static Refusal notErlang() {
    return new Refusal(
        "The index's severity must be an Erlang mixture. Fit one with CAT.FIT.ERLANG, or turn any"
            + " other into one with CAT.DIST.TIJMS(dist, scale).");
  }

  double rate() {
    return rate;
  }

  double vol() {
    return vol;
  }

  LossIndex index() {
    return index;
  }

  double impact() {
    return impact;
  }

  double knownLoss() {
    return knownLoss;
  }

  double jumpRate() {
    return jumpRate;
  }

  Atoms phases() {
    return phases;
  }

  double phaseSize() {
    return phaseSize;
  }

  /** k = λ·(1 − E[e^−jump]): the extra growth that pays for the catastrophes. */
  double compensation() {
    return compensation;
  }

  /** The part of ψ that is not the jumps'. */
  Complex diffusionExponent(Complex s) {
    return s.multiply(vol * vol / 2).add(rate - vol * vol / 2 + compensation).multiply(s);
  }

  /** ψ(s) − rate, whose roots shape every perpetual claim. One of them is 1. */
  Complex excessExponent(Complex s) {
    Complex logRatio = s.multiply(phaseSize).add(1).log().negate();
    Complex transform = Complex.ZERO;
    for (int i = 0; i < phases.size(); i++) {
      transform = transform.add(logRatio.multiply(phases.value(i)).exp().multiply(phases.mass(i)));
    }
    return diffusionExponent(s).add(transform.subtract(1).multiply(jumpRate)).subtract(rate);
  }

  /** ψ′(1). */
  double slopeAtOne() {
    double jumps =
        phases.expectation(n -> n * phaseSize * Math.exp(-(n + 1) * Math.log1p(phaseSize)));
    return rate + vol * vol / 2 + compensation - jumpRate * jumps;
  }

  /**
   * R, where −R is the negative root nearest 0: far above a barrier, claims fall off as price^−R.
   */
  double decay() {
    if (rate <= 0) {
      throw Refusal.of("rate must be above 0 for a contract that never expires, but is %s.", rate);
    }
    return Bisection.least(
        r -> !(excessExponent(Complex.ofCartesian(-r, 0)).getReal() < 0),
        0,
        Math.min(1e12, 1 / phaseSize));
  }
}
