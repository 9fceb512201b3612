package catsheet.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import catsheet.CaseData;
import catsheet.Cat;
import catsheet.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** On-levelling, and the record as a year table. */
class OnLevelTest {
  private static final Value INDEX = Cat.table("Year Level; 2020 100; 2021 125; _ _; 2022 200");

  @Test
  void eachAmountStaysBesideItsDate() {
    Value dates = Cat.column("Date", "2020-05-01", null, "2021-12-31", "2022-01-01", 0);
    assertThat(Cat.call("ONLEVEL", dates, Cat.column("Loss", 10, null, 10, null, 0), INDEX, 2022))
        .isEqualTo(Cat.column("", 20, "", 16, "", ""));
    assertThat(Cat.call("ONLEVEL", dates, 5, INDEX, 2020))
        .isEqualTo(Cat.column("", 5, "", 4, 2.5, ""));
    assertThat(Cat.call("ONLEVEL", Cat.row(2020, 2021), Cat.column("Loss", 8, 8), -0.5, 2022))
        .isEqualTo(Cat.column(2, 4));
  }

  @Test
  void aYearsLevelIsTheMeanOfItsRows() {
    Value months = Cat.table("2021-07-01 300; 2020-01-01 90; 2020-12-01 110");
    assertThat(Cat.number("ONLEVEL", 2020, 7, months, 2021)).isEqualTo(21);
  }

  @Test
  void whatWouldGiveAWrongLevelIsRefused() {
    assertThat(Cat.refusal("ONLEVEL", 2019, 1, INDEX, 2022)).contains("no level for 2019");
    assertThat(Cat.refusal("ONLEVEL", 2020, 1, 5, 2022)).contains("0.05");
    assertThat(Cat.refusal("ONLEVEL", 2020, 1, Cat.table("2020 1; 2022 0"), 2022))
        .contains("above 0");
    assertThat(Cat.refusal("ONLEVEL", 2020, 1, Cat.table("2020 1; 2022 _"), 2022))
        .contains("row 2");
    assertThat(Cat.refusal("ONLEVEL", 2020, 1, Cat.table("2020 1; _ 2"), 2020)).contains("row 2");
    assertThat(Cat.refusal("ONLEVEL", 2020, 1, Cat.table("2020 1 3"), 2020))
        .contains("two columns");
    assertThat(Cat.refusal("ONLEVEL", Cat.column(2020, null), Cat.column(1, 2), 0, 2020))
        .contains("row 2");
    assertThat(Cat.refusal("ONLEVEL", Cat.column(2020, 2021), Cat.column(1, 2, 3), 0, 2020))
        .contains("equal length");
  }

  @Test
  void noaasCostsByTheCpiAreWithin7PercentOfItsOwn() throws IOException {
    List<List<Value>> cpi =
        Files.readAllLines(SharedData.file("us_cpi_monthly.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(cells -> Cat.values(cells[0], Double.parseDouble(cells[1])))
            .toList();
    Map<String, Value> noaa = CaseData.namedIn("noaa_date noaa_cost noaa_unadjusted");
    double[] levelled =
        Cat.numbers(
            "ONLEVEL",
            noaa.get("noaa_date"),
            noaa.get("noaa_unadjusted"),
            Value.Grid.ofRows(cpi),
            2024);
    List<Value> adjusted = ((Value.Grid) noaa.get("noaa_cost")).cells();
    assertThat(levelled).hasSize(403);
    for (int i = 0; i < levelled.length; i++) {
      assertThat(levelled[i]).isCloseTo(Cat.numberIn(adjusted.get(i)), withinPercentage(7));
    }
  }

  @Test
  void aRecordKeepsItsDaysInOrderAndItsEmptyYears() {
    Value dates = Cat.column("2024-12-31", "2021-03-01", "2024-02-29", "2019-06-01", "2024-12-31");
    assertThat(Cat.text("RECORD", dates, Cat.column(5, 7, 9, 11, 5), 2020, 2025))
        .isEqualTo(
            "ylt({\"Year\", \"Loss\", \"CalendarYear\", \"DayOfYear\"; 2, 7, 2021, 60; 5, 9, 2024, 59; 5, 5, 2024, 365; 5, 5, 2024, 365}, 6)");
    Value years = Cat.call("RECORD", Cat.column(2020, 2020, 2023), Cat.column(5, 5, 0));
    assertThat(Cat.number("EXCEED", years, 9)).isEqualTo(0.25);
  }

  @Test
  void aRecordIsOfWholeYearsThatHoldALoss() {
    assertThat(Cat.refusal("RECORD", 2020, 5, "2019-07-01")).contains("whole calendar years");
    assertThat(Cat.refusal("RECORD", 2020, 5, 2022, 2021)).contains("in that order");
    assertThat(Cat.refusal("RECORD", 2020, 5, 2021, 2022)).contains("No loss");
  }
}
