package catsheet.index;

import catsheet.loss.Distribution;
import catsheet.numerics.Refusal;
import java.util.ArrayList;
import java.util.List;

/**
 * The individual model: a sum of independent risks.
 *
 * @param losses single losses, which have no dates and count whole at every horizon
 */
public record Portfolio(List<Distribution> losses, List<LossIndex> indices) implements LossIndex {
  public Portfolio {
    losses = List.copyOf(losses);
    indices = List.copyOf(indices);
    losses.forEach(loss -> loss.requireNotNegative("A model in the portfolio"));
    for (LossIndex index : indices) {
      if (index.now() != indices.get(0).now()) {
        throw Refusal.of(
            "The portfolio's models are as of different times (%s and %s). Give each the same now"
                + " with CAT.ASOF.",
            indices.get(0).now(), index.now());
      }
    }
  }

  @Override
  public List<RandomSum> partsAt(double horizon) {
    List<RandomSum> parts = new ArrayList<>();
    losses.forEach(loss -> parts.add(RandomSum.single(loss)));
    indices.forEach(index -> parts.addAll(index.partsAt(horizon)));
    return parts;
  }

  @Override
  public double now() {
    return indices.isEmpty() ? 0 : indices.get(0).now();
  }

  @Override
  public boolean dependsOnHistory() {
    return indices.stream().anyMatch(LossIndex::dependsOnHistory);
  }

  @Override
  public LossIndex given(double now, List<KnownEvent> events) {
    if (!losses.isEmpty()) {
      throw new Refusal(
          "index holds a plain distribution, which has no dates, so CAT.ASOF cannot tell how much of"
              + " it is still to come. Apply CAT.ASOF to the portfolio's indices one by one.");
    }
    if (indices.size() > 1 && !events.isEmpty() && dependsOnHistory()) {
      throw new Refusal(
          "events does not say which of the portfolio's models each event belongs to, and here that"
              + " matters. Apply CAT.ASOF to each model, then CAT.PORTFOLIO to the results.");
    }
    List<LossIndex> known = new ArrayList<>();
    for (LossIndex index : indices) {
      known.add(index.given(now, known.isEmpty() ? events : List.of()));
    }
    return new Portfolio(List.of(), known);
  }
}
