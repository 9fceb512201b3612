package catsheet.contract;

import catsheet.numerics.Check;
import catsheet.numerics.Tails;
import org.apache.commons.statistics.distribution.TDistribution;

/** How the market turns a layer's risk into a spread. */
public sealed interface Load {
  /** A multiple of the expected loss. */
  record Multiple(double multiple) implements Load {
    public Multiple {
      Check.positive(multiple, "m");
    }
  }

  /**
   * Lane's EL + gamma·PFL^alpha·CEL^beta, where PFL is the probability of a first loss and CEL =
   * EL/PFL.
   */
  record Lane(double gamma, double alpha, double beta) implements Load {
    public Lane {
      Check.notNegative(gamma, "gamma");
      Check.finite(alpha, "alpha");
      Check.finite(beta, "beta");
    }

    double spread(double firstLoss, double expectedLoss) {
      return expectedLoss == 0
          ? 0
          : expectedLoss
              + gamma * Math.pow(firstLoss, alpha) * Math.pow(expectedLoss / firstLoss, beta);
    }
  }

  /**
   * Wang's transform T(Φ⁻¹(p) + lambda) of each exceedance probability, where T is Student's law.
   *
   * @param freedom its degrees of freedom; infinite for the normal law
   */
  record Wang(double lambda, double freedom) implements Load {
    public Wang {
      Check.finite(lambda, "lambda");
      Check.positive(Math.min(freedom, 1), "df");
    }

    double transform(double probability) {
      if (probability <= 0 || probability >= 1) {
        return probability <= 0 ? 0 : 1;
      }
      double score = lambda - Tails.inverseNormal(probability);
      return Double.isInfinite(freedom)
          ? Tails.normal(-score)
          : TDistribution.of(freedom).cumulativeProbability(score);
    }
  }
}
