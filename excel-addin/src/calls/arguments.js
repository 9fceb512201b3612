// Turns what Excel passes into what the server reads. The server does all the judging, so that a
// formula means the same in Excel as in a workbook that is refreshed without it.

/** @typedef {number | string | boolean | null | {error: string}} Cell */
/** @typedef {Cell | Cell[][]} Argument */

/**
 * @param {FunctionDeclaration} declaration
 * @param {unknown[]} args one for each parameter; a repeating parameter's is an array of them
 * @returns {Argument[]}
 */
export function toRequestArguments({ parameters }, args) {
  const converted = args
    .flatMap((arg, position) =>
      parameters[position]?.repeating && Array.isArray(arg) ? arg : [arg],
    )
    .map(toArgument);
  while (converted.length > 0 && converted[converted.length - 1] === null) {
    converted.pop();
  }
  return converted;
}

/**
 * @param {unknown} arg
 * @returns {Argument}
 */
function toArgument(arg) {
  if (!Array.isArray(arg)) {
    return toCell(arg);
  }
  const rows = arg.map((row) => (Array.isArray(row) ? row.map(toCell) : [toCell(row)]));
  // Every parameter is declared as a range, so Excel wraps even a constant in one.
  return rows.length === 1 && rows[0].length === 1 ? rows[0][0] : rows;
}

/**
 * @param {unknown} cell
 * @returns {Cell}
 */
function toCell(cell) {
  if (cell === null || cell === undefined) {
    return null;
  }
  if (typeof cell === "number") {
    // JSON would write NaN as null, which the server would skip as a blank.
    return Number.isFinite(cell) ? cell : { error: "#NUM!" };
  }
  if (typeof cell === "string" || typeof cell === "boolean") {
    return cell;
  }
  const { code } = /** @type {{code?: unknown}} */ (cell);
  return { error: typeof code === "string" && code.startsWith("#") ? code : "#VALUE!" };
}
