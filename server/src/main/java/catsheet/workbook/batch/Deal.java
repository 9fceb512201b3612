package catsheet.workbook.batch;

import java.util.Map;
import java.util.Optional;

/**
 * One row of a deal list.
 *
 * @param row its number in the list's file
 * @param inputs text for each named cell
 * @param fault why the row cannot be priced
 */
public record Deal(long row, String name, Map<String, String> inputs, Optional<String> fault) {}
