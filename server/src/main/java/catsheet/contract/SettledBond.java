package catsheet.contract;

import catsheet.numerics.Check;
import catsheet.numerics.Internal;
import catsheet.numerics.NumberText;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.BuiltIndex;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A {@link DatedBond} as its buyer gets it on a settlement date: the payments still to come, and
 * the prices and margins that follow from them. Amounts are per 1 of original face.
 */
@Internal
public final class SettledBond {
  /** The error allowed in the expected coupons together, for each year left up to one. */
  private static final double COUPON_ERROR = 1e-6;

  /** A price above this, and above all that the bond can pay, is in per cent. */
  private static final double HIGHEST_PRICE = 2;

  /** A margin above 100% that gives less than this is not a fraction. */
  private static final double LOWEST_PRICE = 0.01;

  private final DatedBond bond;
  private final LocalDate settlement;
  private final List<DatedBond.Period> periods;
  private final double couponRate;
  private final MarginDiscounting discounting;
  private final DatedRisk risk;

  /**
   * One payment: a coupon, and at maturity the principal too.
   *
   * @param fraction the day-count fraction of its whole period
   * @param promised what is paid if no more principal is lost
   */
  public record Flow(LocalDate date, double fraction, double promised, double expected) {}

  /**
   * What a clean price comes to. Margins are yearly, over the reference rate.
   *
   * @param expectedLoss the further principal lost, as a share of what is outstanding
   * @param multiple empty where no further loss is expected
   * @param expectedMargin empty where nothing is expected to be paid
   */
  public record Quote(
      double accrued,
      double dirtyPrice,
      double discountMargin,
      double expectedLoss,
      double annualExpectedLoss,
      OptionalDouble multiple,
      OptionalDouble expectedMargin) {}

  /**
   * A payment on the settlement date goes to the seller.
   *
   * @param index with its seasons and days on the calendar's year
   * @param reference the collateral's simple yield, on the bond's day count
   * @param events all those from issue up to settlement
   */
  public SettledBond(
      DatedBond bond,
      BuiltIndex index,
      LocalDate settlement,
      double reference,
      DatedRisk.Past events) {
    if (settlement.isBefore(bond.issue())) {
      throw Refusal.of(
          "settlement (%s) is before issue (%s). Give issue first; a new bond settles on that day.",
          settlement, bond.issue());
    } else if (!settlement.isBefore(bond.maturity())) {
      throw Refusal.of(
          "The bond matured on %s, so nothing is left to pay after settlement (%s).",
          bond.maturity(), settlement);
    } else if (!(Math.abs(reference) < 1)) {
      throw Refusal.of(
          "reference must be a yearly rate as a fraction (4.2%% is 0.042), but is %s.", reference);
    }
    this.bond = bond;
    this.settlement = settlement;
    periods = bond.periodsAfter(settlement);
    couponRate = bond.terms().coupon() + (bond.terms().isFloating() ? reference : 0);
    double[] fractions = periods.stream().mapToDouble(this::fractionOf).toArray();
    fractions[0] = bond.dayCount().fraction(settlement, periods.get(0).end());
    discounting = new MarginDiscounting(reference, fractions);
    risk = new DatedRisk(bond, index, settlement, events);
  }

  private double fractionOf(DatedBond.Period period) {
    return bond.dayCount().fraction(period.start(), period.end());
  }

  /** What each period pays on 1 of principal. */
  private double[] perUnit() {
    double[] payments =
        periods.stream().mapToDouble(period -> couponRate * fractionOf(period)).toArray();
    payments[payments.length - 1] += 1;
    return payments;
  }

  private double[] promised() {
    return Arrays.stream(perUnit()).map(payment -> payment * risk.outstanding()).toArray();
  }

  private double[] expected() {
    double[] payments = perUnit();
    double coupons = Arrays.stream(payments, 0, payments.length - 1).map(Math::abs).sum();
    double error = COUPON_ERROR * Math.min(1, risk.yearsLeft()) / Math.max(coupons, 0.1);
    Arrays.setAll(
        payments,
        i -> payments[i] == 0 ? 0 : payments[i] * risk.expectedOn(periods.get(i).end(), error));
    return payments;
  }

  /** The payments after settlement, in order. */
  public List<Flow> flows() {
    double[] promised = promised();
    double[] expected = expected();
    return IntStream.range(0, periods.size())
        .mapToObj(
            i ->
                new Flow(
                    periods.get(i).end(), fractionOf(periods.get(i)), promised[i], expected[i]))
        .toList();
  }

  /** The seller's part of the current coupon, on the principal outstanding at settlement. */
  public double accrued() {
    return couponRate
        * bond.dayCount().fraction(periods.get(0).start(), settlement)
        * risk.outstanding();
  }

  /** The clean price at a discount margin. */
  public double cleanPrice(double margin) {
    double price = discounting.value(promised(), margin) - accrued();
    // A bond in distress has a margin above 100% too, but is still worth something.
    if (margin > 1 && price < LOWEST_PRICE * risk.outstanding()) {
      throw Refusal.of(
          "margin is %s, which leaves the bond worth next to nothing. A margin is a fraction: write 0.075 for 7.5%%, or for 750 basis points.",
          margin);
    }
    return price;
  }

  /** The clean price at a margin that is this multiple of the annual expected loss. */
  public double cleanPrice(Load.Multiple load) {
    if (risk.outstanding() > 0 && annualExpectedLoss() < 0) {
      throw new Refusal(
          "The index is expected to fall, which restores principal, so the expected loss is below 0 and has no multiple. Give margin as a number.");
    }
    return risk.outstanding() == 0 ? 0 : cleanPrice(load.multiple() * annualExpectedLoss());
  }

  private double annualExpectedLoss() {
    return risk.annualLoss() / risk.outstanding();
  }

  /** The margins and the risk at a clean price. */
  public Quote quote(double cleanPrice) {
    if (risk.outstanding() == 0) {
      throw new Refusal(
          "The events have used up all of the principal, so the bond pays nothing more and has no margin. Its price is 0.");
    }
    double[] promised = promised();
    if (Check.positive(cleanPrice, "cleanPrice")
        > Math.max(HIGHEST_PRICE, 1.5 * Arrays.stream(promised).sum())) {
      throw Refusal.of(
          "cleanPrice is %s, which is far more than the bond can pay. Prices are per 1 of face, not per 100: write %s.",
          cleanPrice, NumberText.rounded(cleanPrice / 100, 10));
    }
    double dirtyPrice = cleanPrice + accrued();
    double margin =
        discounting
            .marginAt(promised, dirtyPrice)
            .orElseThrow(
                () ->
                    Refusal.of(
                        "No margin gives a cleanPrice of %s, with %s days from settlement to maturity on %s. Check the price and the dates.",
                        cleanPrice,
                        bond.maturity().toEpochDay() - settlement.toEpochDay(),
                        bond.dayCount().word()));
    double annualLoss = annualExpectedLoss();
    return new Quote(
        accrued(),
        dirtyPrice,
        margin,
        annualLoss * risk.yearsLeft(),
        annualLoss,
        annualLoss > 0 ? OptionalDouble.of(margin / annualLoss) : OptionalDouble.empty(),
        discounting.marginAt(expected(), dirtyPrice));
  }
}
