package catsheet.workbook.template;

import static catsheet.workbook.template.Look.AMOUNT;
import static catsheet.workbook.template.Look.LABEL;
import static catsheet.workbook.template.Look.NOTE;
import static catsheet.workbook.template.Look.PERCENT;
import static catsheet.workbook.template.Look.Role.HEADING;
import static catsheet.workbook.template.Look.Role.HEADLINE;
import static catsheet.workbook.template.Look.Role.INPUT;
import static catsheet.workbook.template.Look.Role.RESULT;
import static catsheet.workbook.template.Look.Role.ROW_HEADING;
import static catsheet.workbook.template.Look.Role.WARNING;
import static catsheet.workbook.template.Look.SECTION;
import static catsheet.workbook.template.Look.TITLE;

import catsheet.fit.Family;
import java.util.Arrays;
import java.util.List;

/**
 * cat-bond.xlsx: a bond priced on an index fitted to a list of losses. Every CAT call is on the
 * sheet Workings, and the report only points there. LibreOffice drops an array formula's saved
 * value but keeps a plain one's, so the report reads there too.
 */
final class CatBondTemplate {
  private static final String INDEX = "CAT.FIT.INDEX(Losses[Date],Losses[Loss],Family,Threshold)";
  private static final String FIT = "Workings!$A$23:$C$33";
  private static final String ESTIMATE = "[>=1000]#,##0;[<=-1000]-#,##0;0.0000";

  /** A no-break space: LibreOffice takes empty text for a result that was never saved. */
  private static final String NOTHING = "\"" + (char) 0xA0 + "\"";

  private CatBondTemplate() {}

  static byte[] build() {
    Draft draft = new Draft("Catastrophe bond price");
    Page report = draft.page("Report", 25, 15, 15, 15, 15, 15);
    Page losses = draft.page("Losses", 14, 18, 60);
    Page workings = draft.page("Workings", 28, 15, 15, 15, 15, 15);

    report.put("A1", "Catastrophe bond price", TITLE);
    report.put("A2", SampleLosses.LABEL, NOTE).name("Losses_Source", "A2");
    terms(report);
    results(report);
    fit(report);
    surface(report);
    chart(report, workings);
    provenance(report);
    report.sheet().getPrintSetup().setFitHeight((short) 1);

    losses.put("A1", "Loss record", TITLE).put("A2", "=Losses_Source", NOTE);
    losses.put(
        "A3", "One row for each event. The record is taken to cover whole calendar years.", NOTE);
    SampleLosses.writeTo(losses, 5);

    workings(workings);
    return draft.finish();
  }

  private static void workings(Page page) {
    page.put("A1", "Workings", TITLE);
    page.put(
        "A2",
        "These cells call the Catsheet add-in. The report shows their saved results without it.",
        NOTE);
    page.put("A4:F4", "The fitted loss index", SECTION);
    page.put("A5", "=" + INDEX, NOTE).name("Fitted_Index", "A5");
    working(
            page,
            6,
            "Price",
            "=CAT.BOND.PRICE(CAT.BOND(Attachment,Maturity,Exhaustion,Coupon)," + INDEX + ",Rate)")
        .name("Price", "B6");
    working(page, 7, "Attachment probability", "=CAT.EXCEED(Fitted_Index,Attachment,Maturity)")
        .name("Attachment_Probability", "B7");
    working(
            page,
            8,
            "Exhaustion probability",
            "=CAT.EXCEED(Fitted_Index,MAX(Attachment,Exhaustion),Maturity)")
        .name("Exhaustion_Probability", "B8");
    working(
            page,
            9,
            "Expected loss over the term",
            "=1-CAT.BOND.PRICE(CAT.BOND(Attachment,Maturity,Exhaustion),Fitted_Index,0)")
        .name("Expected_Loss", "B9");
    working(
            page,
            10,
            "Events a year",
            "=INDEX(CAT.PARAMS(INDEX(CAT.PARAMS(Fitted_Index),1,2)),1,2)")
        .name("Event_Rate", "B10");
    page.put("A13:F13", "Price by attachment, for the report's maturities", SECTION);
    page.put("A14:A20", "=Attachment*{0.5;0.75;1;1.25;1.5;1.75;2}", Look.Role.LABEL.as(AMOUNT));
    page.put(
        "B14:F20",
        "=CAT.BOND.PRICE(CAT.BOND(A14#,Report!B22:F22,IF(Exhaustion>0,A14#+(Exhaustion-Attachment),0),Coupon),Fitted_Index,Rate)",
        RESULT.as("0.000000"));
    page.put("A22:F22", "The fit in full", SECTION);
    page.put("A23:C33", "=CAT.FIT.PARAMS(Losses[Loss],Family,Threshold)", LABEL);
  }

