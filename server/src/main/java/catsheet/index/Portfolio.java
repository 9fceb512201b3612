package catsheet.index;

import catsheet.loss.terms.Payout;
import catsheet.numerics.Internal;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The individual model: a sum of independent risks. */
public record Portfolio(List<LossIndex> members) implements LossIndex {
  public Portfolio {
    members = List.copyOf(members);
    for (LossIndex member : members) {
      if (member instanceof SingleLoss single) {
        single.loss().requireNotNegative("A model in the portfolio");
      }
    }
    requireOneNow(members);
  }

  /** A plain distribution has no dates, and goes with any. */
  private static void requireOneNow(List<LossIndex> members) {
    double latest = latestNow(members);
    for (LossIndex member : members) {
      if (!(member instanceof SingleLoss) && member.now() != latest) {
        throw Refusal.of(
            "The portfolio's models are as of different times (%s and %s). Give each the same now"
                + " with CAT.ASOF.",
            member.now(), latest);
      }
    }
  }

  private static double latestNow(List<LossIndex> members) {
    return members.stream().mapToDouble(LossIndex::now).max().orElse(0);
  }

  @Override
  public Outcome at(double horizon) {
    return Outcome.sumOf(members.stream().map(member -> member.at(horizon)).toList());
  }

  @Override
  public LossIndex toCome() {
    return new Portfolio(members.stream().map(LossIndex::toCome).toList());
  }

  @Override
  public double now() {
    return latestNow(members);
  }

  @Override
  public boolean dependsOnHistory() {
    return members.stream().anyMatch(LossIndex::dependsOnHistory);
  }

  @Override
  @Internal
  public LossIndex under(Payout payout) {
    return new Portfolio(members.stream().map(member -> member.under(payout)).toList());
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    if (members.size() > 1 && !events.isEmpty() && dependsOnHistory()) {
      throw new Refusal(
          "events does not say which of the portfolio's models each event belongs to, and here that"
              + " matters. Apply CAT.ASOF to each model, then CAT.PORTFOLIO to the results.");
    }
    List<LossIndex> known = new ArrayList<>();
    for (LossIndex member : members) {
      known.add(member.given(now, known.isEmpty() ? events : List.of()));
    }
    return new Portfolio(known);
  }

  @Override
  public Periods periods() {
    List<Periods> all = members.stream().map(LossIndex::periods).toList();
    return new Periods() {
      @Override
      public Outcome between(double from, double to, double horizon, OptionalDouble level) {
        return Outcome.sumOf(
            all.stream().map(member -> member.between(from, to, horizon, level)).toList());
      }

      @Override
      public OptionalDouble levelShape() {
        return all.stream()
            .flatMapToDouble(member -> member.levelShape().stream())
            .reduce(
                (one, another) -> {
                  throw Periods.dependent();
                });
      }

      @Override
      public Optional<Link> link() {
        List<Link> links = all.stream().flatMap(member -> member.link().stream()).toList();
        boolean isAlone =
            links.size() == 1
                && all.stream()
                    .allMatch(member -> member.link().isPresent() || member.levelShape().isEmpty());
        if (!links.isEmpty() && !isAlone) {
          throw Periods.dependent();
        }
        return links.stream().findFirst();
      }

      @Override
      public Outcome counted(double from, double to, double horizon, int count) {
        return Outcome.sumOf(
            all.stream().map(member -> member.counted(from, to, horizon, count)).toList());
      }
    };
  }
}
