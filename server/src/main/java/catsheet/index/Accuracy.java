package catsheet.index;

/**
 * The error allowed in a result from lattices.
 *
 * @param absolute on a probability, and on a layer loss as a share of its limit
 */
record Accuracy(double absolute, double relativeOnProbability, double relativeOnAmount) {
  static final Accuracy STANDARD = new Accuracy(1e-6, 1e-4, 1e-5);

  static Accuracy absoluteOnly(double error) {
    return new Accuracy(error, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  double onProbability(double probability) {
    return tighter(absolute, relativeOnProbability, probability);
  }

  double onLayer(double loss, double limit) {
    return tighter(absolute * limit, relativeOnAmount, loss);
  }

  private static double tighter(double absolute, double relative, double value) {
    return Double.isInfinite(relative) ? absolute : Math.min(absolute, relative * Math.abs(value));
  }
}
