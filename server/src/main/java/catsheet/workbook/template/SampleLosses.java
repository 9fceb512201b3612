package catsheet.workbook.template;

import java.time.LocalDate;
import java.util.Random;
import org.apache.poi.ss.usermodel.DateUtil;

/**
 * A made-up record of ten years, from the parameters that van der Merwe (2016) fitted to PCS
 * losses: 27.7383 events a year, and lognormal(18.58, 1.49) losses in dollars above 25 million.
 * {@link Random}'s stream is fixed by the language, so the sample never changes.
 */
final class SampleLosses {
  static final String LABEL =
      "Simulated sample in $ millions, not real losses (parameters: van der Merwe, 2016)";
  static final double THRESHOLD = 25;

  private static final double EVENTS_A_DAY = 27.7383 / 365.25;
  private static final double FIRST_DAY = DateUtil.getExcelDate(LocalDate.of(2015, 1, 1));
  private static final double END_DAY = DateUtil.getExcelDate(LocalDate.of(2025, 1, 1));

  private SampleLosses() {}

  /** Adds the sheet that holds the table Losses. */
  static void addTo(Draft draft) {
    Page page = draft.page("Losses", 14, 18, 60);
    page.put("A1", "Loss record", Look.TITLE).put("A2", "=Losses_Source", Look.NOTE);
    page.put(
        "A3",
        "One row for each event. The record is taken to cover whole calendar years.",
        Look.NOTE);
    int headerRow = 5;
    page.put("A" + headerRow, "Date", Look.Role.ROW_HEADING.plain());
    page.put("B" + headerRow, "Loss", Look.Role.HEADING.as("@\\ \\ \\ \\ "));
    Random random = new Random(2016);
    int row = headerRow;
    for (double day = FIRST_DAY + waitFor(random); day < END_DAY; day += waitFor(random)) {
      page.put("A" + ++row, Math.floor(day), Look.Role.LABEL.as(Look.DATE));
      page.put("B" + row, loss(random), Look.Role.RESULT.as("#,##0.0"));
    }
    page.table("Losses", "A" + headerRow + ":B" + row);
  }

  private static double waitFor(Random random) {
    return -StrictMath.log(1 - random.nextDouble()) / EVENTS_A_DAY;
  }

  private static double loss(Random random) {
    double millions = 0;
    while (millions <= THRESHOLD) {
      millions = Math.rint(StrictMath.exp(18.58 + 1.49 * random.nextGaussian()) / 1e5) / 10;
    }
    return millions;
  }
}
