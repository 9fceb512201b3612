package catsheet.function.declared;

import static catsheet.function.Parameter.day;
import static catsheet.function.Parameter.model;
import static catsheet.function.Parameter.number;
import static catsheet.function.Parameter.numbers;
import static catsheet.function.Parameter.word;
import static catsheet.function.WorksheetFunction.declare;
import static catsheet.function.declared.BondFunctions.BOND;
import static catsheet.function.declared.FitInputs.row;

import catsheet.contract.DatedBond;
import catsheet.contract.DatedRisk;
import catsheet.contract.DayCount;
import catsheet.contract.Load;
import catsheet.contract.SettledBond;
import catsheet.frequency.Seasonal;
import catsheet.function.Arguments;
import catsheet.function.ModelKind;
import catsheet.function.Parameter;
import catsheet.function.Value;
import catsheet.function.WorksheetFunction;
import catsheet.function.cells.CellDates;
import catsheet.index.Timing;
import catsheet.numerics.Refusal;
import catsheet.treaty.model.RetimedNode;
import catsheet.treaty.model.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Catastrophe bonds between real dates, as they trade. */
public final class DatedBondFunctions {
  private static final List<String> DAY_COUNTS =
      Arrays.stream(DayCount.values()).map(DayCount::word).toList();

  private static final Parameter INDEX =
      model(
          "index",
          "The loss index that the bond pays on. Its seasons, or its table's days, count from 1 January.",
          ModelKind.INDEX);
  private static final Parameter ISSUE =
      day("issue", "The first day on risk. The bond matures its whole months later.");
  private static final Parameter SETTLEMENT =
      day("settlement", "The day of the valuation. A coupon on that day goes to the seller.");
  private static final Parameter REFERENCE =
      number("reference", "The collateral's simple yield on the same day count, such as 0.042.");
  private static final Parameter DAY_COUNT =
      word("dayCount", "How days count towards interest; 30/360 is the bond basis.", DAY_COUNTS)
          .byDefault(DayCount.ACTUAL_360.word());
  private static final Parameter EVENTS =
      Parameter.datedRows(
              "events",
              "A row for every event from issue up to settlement: date, amount, and for some indices a third value. As in CAT.ASOF, the amounts may be headed Gross.")
          .optional();

  private static final String HOLDING =
      "CAT.BOND(30000,3,,0.085,,\"occurrence\",4,,,TRUE),CAT.COMPOUND(CAT.FREQ.SEASONAL(1.7,{0,0,0,0,0,1,2,6,8,3,1,0}),CAT.DIST.LOGNORMAL(6,1.8)),\"2025-05-15\",\"2027-06-01\",0.042";

  public static final List<WorksheetFunction> ALL =
      List.of(
          declare(
                  "BOND.FLOWS",
                  "Under a header row, each payment after settlement per 1 of original face: its date, its day-count fraction, what is promised if there is no more loss, and what is expected.")
              .takes(BOND, INDEX, ISSUE, SETTLEMENT, REFERENCE, DAY_COUNT, EVENTS)
              .example("CAT.BOND.FLOWS(" + HOLDING + ")")
              .returnsTable(DatedBondFunctions::flows),
          declare(
                  "BOND.QUOTE",
                  "Rows of what a clean price comes to: accrued interest, dirty price, discount margin, expected loss (of what is outstanding), annual expected loss, multiple, and the margin of the expected payments.")
              .takes(
                  BOND,
                  INDEX,
                  ISSUE,
                  SETTLEMENT,
                  REFERENCE,
                  number("cleanPrice", "Per 1 of original face: 1.013 for a quote of 101.3.")
                      .zeroIsOmitted(),
                  DAY_COUNT,
                  EVENTS)
              .example("CAT.BOND.QUOTE(" + HOLDING + ",1.013)")
              .returnsTable(DatedBondFunctions::quote),
          declare(
                  "BOND.CLEAN",
                  "The clean price per 1 of original face at a discount margin. A column of settlement dates gives the price through the seasons.")
              .takes(
                  BOND,
                  INDEX,
                  ISSUE,
                  SETTLEMENT,
                  REFERENCE,
                  model(
                          "margin",
                          "The discount margin, such as 0.075; or CAT.MULTIPLE(m), for m times the annual expected loss.",
                          ModelKind.MARGIN)
                      .zeroIsANumber(),
                  DAY_COUNT,
                  EVENTS)
              .example("CAT.BOND.CLEAN(" + HOLDING + ",CAT.MULTIPLE(4))")
              .returnsNumber(DatedBondFunctions::cleanPrice),
          declare(
                  "SEASON",
                  "An index whose events would fall evenly over the year, with a season: an event table, an exceedance table, or a year table without days. A year's loss is unchanged.")
              .takes(
                  model("index", "The index without a season.", ModelKind.INDEX),
                  numbers(
                      "weights",
                      "The relative share of events in each equal part of the year. For a bond on the calendar, they start in January."))
              .example(
                  "CAT.SEASON(CAT.EP.MODEL({10;25;100;250},{120;260;620;980}),{0,0,0,0,0,1,2,6,8,3,1,0})")
              .builds(ModelKind.INDEX, DatedBondFunctions::season));

