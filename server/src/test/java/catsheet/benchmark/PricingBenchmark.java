package catsheet.benchmark;

import catsheet.CaseData;
import catsheet.function.Value;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One exact price on a warm JVM. Each ~ becomes new digits, so no lattice or table is found cached.
 */
@State(Scope.Thread)
public class PricingBenchmark {
  private static final String PCS_LOSS = "above(lognormal(18.58, 1.49~), 25000000)";
  private static final String COUPON_BOND = "bond(30000000000, 2.5, , 0.2, 0.5)";
  private static final String CLAIMS = "{0.1, 1396000, 698; 0.25, 1056000, 528; 0.4, 518000, 259}";
  private static final String MIXTURE =
      "compound(2.0~, erlang({0.4, 0.2, 0.1, 0.1, 0.05, 0.05, 0.04, 0.03, 0.02, 0.01}, {1, 4, 11, 25, 48, 90, 160, 270, 450, 800}, 3))";

  @Param({
    "bond",
    "bond-layered",
    "bond-negbin",
    "bond-cir",
    "bond-gbm",
    "bond-history",
    "bond-unreported",
    "option",
    "option-mid-season",
    "option-shared",
    "future",
    "future-gamma-count",
    "future-weibull-claims",
    "put",
    "put-trigger",
    "put-european"
  })
  public String job;

  private Object[] call;
  private int serial = 1_000_000;

  @Setup
  public void choose() {
    call = job.startsWith("bond") ? bond() : other();
  }

  private Object[] bond() {
    return switch (job) {
      case "bond" -> bond(COUPON_BOND, "compound(27.7383, " + PCS_LOSS + ")");
      case "bond-layered" ->
          bond(
              "bond(500000, 3, 750000, 0.08)",
              "compound(8.96, above(gpd(0.786~, 1741, 1000), 1000))");
      case "bond-negbin" -> bond(COUPON_BOND, "compound(negbin(27.7383, 5), " + PCS_LOSS + ")");
      case "bond-cir" ->
          bond(COUPON_BOND, "compound(cir(51.4861, 27.96~, 26.23422, 28), " + PCS_LOSS + ")");
      case "bond-gbm" -> bond(COUPON_BOND, "compound(gbm(0.05, 0.3~, 28), " + PCS_LOSS + ")");
      case "bond-history" -> bond(COUPON_BOND, history());
      default ->
          bond(
              "bond(85, 30, 100)",
              "ibnr.index(0.02~, lognormal(4.5, 0.6), 26, reporting(0.15, 0.08))");
    };
  }

  private static Object[] bond(String terms, String index) {
    return new Object[] {"BOND.PRICE", terms, index, 0.06};
  }

  /** The real PCS record, with one more event of changing date and size. */
  private static String history() {
    Map<String, Value> pcs = CaseData.namedIn("pcs_date pcs_loss");
    String text =
        ((Value.Text) Fresh.call("HISTORY", pcs.get("pcs_date"), pcs.get("pcs_loss"), 25e6)).text();
    return text.replace("}, {", ", ^}, {").replace("}, 25000000)", ", 3~}, 25000000)");
  }

  private Object[] other() {
    String pcs = "pcs.index(1, pareto(5.0~, 1), 1, 1, 1, 0.5, 0.06, 0.01)";
    return switch (job) {
      case "option" -> new Object[] {"PCS.OPTION", pcs, 4, 0.25, 2};
      case "option-mid-season" ->
          new Object[] {"PCS.OPTION", "asof(" + pcs + ", 0.5, {0.1, 2.2; 0.45, 1.3})", 4, 2, 2};
      case "option-shared" ->
          new Object[] {
            "PCS.OPTION",
            "pcs.index(negbin(2, 3), shared.exponential(6, 10), 1, 0.4~, 1.5)",
            6,
            3,
            2
          };
      case "future" -> future("1000.0~, exponential(2000)", 3e-7);
      case "future-gamma-count" -> future("gamma(2, 500.0~), exponential(2000)", 5e-8);
      case "future-weibull-claims" -> future("1000.0~, weibull(1.5, 2200.0~)", 1e-7);
      case "put" -> new Object[] {"EQUITYPUT.PRICE", 100, 80, 0.05, 0.2, MIXTURE, 0.0005};
      case "put-trigger" ->
          new Object[] {"EQUITYPUT.PRICE", 100, 80, 0.05, 0.2, MIXTURE, 0.0005, 2500};
      default -> new Object[] {"EQUITYPUT.PRICE", 100, 80, 0.05, 0.2, MIXTURE, 0.0005, 2500, 3};
    };
  }

  private static Object[] future(String claims, double aversion) {
    String index =
        "asof(claims.index(6, %s, exponential(0.3333), 1, %s), 0.5, %s)"
            .formatted(claims, aversion, CLAIMS);
    return new Object[] {"FUTURE.PRICE", index, 12.6e6, 2};
  }

  @Benchmark
  public Value price() {
    serial++;
    Object[] arguments = new Object[call.length - 1];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] =
          call[i + 1] instanceof String text
              ? text.replace("~", Integer.toString(serial))
                  .replace("^", Integer.toString(36_600 + serial % 4000))
              : call[i + 1];
    }
    return Fresh.call((String) call[0], arguments);
  }
}
