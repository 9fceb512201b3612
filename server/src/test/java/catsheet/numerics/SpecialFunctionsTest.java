package catsheet.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from mpmath at 40 digits. */
class SpecialFunctionsTest {
  @ParameterizedTest
  @CsvSource({
    "-0.5, 0.1, 0.83049288267394191",
    "3.2, 40, -2.8897846906649668",
    "0, 499, -4.0249908285498043",
    "0, 501, -4.0269918332267696",
    "800, 20, -2729.757822072687",
    "2000, 40000, -56.207468148760945",
    "1.5, 1000000.0, -7.8266948121873098"
  })
  void theBesselFunctionOverflowsNowhere(double order, double z, double expected) {
    assertThat(Bessel.logScaledI(order, z)).isCloseTo(expected, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 2, -3.0900371531220866",
    "2.5, 900, -890.07942452229523",
    "300, 5000, -3862.4996541001338",
    "1e-06, 1, -15.332441493760702"
  })
  void theGammaTailKeepsItsLogPastUnderflow(double shape, double y, double expected) {
    assertThat(Tails.logGamma(shape, y)).isCloseTo(expected, withinPercentage(1e-9));
  }
}
