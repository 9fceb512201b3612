package catsheet.treaty.model;

import catsheet.index.KnownEvent;
import catsheet.treaty.model.Facts.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sum of members that share nothing, even if they are one model. */
public record PortfolioNode(List<Subject> parts, String origin) implements Group {
  @Override
  public Subject over(List<Subject> others) {
    return new PortfolioNode(others, origin);
  }

  /** A member that shares no source with another is independent of them as it is. */
  Subject asFarAsABook() {
    Sharing sharing = new Sharing(this);
    List<Subject> free = new ArrayList<>();
    List<Subject> tied = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      int member = i;
      (IntStream.range(0, parts.size())
                  .anyMatch(other -> other != member && sharing.mayShare(member, other))
              ? tied
              : free)
          .add(parts.get(i));
    }
    return free.isEmpty()
        ? this
        : new BookNode(
            Stream.concat(free.stream(), tied.isEmpty() ? Stream.empty() : Stream.of(over(tied)))
                .toList());
  }

  @Override
  public Facts facts() {
    return Facts.of(parts, "portfolio", Math::max).with(Trait.PORTFOLIO, true);
  }

  @Override
  public List<KnownEvent> past() {
    return parts.stream()
        .flatMap(member -> member.past().stream())
        .sorted(Comparator.comparingDouble(KnownEvent::time))
        .toList();
  }

  @Override
  public Stakes stakes(Setting setting) {
    Stakes sum =
        Stakes.sumOf(
            IntStream.range(0, parts.size())
                .mapToObj(i -> stakesOf(parts.get(i), Group.ofPart(this, i, setting)))
                .toList());
    return setting.whole().has(Trait.ANNUAL_TERMS_ON_A_PORTFOLIO) && !setting.isSampled()
        ? sum.asOneTable(setting.into(this, -1))
        : sum;
  }

  /** A member whose views or annual terms cannot be carried further out is made an index here. */
  private static Stakes stakesOf(Subject member, Setting setting) {
    if (!setting.isSampled() && Views.hasBlend(member)) {
      if (member.facts().has(Trait.AS_OF) && member.facts().has(Trait.KEEPS_EVENTS)) {
        throw Views.tooMany();
      }
      return Stakes.ofMade(
          Views.blend(Views.of(member, false), view -> view.stakes(setting).index(List.of())),
          "",
          setting);
    }
    Stakes stakes = member.stakes(setting);
    return stakes.hasAnnualTerms() ? Stakes.ofMade(stakes.index(List.of()), "", setting) : stakes;
  }
}
