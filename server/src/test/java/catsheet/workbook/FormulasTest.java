package catsheet.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import catsheet.Cat;
import catsheet.function.Value;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Expected values are worked by hand from Excel's documented definitions, or are its own examples.
 */
class FormulasTest {
  private static Value evaluate(String formula) {
    return new Formulas(Cat.CALCULATOR).evaluate(formula, Map.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "-2^2+50% ~ 4.5",
        "LET(x, SUM(2,1), yy, LET(z,{1,2},X*z), SUM(yy)+LEN(\"x,\")) ~ 11",
        "INDEX(sort(FILTER({3;1;2},{1;0;1})),1) ~ 2",
        "SUM(SQRT({4,9;16,25})*{1;-1}) ~ -4",
        "SUM(IF({1,2,3}>1,{10,20,30})) ~ 50",
        "SUM(IFERROR(1/{1,0,2},7)) ~ 8.5",
        "SUM(VLOOKUP(2,{1,5,6;2,7,8},{2,3},FALSE)) ~ 15",
        "SUM(INDEX({1,2;3,4},0,2))+INDEX({5,6,7},3) ~ 13",
        "_xlfn.XLOOKUP(\"b\",{\"a\";\"B\"},{1;2}) ~ 2",
        "SUM(_xlfn.XLOOKUP({2,3},{1;2;3},{10;20;30})) ~ 50",
        "SUMPRODUCT(_xlfn.SEQUENCE(2,2,10,5),{1,0;0,1}) ~ 35",
        "SUMPRODUCT(_xlfn.HSTACK({1;2},_xlfn.VSTACK(3,4)),{1,10;100,1000}) ~ 4231",
        "SUM(_xlfn.TAKE({1,2;3,4;5,6},-2,1))+10*SUM(_xlfn.DROP({1,2;3,4;5,6},-1,1)) ~ 68",
        "SUM(_xlfn._xlws.FILTER({1,2;3,4;5,6},{1;0;1})) ~ 14",
        "INDEX(_xlfn._xlws.SORT({1,9;2,7;3,8},2,-1),2,1) ~ 3",
        "ROWS(_xlfn.UNIQUE({\"a\";\"A\";\"b\";1;1}))+ROWS(_xlfn.UNIQUE({1;1;2},,TRUE)) ~ 4",
        "_xlfn.LET(_xlpm.x,{1,2},_xlpm.y,_xlpm.x*3,SUM(_xlpm.y,_xlpm.x)) ~ 12",
        "_xlfn.SINGLE(4)+_xlfn.SINGLE({2,3}) ~ 6",
        "_xlfn.PERCENTILE.INC({1,3,2,4},0.3) ~ 1.9",
        "_xlfn.PERCENTILE.EXC({1,2,3,6,6,6,7,8,9},0.25) ~ 2.5",
        "ROUND(_xlfn.LOGNORM.DIST(4,3.5,1.2,TRUE),7) ~ 0.0390836",
        "ROUND(_xlfn.LOGNORM.DIST(4,3.5,1.2,FALSE),7) ~ 0.0176176",
        "ROUND(_xlfn.LOGNORM.INV(0.039084,3.5,1.2),7) ~ 4.0000252",
        "INDEX(MMULT(TRANSPOSE({1;2}),{3;4}),1,1) ~ 11",
        "CHOOSE(2,1/0,YEAR(DATE(2024,12,31)+1)) ~ 2025",
        "=cat.risk.var(Cat.Dist.Exponential(2),1-EXP(-1)) ~ 2",
      })
  void excelsOwnFunctionsFollowDynamicArrayRules(String formula, double expected) {
    assertThat(Cat.numberIn(evaluate(formula))).isCloseTo(expected, within(1e-12));
  }

  @Test
  void arithmeticAndNumbersReachACatFunctionToTheBit() {
    assertThat(evaluate("CAT.DIST.GPD(-1E-8,1/3*0.7,0.30000000000000004)"))
        .isEqualTo(Cat.call("DIST.GPD", -1e-8, 1.0 / 3 * 0.7, 0.30000000000000004));
  }

  @Test
  void textIsNeverRewritten() {
    assertThat(evaluate("\"CAT.BOND(A1#) \"\"_xlpm.x\""))
        .isEqualTo(Value.of("CAT.BOND(A1#) \"_xlpm.x"));
  }

  @Test
  void aFailureCarriesItsFirstCause() {
    assertThat(evaluate("2*CAT.CDF(CAT.DIST.LOGNORMAL(1,-2),3)").toString()).contains("sdlog");
    assertThat(evaluate("CAT.BOND.PRIZE(1)").toString()).contains("no function", "PRIZE");
    assertThat(evaluate("CAT.CDF(1,").toString()).contains("cannot be read");
    assertThat(evaluate("IFERROR(WEBSERVICE(\"x\"),0)").toString()).contains("only Excel");
    assertThat(evaluate("A1+1").toString()).contains("no workbook");
  }
}
