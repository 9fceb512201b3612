package catsheet.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LatticeModulusTest {
  /** One fixed amount has a modulus of 1 everywhere, and 1/8 is added at one radian a step. */
  @Test
  void aFixedAmountIsAlwaysInStep() {
    Lattice lattice = new Lattice(4096, 4096, Precision.BODY);
    assertThat(lattice.largestModulus(lattice.spectrumOf(new double[] {1, 1, 1}), 0, 0.5))
        .isCloseTo(1.125, within(1e-3));
  }
}
