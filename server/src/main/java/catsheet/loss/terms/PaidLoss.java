package catsheet.loss.terms;

import catsheet.loss.Atoms;
import catsheet.loss.Cumulants;
import catsheet.loss.Discrete;
import catsheet.loss.Distribution;
import catsheet.loss.MixedDistribution;
import catsheet.numerics.NumberText;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** The law of what a payout makes of one loss. A flat piece gives an atom. */
public record PaidLoss(Distribution base, Payout payout, Atoms atoms) implements MixedDistribution {
  /** Refuses a net that can fall below 0. */
  public static Distribution of(Distribution base, Payout payout) {
    if (payout.equals(Payout.WHOLE)) {
      return base;
    }
    for (Range stretch : payout.negativeStretches()) {
      if (base.continuousMassBetween(stretch.least(), stretch.most()) > 0
          || base.atoms().expectation(amount -> payout.apply(amount) < 0 ? 1 : 0) > 0) {
        throw Payout.overlap("where that is just above " + NumberText.brief(stretch.least()));
      }
    }
    Atoms atoms = base.atoms().moved(payout::apply);
    double sloping = 0;
    for (int i = 0; i < payout.pieces().size(); i++) {
      Payout.Piece piece = payout.pieces().get(i);
      double mass = base.continuousMassBetween(piece.from(), payout.endOf(i));
      atoms = piece.slope() == 0 && mass > 0 ? atoms.with(piece.start(), mass) : atoms;
      sloping += piece.slope() == 0 ? 0 : mass;
    }
    return sloping == 0 ? new Discrete(atoms) : new PaidLoss(base, payout, atoms);
  }

  private Payout.Piece piece(int i) {
    return payout.pieces().get(i);
  }

  private double overSloping(IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < payout.pieces().size(); i++) {
      sum += piece(i).slope() == 0 ? 0 : term.applyAsDouble(i);
    }
    return sum;
  }

  /** The loss on the i-th piece that pays nearest to this. */
  private double lossPaying(int i, double paid) {
    double loss = piece(i).from() + (paid - piece(i).start()) / piece(i).slope();
    return Math.max(piece(i).from(), Math.min(payout.endOf(i), loss));
  }

  private double massPaying(int i, double paid, boolean isMore) {
    return isMore == (piece(i).slope() > 0)
        ? base.continuousMassBetween(lossPaying(i, paid), payout.endOf(i))
        : base.continuousMassBetween(piece(i).from(), lossPaying(i, paid));
  }

  @Override
  public double continuousSurvival(double x) {
    return overSloping(i -> massPaying(i, x, true));
  }

  @Override
  public double continuousCdf(double x) {
    return overSloping(i -> massPaying(i, x, false));
  }

  @Override
  public double logDensity(double x) {
    return Math.log(
        overSloping(
            i -> {
              double loss = piece(i).from() + (x - piece(i).start()) / piece(i).slope();
              return loss < piece(i).from() || loss >= payout.endOf(i)
                  ? 0
                  : Math.exp(base.logDensity(loss)) / Math.abs(piece(i).slope());
            }));
  }

  @Override
  public double continuousLayer(double attachment, double limit) {
    return overSloping(i -> layerOf(i, attachment, limit));
  }

  /** The piece's whole mass up to its least payment, and above that the area under its tail. */
  private double layerOf(int i, double attachment, double limit) {
    Payout.Piece piece = piece(i);
    double end = payout.endOf(i);
    double mass = base.continuousMassBetween(piece.from(), end);
    double least = Math.min(piece.start(), piece.at(end));
    double flat = mass == 0 ? 0 : mass * Math.max(0, Math.min(limit, least - attachment));
    double one = lossPaying(i, attachment);
    double other = lossPaying(i, attachment + limit);
    double width = Math.abs(other - one);
    if (mass == 0 || !(width > 0)) {
      return flat;
    }
    double from = Math.min(one, other);
    double area =
        base.atoms().size() == 0 ? base.layerLoss(from, width) : base.continuousLayer(from, width);
    double beyond = base.continuousSurvival(piece.slope() > 0 ? end : piece.from());
    return flat + Math.max(0, piece.slope() * (area - (beyond == 0 ? 0 : width * beyond)));
  }

  @Override
  public double tailIndex() {
    return payout.last().slope() > 0 ? base.tailIndex() : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] kinks() {
    return DoubleStream.concat(
            Arrays.stream(base.kinks()).map(payout::apply),
            IntStream.range(0, payout.pieces().size())
                .mapToObj(i -> DoubleStream.of(piece(i).start(), piece(i).at(payout.endOf(i))))
                .flatMapToDouble(ends -> ends))
        .filter(Double::isFinite)
        .distinct()
        .sorted()
        .toArray();
  }

  @Override
  public Cumulants cumulants() {
    if (payout.isProportional()) {
      return base.cumulants().times(payout.last().slope());
    }
    return isTabulated()
        ? new PaidLaw(base, payout).cumulants(base::cumulants)
        : MixedDistribution.super.cumulants();
  }

  @Override
  public double sample(UniformRandomProvider random) {
    return payout.apply(base.sample(random));
  }

  @Override
  public boolean isTabulated() {
    return base.isTabulated();
  }

  @Override
  public long bytes() {
    return base.bytes() + atoms.bytes();
  }
}
