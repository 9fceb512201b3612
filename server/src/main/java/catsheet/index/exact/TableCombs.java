package catsheet.index.exact;

import catsheet.loss.Atoms;
import catsheet.loss.Distribution;
import catsheet.numerics.Lattice;
import catsheet.numerics.Memo;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The combs that a lattice leaves in a sum of fixed amounts too many to list. No frequency is too
 * high for a fixed amount, so {@link UnseenSteps} must take all to be in step. Here their
 * transform's own modulus is taken: at each frequency that the finest lattice holds, and beyond
 * those at the amounts' unit and at round spacings.
 */
record TableCombs(LatticeSum sum, Lattice finest, double halfPeriod) {
  private static final double[] ROUND = {1, 2, 2.5, 5};

  /** Finer combs than this share of the widest are too shallow to count. */
  private static final double FINEST_SPACING = 1e-3;

  private record SpacingKey(Distribution severity, double spacing) implements Memo.Key<Double> {
    @Override
    public long bytesWith(Double modulus) {
      return severity.bytes() / 8;
    }
  }

  private record BandKey(Distribution severity, Lattice lattice)
      implements Memo.Key<DoubleUnaryOperator> {
    @Override
    public long bytesWith(DoubleUnaryOperator moduli) {
      return 12_000 + severity.bytes() / 8;
    }
  }

  /** The deepest at x, as a share of one that holds every outcome at the widest unseen spacing. */
  double depthAt(double x) {
    double depth = shareInStep(this::modulusOnLattice);
    double widest = 2 * halfPeriod;
    double unit = sum.unit().orElse(0);
    if (unit > 0 && unit < widest) {
      // Half-way between two multiples, a sum of fixed amounts has its smoothed tail.
      double offCentre = sum.hasDensity() ? 1 : Math.abs(2 * (x / unit % 1) - 1);
      depth = Math.max(depth, offCentre * unit / widest);
    }
    double finer = Math.max(Atoms.upperEdge(unit), FINEST_SPACING * widest);
    for (int power = (int) Math.floor(Math.log10(finer)); Math.pow(10, power) < widest; power++) {
      for (double round : ROUND) {
        double spacing = round * Math.pow(10, power);
        if (spacing > finer && spacing < widest) {
          depth = Math.max(depth, shareInStep(loss -> modulusAt(loss, spacing)) * spacing / widest);
        }
      }
    }
    return depth;
  }

  private double modulusOnLattice(Distribution severity) {
    return severity.survival(0)
        * Memo.get(
                new BandKey(severity, finest),
                () ->
                    finest.largestModuli(
                        Rounding.tail(severity, finest.step(), finest.cells()), severity.cdf(0)))
            .applyAsDouble(Math.PI / halfPeriod);
  }

  /** With the continuous losses all in step, since the bound that this scales has their fading. */
  private static double modulusAt(Distribution severity, double spacing) {
    return Memo.get(
        new SpacingKey(severity, spacing),
        () -> {
          Atoms atoms = severity.atoms().above(0);
          double turn = 2 * Math.PI / spacing;
          return severity.continuousMass()
              + Math.hypot(
                  atoms.expectation(amount -> Math.cos(turn * amount)),
                  atoms.expectation(amount -> Math.sin(turn * amount)));
        });
  }

  /** Of the outcomes with two losses or more, given the modulus from each one's amounts above 0. */
  private double shareInStep(ToDoubleFunction<Distribution> modulus) {
    double all = twoOrMore(severity -> severity.survival(0));
    return all > 0 ? Math.min(1, twoOrMore(modulus) / all) : 0;
  }

  private double twoOrMore(ToDoubleFunction<Distribution> modulus) {
    List<Summand> parts = sum.parts();
    double[] moduli =
        parts.stream()
            .map(Summand::severity)
            .mapToDouble(loss -> Math.min(loss.survival(0), modulus.applyAsDouble(loss)))
            .toArray();
    return UnseenSteps.beyondTwoTerms(
        weight -> {
          double product = 1;
          for (int j = 0; j < moduli.length; j++) {
            product *=
                parts.get(j).noneOf(parts.get(j).severity().survival(0) - weight * moduli[j]);
          }
          return product;
        });
  }
}
