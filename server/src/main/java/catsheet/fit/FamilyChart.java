package catsheet.fit;

import catsheet.numerics.Jet;
import java.util.List;

/** The chart of a family that a user can ask for. */
interface FamilyChart extends Chart {
  /** The estimated parameters, in the distribution's order and the user's units. */
  List<Jet> parameters(Jet[] point);
}