  private DatedBondFunctions() {}

  private static SettledBond settled(Arguments given) {
    return new SettledBond(
        new DatedBond(
            BondFunctions.bond(given),
            given.day("issue"),
            Arrays.stream(DayCount.values())
                .filter(count -> count.word().equals(given.word("dayCount")))
                .findFirst()
                .orElseThrow()),
        BondFunctions.indexUnderBond(given),
        given.day("settlement"),
        given.number("reference"),
        new DatedRisk.Past(
            given.rows("events").stream().map(DatedBondFunctions::event).toList(),
            given.isGross("events")));
  }

  private static DatedRisk.Event event(double[] row) {
    if (row.length < 2 || row.length > 3) {
      throw Refusal.of(
          "events must have a row for each event, with its date and then its amount, but its rows are %s cells long.",
          row.length);
    }
    return new DatedRisk.Event(
        CellDates.day("The first cell of each row of events", Value.of(row[0])),
        row[1],
        row.length == 3 ? OptionalDouble.of(row[2]) : OptionalDouble.empty());
  }

  private static Value.Grid flows(Arguments given) {
    List<List<Value>> rows = new ArrayList<>();
    rows.add(Stream.of("date", "fraction", "promised", "expected").map(Value::of).toList());
    for (SettledBond.Flow flow : settled(given).flows()) {
      rows.add(
          List.of(
              Value.of(CellDates.serialOfDay(flow.date())),
              Value.of(flow.fraction()),
              Value.of(flow.promised()),
              Value.of(flow.expected())));
    }
    return Value.Grid.ofRows(rows);
  }

  private static Value.Grid quote(Arguments given) {
    SettledBond.Quote quote = settled(given).quote(given.number("cleanPrice"));
    return Value.Grid.ofRows(
        List.of(
            row("accrued", quote.accrued()),
            row("dirty price", quote.dirtyPrice()),
            row("discount margin", quote.discountMargin()),
            row("expected loss", quote.expectedLoss()),
            row("annual expected loss", quote.annualExpectedLoss()),
            row("multiple", quote.multiple()),
            row("expected margin", quote.expectedMargin())));
  }

  private static double cleanPrice(Arguments given) {
    Object margin = given.meaning("margin");
    if (margin instanceof Double number) {
      return settled(given).cleanPrice(number);
    } else if (margin instanceof Load.Multiple multiple) {
      return settled(given).cleanPrice(multiple);
    }
    throw Refusal.of(
        "margin must be a number or CAT.MULTIPLE(m), but is the load %s(...). Get its spread from CAT.BOND.SPREAD, and give that.",
        given.model("margin").function().modelName());
  }

  private static Subject season(Arguments given) {
    double[] weights = given.column("weights").requireNotNegative().requireNoGaps().values();
    return new RetimedNode(
        given.subject("index"),
        new Timing.Season(Seasonal.of(1, weights)),
        Optional.of(given.text()));
  }
}
