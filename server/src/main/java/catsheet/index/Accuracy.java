package catsheet.index;

/**
 * The error allowed in a result from lattices.
 *
 * @param absolute on a probability, and on a layer loss as a share of its limit
 * @param alongside an amount that the layer loss will be added to, which its error is judged with
 */
record Accuracy(
    double absolute, double relativeOnProbability, double relativeOnAmount, double alongside) {
  static final Accuracy STANDARD = new Accuracy(1e-6, 1e-4, 1e-5, 0);

  static Accuracy absoluteOnly(double error) {
    return new Accuracy(error, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
  }

  Accuracy addedTo(double amount) {
    return new Accuracy(absolute, relativeOnProbability, relativeOnAmount, amount);
  }

  double onProbability(double probability) {
    return tighter(absolute, relativeOnProbability, probability);
  }

  double onLayer(double loss, double limit) {
    return tighter(absolute * limit, relativeOnAmount, loss + alongside);
  }

  private static double tighter(double absolute, double relative, double value) {
    return Double.isInfinite(relative) ? absolute : Math.min(absolute, relative * Math.abs(value));
  }
}
