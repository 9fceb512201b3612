package catsheet.function.losstable;

import catsheet.loss.Atoms;
import catsheet.numerics.Refusal;
import catsheet.treaty.events.Spreads;
import java.util.Optional;
import java.util.stream.Stream;

/** The columns of a table's secondary uncertainty, checked. */
final class Deviations {
  private final TableSheet sheet;
  private final ColumnCells means;
  private final Optional<TableColumn> independent;
  private final Optional<TableColumn> correlated;
  private final Optional<TableColumn> exposures;

  Deviations(TableIndex.Input input) {
    sheet = input.sheet();
    ColumnRoles roles = input.roles();
    int[] rows = input.kept().rows();
    means = roles.loss().cells();
    // A total stands in for its two parts where one of them is missing. Alone, it is correlated.
    boolean isTotal =
        roles.find(Role.DEVIATION).isPresent()
            && (roles.find(Role.INDEPENDENT_DEVIATION).isEmpty()
                || roles.find(Role.CORRELATED_DEVIATION).isEmpty());
    independent = isTotal ? Optional.empty() : roles.find(Role.INDEPENDENT_DEVIATION);
    correlated = roles.find(isTotal ? Role.DEVIATION : Role.CORRELATED_DEVIATION);
    exposures = roles.find(Role.EXPOSURE).filter(column -> arePresent());
    columns().forEach(column -> sheet.amounts(column, rows, "value"));
    for (int i = 0; arePresent() && i < rows.length; i++) {
      if (valueOf(independent, rows[i]) + valueOf(correlated, rows[i]) > 0) {
        requireWithinExposure(rows[i]);
      }
    }
  }

  private boolean arePresent() {
    return independent.isPresent() || correlated.isPresent();
  }

  Stream<TableColumn> columns() {
    return Stream.of(independent, correlated, exposures).flatMap(Optional::stream);
  }

  private static double valueOf(Optional<TableColumn> column, int row) {
    return column.isPresent() ? column.get().cells().number(row) : 0;
  }

  private void requireWithinExposure(int row) {
    if (exposures.isEmpty()) {
      throw Refusal.of(
          "table has deviations but no column of exposures, headed EXPVALUE, MaxLoss or Exposure, which their beta law needs. Name it with reading, as in \"exposure=TIV\", or price on the means with %s.",
          Reading.giving("deviation", "none"));
    }
    if (means.number(row) > Atoms.upperEdge(valueOf(exposures, row))) {
      throw Refusal.of(
          "%s has a loss of %s, above its exposure of %s. Correct it, or price on the means with reading %s.",
          sheet.place(row),
          means.number(row),
          valueOf(exposures, row),
          Reading.giving("deviation", "none"));
    }
  }

  /** With room for so many events, unless the table has no deviations. */
  Spreads roomFor(int events) {
    return arePresent() ? new Spreads(events) : Spreads.NONE;
  }

  /** Adds a row to an event of the room that was made. */
  void add(Spreads spreads, int event, int row) {
    if (!spreads.isEmpty()) {
      spreads.add(
          event,
          valueOf(independent, row),
          valueOf(correlated, row),
          Math.max(valueOf(exposures, row), means.number(row)));
    }
  }
}
