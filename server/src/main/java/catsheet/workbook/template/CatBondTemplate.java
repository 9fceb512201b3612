package catsheet.workbook.template;

import static catsheet.workbook.template.Look.AMOUNT;
import static catsheet.workbook.template.Look.LABEL;
import static catsheet.workbook.template.Look.PERCENT;
import static catsheet.workbook.template.Look.Role.INPUT;

import java.util.ArrayList;
import java.util.List;

/** cat-bond.xlsx: a bond priced on an index fitted to a list of losses. */
final class CatBondTemplate {
  private static final String INDEX = "CAT.FIT.INDEX(Losses[Date],Losses[Loss],Family,Threshold)";
  private static final int ATTACHMENTS = 7;
  private static final int TERMS = 5;

  private CatBondTemplate() {}

  static byte[] build() {
    Draft draft = new Draft("Catastrophe bond price");
    Report report = new Report(draft, "Report", "Catastrophe bond price", SampleLosses.LABEL);
    SampleLosses.addTo(draft);
    Workings workings = new Workings(draft);
    terms(report);
    results(report, workings);
    report.note(
        "Amounts are in the units of the losses. The trigger is the total loss over the whole term.");
    FitParts.parameters(report, workings);
    surface(report, workings);
    report.provenance("Losses");
    return draft.finish();
  }

  private static void terms(Report report) {
    FitParts.family(FitParts.threshold(report))
        .input(
            "Attachment",
            "Attachment",
            45_000,
            AMOUNT,
            Rule.positive("The total loss over the term above which principal is lost"))
        .input(
            "Exhaustion",
            "Exhaustion",
            60_000,
            AMOUNT,
            Rule.number(
                "OR(#=0,#>Attachment)",
                "The total loss at which all is lost: above the attachment, or 0 to lose all at the attachment."))
        .input("Maturity", "Maturity in years", 3, "0.00", Rule.term())
        .input(
            "Coupon",
            "Coupon, paid quarterly",
            0.06,
            PERCENT,
            Rule.share("A yearly rate on the outstanding principal"))
        .input("Rate", "Interest rate, continuous", 0.04, PERCENT, Rule.interest());
  }

  private static void results(Report report, Workings workings) {
    workings.value(
        "Price",
        "Price",
        "=CAT.BOND.PRICE(CAT.BOND(Attachment,Maturity,Exhaustion,Coupon)," + INDEX + ",Rate)",
        "0.00000");
    workings.value(
        "Attachment probability",
        "Attachment_Probability",
        "=CAT.EXCEED(Fitted_Index,Attachment,Maturity)",
        PERCENT);
    workings.value(
        "Exhaustion probability",
        "Exhaustion_Probability",
        "=CAT.EXCEED(Fitted_Index,MAX(Attachment,Exhaustion),Maturity)",
        PERCENT);
    workings.value(
        "Expected loss over the term",
        "Expected_Loss",
        "=1-CAT.BOND.PRICE(CAT.BOND(Attachment,Maturity,Exhaustion),Fitted_Index,0)",
        PERCENT);
    FitParts.eventRate(workings, INDEX);
    workings.model("The fitted loss index", "Fitted_Index", "=" + INDEX);
    report
        .result("Price per 1 of face", "Price", "0.00000")
        .result("Attachment probability", "Attachment_Probability", PERCENT)
        .result("Exhaustion probability", "Exhaustion_Probability", PERCENT)
        .result("Expected loss over the term", "Expected_Loss", PERCENT)
        .result("Events a year", "Event_Rate", "0.00");
    FitParts.period(report);
  }

  private static void surface(Report report, Workings workings) {
    int termRow =
        report.section("Price by attachment and maturity, for a layer of the same width").take(1);
    String terms = "B%d:F%d".formatted(termRow, termRow);
    report.page().put("A" + termRow, "Maturity in years", LABEL).allow(terms, Rule.term());
    Workings.Range attachments =
        workings.spill("Attachments", "=Attachment*{0.5;0.75;1;1.25;1.5;1.75;2}", ATTACHMENTS, 1);
    Workings.Range prices =
        workings.spill(
            "Price by attachment, for the report's maturities",
            "=CAT.BOND.PRICE(CAT.BOND(%1$s,Report!%2$s,IF(Exhaustion>0,%1$s+(Exhaustion-Attachment),0),Coupon),Fitted_Index,Rate)"
                .formatted(attachments.spill(), terms),
            ATTACHMENTS,
            TERMS);
    List<Report.Field> fields =
        new ArrayList<>(List.of(Report.Field.of("Attachment", AMOUNT, attachments, 0)));
    for (int years = 1; years <= TERMS; years++) {
      String term = Page.address(years, termRow);
      report.page().put(term, years, INPUT.plain());
      fields.add(
          Report.Field.of(
              "=Report!%1$s&IF(Report!%1$s=1,\" year\",\" years\")".formatted(term),
              "0.0000",
              prices,
              years - 1));
    }
    report.table(ATTACHMENTS, fields.toArray(Report.Field[]::new));
    // Prices lie near 1, where an axis from 0 would squeeze them together, so the chart takes 1
    // off.
    Workings.Range data =
        workings.chartData(
            "price less face",
            fields.stream().map(Report.Field::header).toList(),
            ATTACHMENTS,
            (i, column) ->
                column == 0 ? attachments.cell(i, 0) : prices.cell(i, column - 1) + "-1");
    report.charts(
        19,
        new Curves(
            workings,
            data,
            new Curves.Axis("Attachment", Look.AXIS),
            new Curves.Axis("Price above or below face", "+0%;-0%;0%")));
  }
}