  private static Page working(Page page, int row, String label, String formula) {
    return page.put("A" + row, label, LABEL).put("B" + row, formula, RESULT.as("0.000000"));
  }

  private static void terms(Page page) {
    page.put("A4:B4", "Inputs", SECTION);
    input(page, 5, "Threshold", "Reporting threshold", SampleLosses.THRESHOLD, AMOUNT)
        .allow(
            "B5",
            "AND(ISNUMBER(B5),B5>=0)",
            "The smallest loss that the record includes: 0 or more.");
    input(page, 6, "Family", "Loss distribution", "lognormal", "General")
        .offer(
            "B6",
            Arrays.stream(Family.values()).map(Family::word).toList(),
            "The family to fit to the losses.");
    input(page, 7, "Attachment", "Attachment", 45_000, AMOUNT)
        .allow(
            "B7",
            "AND(ISNUMBER(B7),B7>0)",
            "The total loss over the term above which principal is lost.");
    input(page, 8, "Exhaustion", "Exhaustion", 60_000, AMOUNT)
        .allow(
            "B8",
            "AND(ISNUMBER(B8),OR(B8=0,B8>B7))",
            "The total loss at which all is lost: above the attachment, or 0 to lose all at the attachment.");
    input(page, 9, "Maturity", "Maturity in years", 3, "0.00")
        .allow("B9", "AND(ISNUMBER(B9),B9>0,B9<=100)", "The term in years, such as 3.");
    input(page, 10, "Coupon", "Coupon, paid quarterly", 0.06, PERCENT)
        .allow(
            "B10",
            "AND(ISNUMBER(B10),B10>=0,B10<=1)",
            "A yearly rate on the outstanding principal, such as 6%.");
    input(page, 11, "Rate", "Interest rate, continuous", 0.04, PERCENT)
        .allow(
            "B11",
            "AND(ISNUMBER(B11),ABS(B11)<=1)",
            "The continuously compounded rate of interest, such as 4%.");
    page.put(
        "A12",
        "Yellow cells are inputs. Amounts are in the units of the losses. The trigger is the total loss over the whole term.",
        NOTE);
  }

  private static Page input(
      Page page, int row, String name, String label, Object value, String format) {
    return page.put("A" + row, label, LABEL)
        .put("B" + row, value, INPUT.as(format))
        .name(name, "B" + row);
  }

  private static void results(Page page) {
    page.put("D4:F4", "Result", SECTION);
    page.put("D5:E5", "Price per 1 of face", ROW_HEADING.plain());
    page.put("F5", "=Price", HEADLINE.as("0.00000"));
    result(page, 6, "Attachment probability", "=Attachment_Probability", PERCENT);
    result(page, 7, "Exhaustion probability", "=Exhaustion_Probability", PERCENT);
    result(page, 8, "Expected loss over the term", "=Expected_Loss", PERCENT);
    result(page, 9, "Events a year", "=Event_Rate", "0.00");
    result(page, 10, "First event", "=MIN(Losses[Date])", Look.DATE);
    result(page, 11, "Last event", "=MAX(Losses[Date])", Look.DATE);
  }

  private static void result(Page page, int row, String label, String formula, String format) {
    page.put("D" + row, label, LABEL).put("F" + row, formula, RESULT.as(format));
  }

