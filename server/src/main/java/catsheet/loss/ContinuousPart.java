package catsheet.loss;

/** A loss given that it falls on none of its atoms. */
public record ContinuousPart(Distribution base, double share) implements Reshaped {

  /** For a law whose continuous part has some mass. */
  public static Distribution of(Distribution base) {
    return base.atoms().size() == 0 ? base : new ContinuousPart(base, base.continuousMass());
  }

  @Override
  public Atoms atoms() {
    return Atoms.NONE;
  }

  @Override
  public double continuousSurvival(double x) {
    return base.continuousSurvival(x) / share;
  }

  @Override
  public double continuousCdf(double x) {
    return base.continuousCdf(x) / share;
  }

  @Override
  public double logDensity(double x) {
    return base.logDensity(x) - Math.log(share);
  }

  @Override
  public boolean isTabulated() {
    return base.isTabulated();
  }

  @Override
  public double continuousLayer(double from, double width) {
    return base.continuousLayer(from, width) / share;
  }
}
