// Checks the server's reply before Excel sees it. Office passes on whatever it is given, and shows
// a null or a NaN in a grid as 0.

import { CellError } from "./cell-error.js";

/** @typedef {(number | string | boolean)[][]} Grid */

/** Excel on the web never takes a result over 5 MB, and its cell would stay at #BUSY!. */
const LARGEST_RESULT_CHARACTERS = 4_900_000;

export function unreadableReply() {
  return CellError.unavailable(
    "The reply from the Catsheet server could not be read. Check that nothing else is answering at its address, then recalculate.",
  );
}

/**
 * The message of an `{error: {message}}` object, if that is what this is.
 *
 * @param {any} reply
 * @returns {string | undefined}
 */
export function errorMessageIn(reply) {
  const message = reply?.error?.message;
  return typeof message === "string" && message !== "" ? message : undefined;
}

/**
 * @param {any} reply
 * @param {number} calls how many were sent
 * @returns {(Grid | CellError)[]}
 */
export function readResults(reply, calls) {
  const results = reply?.results;
  // With one result missing, the rest could land in the wrong cells.
  if (!Array.isArray(results) || results.length !== calls) {
    throw unreadableReply();
  }
  return results.map(readResult);
}

/** @param {any} result */
function readResult(result) {
  if (result?.error !== undefined) {
    const message = errorMessageIn(result);
    return message === undefined
      ? unreadableReply()
      : new CellError(result.error.code === "#N/A" ? "#N/A" : "#VALUE!", message);
  }
  const grid = Array.isArray(result?.value) ? result.value : [[result?.value]];
  if (!isGrid(grid)) {
    return unreadableReply();
  }
  return JSON.stringify(grid).length > LARGEST_RESULT_CHARACTERS
    ? CellError.invalid(
        "The result is larger than the 5 MB that Excel takes. Split it over several formulas.",
      )
    : grid;
}

/**
 * @param {any[]} rows
 * @returns {rows is Grid}
 */
function isGrid(rows) {
  const columns = rows[0]?.length;
  return (
    columns > 0 &&
    rows.every((row) => Array.isArray(row) && row.length === columns && row.every(isCell))
  );
}

/** @param {unknown} cell */
function isCell(cell) {
  return Number.isFinite(cell) || typeof cell === "string" || typeof cell === "boolean";
}