  /** A family has one to three parameters, and its statistics follow them, so all are looked up. */
  private static void fit(Page page) {
    page.put("A14:F14", "Fitted loss distribution, allowing for the threshold", SECTION);
    page.put("A15", "Parameter", ROW_HEADING.plain());
    page.put("B15", "Estimate", HEADING.plain()).put("C15", "Standard error", HEADING.plain());
    page.put("D15:F15", "", HEADING.plain());
    for (int parameter = 1; parameter <= 3; parameter++) {
      for (int column = 1; column <= 3; column++) {
        page.put(
            "ABC".substring(column - 1, column) + (15 + parameter),
            "=IF(%d<MATCH(\"log-likelihood\",INDEX(%s,0,1),0),INDEX(%s,%d,%d),%s)"
                .formatted(parameter, FIT, FIT, parameter, column, NOTHING),
            column == 1 ? LABEL : RESULT.as(ESTIMATE));
      }
    }
    statistic(page, 16, "Losses used", "losses used", "#,##0");
    statistic(page, 17, "Losses left out", "losses left out", "#,##0");
    statistic(page, 18, "Below threshold", "share below threshold", "0.0%");
    statistic(page, 19, "AIC", "AIC", "#,##0.0");
    page.put(
        "A20",
        "=IFERROR(VLOOKUP(\"warning\"," + FIT + ",2,FALSE)," + NOTHING + ")",
        WARNING.plain());
  }

  private static void statistic(Page page, int row, String label, String key, String format) {
    page.put("E" + row, label, LABEL);
    page.put("F" + row, "=VLOOKUP(\"%s\",%s,2,FALSE)".formatted(key, FIT), RESULT.as(format));
  }

  private static void surface(Page page) {
    page.put("A21:F21", "Price by attachment and maturity, for a layer of the same width", SECTION);
    page.put("A22", "Maturity in years", LABEL);
    page.put("A23", "Attachment", ROW_HEADING.plain());
    for (int years = 1; years <= 5; years++) {
      String column = "BCDEF".substring(years - 1, years);
      page.put(column + 22, years, INPUT.plain());
      page.put(
          column + 23,
          "=%s22&IF(%s22=1,\" year\",\" years\")".formatted(column, column),
          HEADING.plain());
    }
    page.allow("B22:F22", "AND(ISNUMBER(B22),B22>0,B22<=100)", "A term in years, such as 3.");
    for (int row = 24; row <= 30; row++) {
      for (String column : List.of("A", "B", "C", "D", "E", "F")) {
        Look look = column.equals("A") ? Look.Role.LABEL.as(AMOUNT) : RESULT.as("0.0000");
        page.put(column + row, "=Workings!" + column + (row - 10), look);
      }
    }
  }

  /**
   * Prices lie near 1, where an axis from 0 would squeeze them together, so the chart takes 1 off.
   */
  private static void chart(Page report, Page workings) {
    workings.put("A35:F35", "For the chart: price less face", SECTION);
    workings.put("A36", "Attachment", ROW_HEADING.plain());
    for (int row = 37; row <= 43; row++) {
      workings.put("A" + row, "=Report!A" + (row - 13), Look.Role.LABEL.as(AMOUNT));
    }
    for (String column : List.of("B", "C", "D", "E", "F")) {
      workings.put(column + 36, "=Report!" + column + 23, HEADING.plain());
      for (int row = 37; row <= 43; row++) {
        workings.put(
            column + row, "=Report!%s%d-1".formatted(column, row - 13), RESULT.as(PERCENT));
      }
    }
    new Curves(
            new Curves.Axis("Attachment", "#,##0"),
            new Curves.Axis("Price above or below face", "+0%;-0%;0%"))
        .draw(workings, "A37:F43", report, "A32:F50");
  }

  private static void provenance(Page page) {
    page.put("A52", "Last refreshed without Excel", NOTE);
    page.put("B52", "never", NOTE).name("Refreshed_At", "B52");
    page.put("D52", " ", NOTE).name("Refreshed_By", "D52");
    page.put("A53", "Loss file", NOTE).put("B53", "none", NOTE).name("Losses_Hash", "B53");
  }
}
