package catsheet.index;

import catsheet.numerics.Check;

/**
 * How PCS revises a catastrophe's estimate as it ages, after Schmidli. The log of the estimate
 * moves with volatility σ(s) = vol·e^(−volDecay·s), and the market adds γ(s) =
 * drift·e^(−driftDecay·s) to the drift of the Brownian motion behind it.
 */
public record Development(double vol, double volDecay, double drift, double driftDecay) {
  public Development {
    Check.notNegative(vol, "vol");
    Check.notNegative(volDecay, "volDecay");
    Check.finite(drift, "drift");
    if (drift == 0) {
      Check.notNegative(driftDecay, "driftDecay");
    } else {
      Check.positive(driftDecay, "driftDecay");
    }
  }

  /** Γ = exp(½∫γ²), the factor by which the drift raises the event rate in his lemma 1. */
  double rateLoading() {
    return drift == 0 ? 1 : Math.exp(drift * drift / (4 * driftDecay));
  }

  /** The standard deviation of the log revision between two ages: √∫σ². */
  double deviation(double fromAge, double toAge) {
    return vol * Math.sqrt(decayIntegral(2 * volDecay, fromAge, toAge));
  }

  /** Its mean under the pricing measure: ∫σγ − ½∫σ². */
  double mean(double fromAge, double toAge) {
    double deviation = deviation(fromAge, toAge);
    return vol * drift * decayIntegral(volDecay + driftDecay, fromAge, toAge)
        - deviation * deviation / 2;
  }

  private static double decayIntegral(double decay, double from, double to) {
    return decay == 0
        ? to - from
        : -Math.exp(-decay * from) * Math.expm1(-decay * (to - from)) / decay;
  }
}
