package catsheet.contract;

import catsheet.index.LayerUse;
import catsheet.index.YearlyCurve;
import catsheet.loss.Atoms;
import catsheet.loss.Law;
import catsheet.numerics.Deadline;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The mean over a layer of a load's transform of the exceedance probability.
 *
 * @param years by which each probability is first divided
 * @param error allowed once for the slices' probabilities, and once for their thickness
 */
record ReweightedLayer(
    LayerUse.OfLaw layer, Load.Reweighting load, double years, double error, int firstSlices) {
  /** For a bond. */
  private static final double ERROR = 3e-7;

  /** A lattice gives no smaller probability to its leading digits. */
  private static final double FAINTEST = 1e-11;

  /** What {@link Law#farTail} reaches. */
  private static final double FAINTEST_LISTED = 1e-60;

  /** Halving cannot see a step close to the edge of a slice, so the slices start thin. */
  private static final int FIRST_SLICES = 256;

  private static final int MOST_SLICES = 20_000;

  /** With more steps than this, each is small. */
  private static final int MOST_STEPS = 1000;

  ReweightedLayer(LayerUse.OfLaw layer, Load.Reweighting load, double years) {
    this(layer, load, years, ERROR, FIRST_SLICES);
  }

  /** The transform of the mean probability over a slice, and over each of its halves. */
  private record Slice(double from, double width, double whole, double lower, double upper) {
    /** Richardson's correction to the halves, which also stands for their error. */
    double correction() {
      return width * ((lower + upper) / 2 - whole) / 3;
    }

    double area() {
      return width * (lower + upper) / 2 + correction();
    }
  }

  /** For what several risk years use of a layer between them. */
  static double transformedMean(YearlyCurve curve, Load.Reweighting load, double years) {
    if (curve.asOneLaw().isPresent()) {
      return new ReweightedLayer(curve.asOneLaw().get(), load, years).transformedMean();
    }
    DoubleUnaryOperator transform = probability -> load.transform(probability / years);
    double least = Math.max(FAINTEST, curve.leastChance());
    if (least == FAINTEST && transform.applyAsDouble(FAINTEST) > ERROR) {
      throw tooFaint("its exhaustion");
    }
    return curve.meanOf(transform, Math.max(1, transform.applyAsDouble(least) / least), 2 * ERROR);
  }

  private double transform(double probability) {
    return load.transform(probability / years);
  }

  double transformedMean() {
    if (layer.width() == 0) {
      return transform(layer.someChance());
    }
    return layer
            .law()
            .atomsUpTo(layer.attachment() + layer.width())
            .map(this::overSteps)
            .orElseGet(this::overSlices)
        / layer.width();
  }

  private double overSteps(Atoms atoms) {
    double top = layer.attachment() + layer.width();
    double area = 0;
    double from = layer.attachment();
    for (int i = atoms.countUpTo(from); i < atoms.size() && from < top; i++) {
      double to = Math.min(top, atoms.value(i));
      area += (to - from) * transform(atoms.massAbove(from));
      from = to;
    }
    return area;
  }

  /**
   * A slice's mean probability, unlike one at a point, is blind to small steps. The least sure
   * slice is halved.
   */
  private double overSlices() {
    PriorityQueue<Slice> slices =
        new PriorityQueue<>(Comparator.comparingDouble(slice -> -Math.abs(slice.correction())));
    double[] edges = firstEdges();
    for (int i = 0; i + 1 < edges.length; i++) {
      double width = edges[i + 1] - edges[i];
      slices.add(slice(edges[i], width, transformed(edges[i], width)));
    }
    while (slices.stream().mapToDouble(slice -> Math.abs(slice.correction())).sum()
        > error * layer.width()) {
      Deadline.check();
      if (slices.size() > MOST_SLICES) {
        throw new Refusal(
            "The load did not reach its accuracy over this layer. Use a narrower one.");
      }
      Slice worst = slices.remove();
      slices.add(slice(worst.from, worst.width / 2, worst.lower));
      slices.add(slice(worst.from + worst.width / 2, worst.width / 2, worst.upper));
    }
    return slices.stream().mapToDouble(Slice::area).sum();
  }

  /** Evenly spaced, and at each step that the law knows of. */
  private double[] firstEdges() {
    double from = layer.attachment();
    double top = from + layer.width();
    double near = 1e-9 * top;
    double[] steps =
        layer
            .law()
            .stepsUpTo(top)
            .filter(step -> step > from + near && step < top - near)
            .sorted()
            .distinct()
            .toArray();
    double[] edges =
        DoubleStream.concat(
                IntStream.rangeClosed(0, firstSlices)
                    .mapToDouble(i -> from + layer.width() * i / firstSlices),
                steps.length > MOST_STEPS ? DoubleStream.empty() : Arrays.stream(steps))
            .sorted()
            .toArray();
    return IntStream.range(0, edges.length)
        .filter(
            i ->
                i == 0
                    || i == edges.length - 1
                    || edges[i] - edges[i - 1] > Math.min(near, layer.width() / firstSlices / 2))
        .mapToDouble(i -> edges[i])
        .toArray();
  }

  private Slice slice(double from, double width, double whole) {
    return new Slice(
        from, width, whole, transformed(from, width / 2), transformed(from + width / 2, width / 2));
  }

  /**
   * The transform magnifies an error in a probability by at most its own value over that
   * probability.
   */
  private double transformed(double from, double width) {
    Law law = layer.law();
    double allowed = error * Math.max(1, layer.width() / width / firstSlices);
    double rough = Math.max(FAINTEST, law.withinAbsolute(allowed).layerLoss(from, width) / width);
    Optional<Double> far =
        rough > 1000 * FAINTEST
            ? Optional.empty()
            : law.farTail().map(atoms -> atoms.layerLoss(from, width) / width);
    if (far.isPresent() && far.get() < 10 * FAINTEST) {
      if (far.get() < FAINTEST_LISTED && transform(FAINTEST_LISTED) > error) {
        throw tooFaint(NumberText.rounded(from + width, 4));
      }
      return transform(far.get());
    }
    double probability =
        law.withinAbsolute(allowed * Math.min(1, rough / transform(rough))).layerLoss(from, width)
            / width;
    if (probability < FAINTEST && law.layerError(width, width) > 0 && transform(FAINTEST) > error) {
      throw tooFaint(NumberText.rounded(from + width, 4));
    }
    return transform(probability);
  }

  private static Refusal tooFaint(String amount) {
    return Refusal.of(
        "At %s the chance of a loss is too small to calculate, but the load would still give it weight. End the cover well below that, with a lower exhaustion or an annual limit.",
        amount);
  }
}
