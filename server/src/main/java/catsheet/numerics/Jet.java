package catsheet.numerics;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * A number with its exact first and second derivatives in up to three variables, a, b and c.
 * Commons Math's DerivativeStructure does this for any order and size, but through arrays and index
 * tables; plain fields let the compiler keep a likelihood's inner loop in registers.
 */
public record Jet(
    double value,
    double a,
    double b,
    double c,
    double aa,
    double ab,
    double ac,
    double bb,
    double bc,
    double cc) {
  public static final Jet ZERO = constant(0);

  /** Balances the fourth-order error of a five-point difference against rounding. */
  private static final double DIFFERENCE_STEP = 2e-3;

  /** A number that depends on no variable. */
  public static Jet constant(double value) {
    return new Jet(value, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  /** The variables themselves, at this point. */
  public static Jet[] variables(double... point) {
    Jet[] variables = new Jet[point.length];
    for (int i = 0; i < point.length; i++) {
      variables[i] =
          new Jet(point[i], i == 0 ? 1 : 0, i == 1 ? 1 : 0, i == 2 ? 1 : 0, 0, 0, 0, 0, 0, 0);
    }
    return variables;
  }

  /**
   * f(u, v) by five-point differences, for a function with no formula for its derivatives.
   *
   * @param widthOfV the change in v over which f bends; that of u is taken as 1
   */
  public static Jet byDifferences(DoubleBinaryOperator f, Jet u, Jet v, double widthOfV) {
    double stepU = DIFFERENCE_STEP;
    double stepV = DIFFERENCE_STEP * widthOfV;
    double centre = f.applyAsDouble(u.value, v.value);
    double[] alongU = differences(f, u.value, v.value, stepU, 0, centre);
    double[] alongV = differences(f, u.value, v.value, 0, stepV, centre);
    double[] alongBoth = differences(f, u.value, v.value, stepU, stepV, centre);
    Jet stepsU = u.plus(-u.value).times(1 / stepU);
    Jet stepsV = v.plus(-v.value).times(1 / stepV);
    return stepsU
        .map(centre, alongU[0], alongU[1])
        .plus(stepsV.map(0, alongV[0], alongV[1]))
        .plusTimes(stepsU.times(stepsV), (alongBoth[1] - alongU[1] - alongV[1]) / 2);
  }

  private static double[] differences(
      DoubleBinaryOperator f, double u, double v, double stepU, double stepV, double centre) {
    double up = f.applyAsDouble(u + stepU, v + stepV) - centre;
    double down = f.applyAsDouble(u - stepU, v - stepV) - centre;
    double farUp = f.applyAsDouble(u + 2 * stepU, v + 2 * stepV) - centre;
    double farDown = f.applyAsDouble(u - 2 * stepU, v - 2 * stepV) - centre;
    return new double[] {
      (8 * (up - down) - (farUp - farDown)) / 12, (16 * (up + down) - (farUp + farDown)) / 12
    };
  }

  /** The chain rule: f of this, given f, f′ and f″ at this value. */
  public Jet map(double f, double slope, double bend) {
    return new Jet(
        f,
        slope * a,
        slope * b,
        slope * c,
        slope * aa + bend * a * a,
        slope * ab + bend * a * b,
        slope * ac + bend * a * c,
        slope * bb + bend * b * b,
        slope * bc + bend * b * c,
        slope * cc + bend * c * c);
  }

  public Jet plus(double x) {
    return new Jet(value + x, a, b, c, aa, ab, ac, bb, bc, cc);
  }

  public Jet plus(Jet x) {
    return plusTimes(x, 1);
  }

  public Jet minus(Jet x) {
    return plusTimes(x, -1);
  }

  /** This + x·factor. */
  public Jet plusTimes(Jet x, double factor) {
    return new Jet(
        value + factor * x.value,
        a + factor * x.a,
        b + factor * x.b,
        c + factor * x.c,
        aa + factor * x.aa,
        ab + factor * x.ab,
        ac + factor * x.ac,
        bb + factor * x.bb,
        bc + factor * x.bc,
        cc + factor * x.cc);
  }

  public Jet times(double x) {
    return new Jet(value * x, a * x, b * x, c * x, aa * x, ab * x, ac * x, bb * x, bc * x, cc * x);
  }

  public Jet times(Jet x) {
    return new Jet(
        value * x.value,
        a * x.value + value * x.a,
        b * x.value + value * x.b,
        c * x.value + value * x.c,
        aa * x.value + 2 * a * x.a + value * x.aa,
        ab * x.value + a * x.b + b * x.a + value * x.ab,
        ac * x.value + a * x.c + c * x.a + value * x.ac,
        bb * x.value + 2 * b * x.b + value * x.bb,
        bc * x.value + b * x.c + c * x.b + value * x.bc,
        cc * x.value + 2 * c * x.c + value * x.cc);
  }

  public Jet negated() {
    return times(-1);
  }

  public Jet squared() {
    return map(value * value, 2 * value, 2);
  }

  public Jet inverse() {
    double inverse = 1 / value;
    return map(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
  }

  public Jet exp() {
    double exp = Math.exp(value);
    return map(exp, exp, exp);
  }

  /** e^this − 1. */
  public Jet expm1() {
    double exp = Math.exp(value);
    return map(Math.abs(value) < 0.5 ? Math.expm1(value) : exp - 1, exp, exp);
  }

  public Jet log() {
    double inverse = 1 / value;
    return map(Math.log(value), inverse, -inverse * inverse);
  }

  /** ln(1 − e^−this), for this above 0. */
  public Jet logOneLessExp() {
    double slope = 1 / Math.expm1(value);
    double log = value < 1 ? Math.log(-Math.expm1(-value)) : Math.log1p(-Math.exp(-value));
    return map(log, slope, -slope * (1 + slope));
  }

  /** Whether the value and all derivatives are finite. */
  public boolean isFinite() {
    return Double.isFinite(value + a + b + c + aa + ab + ac + bb + bc + cc);
  }

  /** The first derivatives in the first {@code size} variables. */
  public double[] gradient(int size) {
    return Arrays.copyOf(new double[] {a, b, c}, size);
  }

  /** The second derivatives in the first {@code size} variables. */
  public double[][] hessian(int size) {
    return switch (size) {
      case 1 -> new double[][] {{aa}};
      case 2 -> new double[][] {{aa, ab}, {ab, bb}};
      default -> new double[][] {{aa, ab, ac}, {ab, bb, bc}, {ac, bc, cc}};
    };
  }
}
