package catsheet.treaty.model;

import catsheet.numerics.Refusal;
import catsheet.treaty.model.Facts.Trait;
import java.util.List;

/** So many samples of the subject's first year. */
public record YearsNode(Subject subject, int count, long seed) implements Subject.OfOne {
  /** Refuses a model that has learnt from its past, which a table of years cannot do. */
  public static YearsNode of(Subject subject, int count, long seed) {
    if (subject.facts().has(Trait.AS_OF) && subject.facts().has(Trait.LEARNS_FROM_TIMES)) {
      throw new Refusal(
          "index is from CAT.ASOF, and its rate has learnt from the known events, which simulated years cannot follow. To leave that learning out, put CAT.ASOF outside CAT.YEARS.");
    }
    YearsNode years = new YearsNode(subject, count, seed);
    if (subject.facts().has(Trait.WEIGHTED_YEARS)) {
      new Sharing(years).requireJoinable();
    }
    return years;
  }

  @Override
  public Subject over(List<Subject> parts) {
    return new YearsNode(parts.get(0), count, seed);
  }

  @Override
  public Facts facts() {
    Facts facts = subject.facts();
    return new Facts(
            facts.traits(),
            facts.now(),
            facts.sampledYears() == 0 ? count : Math.min(count, facts.sampledYears()),
            facts.floor())
        .with(Trait.LEARNS_FROM_TIMES, false)
        .with(Trait.FIRST_YEAR_SAMPLED, facts.has(Trait.YEARS_DIFFER))
        .with(Trait.SAMPLED_BLEND, facts.has(Trait.BLEND));
  }

  @Override
  public Stakes stakes(Setting setting) {
    return subject.stakes(setting.into(this, 0));
  }
}
