package catsheet.loss;

import java.util.Arrays;
import java.util.Optional;

/** A loss with no atoms, multiplied by a factor above 0. It shares the base's tables. */
public record Rescaled(Distribution base, double factor) implements Reshaped {
  @Override
  public Atoms atoms() {
    return Atoms.NONE;
  }

  @Override
  public double continuousSurvival(double x) {
    return base.survival(x / factor);
  }

  @Override
  public double continuousCdf(double x) {
    return base.cdf(x / factor);
  }

  @Override
  public double logDensity(double x) {
    return base.logDensity(x / factor) - Math.log(factor);
  }

  @Override
  public double layerLoss(double attachment, double limit) {
    return factor * base.layerLoss(attachment / factor, limit / factor);
  }

  @Override
  public double mean() {
    return factor * base.mean();
  }

  @Override
  public double[] kinks() {
    return Arrays.stream(base.kinks()).map(kink -> kink * factor).toArray();
  }

  @Override
  public Optional<ErlangMixture> asErlang() {
    return base.asErlang()
        .map(erlang -> new ErlangMixture(erlang.shapes(), erlang.scale() * factor));
  }

  @Override
  public long bytes() {
    return 0;
  }
}
