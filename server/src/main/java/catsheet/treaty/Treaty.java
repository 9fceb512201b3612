package catsheet.treaty;

import catsheet.index.EventTerms;
import catsheet.numerics.Check;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The terms of a layer as a slip states them, for treaties, excess-of-loss cover and bonds. With y
 * what each event counts for, a year pays share × min(max(Σy − annualDeductible, 0), annualLimit).
 *
 * @param annualLimit perhaps infinite; or 0 for cover that pays its whole share once the deductible
 *     is exceeded
 * @param reinstatements the cost of each, as a share of the premium
 * @param term the years for which it is on risk; infinite for one that starts afresh each year
 */
public record Treaty(
    EventTerms perEvent,
    double annualDeductible,
    double annualLimit,
    double share,
    List<Double> reinstatements,
    double term) {

  public Treaty {
    reinstatements = List.copyOf(reinstatements);
  }

  /** A treaty as its slip states it, checked. */
  public static Treaty of(
      double attachment,
      OptionalDouble limit,
      double share,
      double annualDeductible,
      OptionalDouble annualLimit,
      List<Double> reinstatements,
      double franchise) {
    if (!(share > 0 && share <= 1)) {
      throw Refusal.of(
          "share must be above 0 and at most 1 (30%% is 0.3), but is %s. Leave it out for the whole.",
          share);
    }
    if (limit.isEmpty() && !reinstatements.isEmpty()) {
      throw new Refusal(
          "reinstatements are given, but there is no limit to reinstate. Give limit.");
    }
    double width =
        limit.isPresent() ? Check.positive(limit.getAsDouble(), "limit") : Double.POSITIVE_INFINITY;
    double reinstated =
        reinstatements.isEmpty() ? Double.POSITIVE_INFINITY : (reinstatements.size() + 1) * width;
    if (annualLimit.isPresent()
        && Check.positive(annualLimit.getAsDouble(), "annualLimit") > reinstated * (1 + 1e-12)) {
      throw Refusal.of(
          "annualLimit is %s, but the limit and its %s reinstatements come to only %s. List every reinstatement, with 0 for a free one.",
          annualLimit.getAsDouble(), reinstatements.size(), reinstated);
    }
    return new Treaty(
        EventTerms.of(Check.notNegative(franchise, "franchise"), 0)
            .layered(Check.notNegative(attachment, "attachment"), width),
        Check.notNegative(annualDeductible, "annualDeductible"),
        annualLimit.orElse(reinstated),
        share,
        reinstatements,
        Double.POSITIVE_INFINITY);
  }

  /** The loss above which one event alone makes it pay. */
  public double attachment() {
    return Math.max(perEvent.franchise(), perEvent.deductible() + annualDeductible);
  }

  /** With none of it used. */
  @Internal
  public Cover unused() {
    return new Cover(
        perEvent.payout(), Cover.onYearOf(annualDeductible, annualLimit, share), term, 0);
  }

  /** What is paid on the year's total of what its events count for. */
  public Payout onYear() {
    return new Payout(
        unused().onYear().pieces().stream()
            .map(piece -> new Payout.Piece(piece.from(), piece.start(), piece.slope()))
            .toList());
  }
}
