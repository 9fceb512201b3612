package catsheet.treaty.model;

import catsheet.loss.terms.Range;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.Facts.Trait;

/** A builder of several models. */
public sealed interface Group extends Subject permits BookNode, PortfolioNode, BlendNode {
  /** The setting of one of the parts of a sum. A known event does not say which part it fell on. */
  static Setting ofPart(Subject sum, int part, Setting setting) {
    if (setting.events().isEmpty() || sum.parts().size() == 1) {
      return setting.into(sum, part);
    }
    Facts facts = sum.facts();
    if (!setting.isSampled()
        && (facts.has(Trait.LEARNS_FROM_TIMES) || facts.has(Trait.KEEPS_EVENTS))
        && !new Sharing(sum).hasOneSource()) {
      throw new Refusal(
          "events does not say which of the models that are added each event belongs to, and here that matters. Apply CAT.ASOF to each model, and then add the results.");
    }
    return setting
        .into(sum, part)
        .told(setting.events().stream().map(told -> told.of(Range.ANY)).toList());
  }
}
