// Expected values that were worked out without Catsheet, and the real losses that some of them use.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { needs } from "./needs.js";
import { REPOSITORY } from "./server.js";

const CASES = parse(readFileSync(join(REPOSITORY, "server/src/test/resources/cases/core.tsv")), {
  columns: true,
  delimiter: "\t",
  quote: false,
});

const NOAA_PATH = "../shared/data/events-US-1980-2024-Q4.csv";
const NOAA_FILE = join(REPOSITORY, NOAA_PATH);
const DAY_MILLIS = 86_400_000;

export const WITH_NOAA_DATA = needs(existsSync(NOAA_FILE), `the real data file ${NOAA_PATH}`);

/** Checks a number against the case of this id, to the case's own tolerance. */
export function assertCase(id, actual) {
  const row = CASES.find((candidate) => candidate.id === id);
  const [kind, size] = row.tolerance.split(":");
  const expected = Number(row.expected);
  assertClose(actual, expected, Number(size) * (kind === "rel" ? Math.abs(expected) : 1));
}

export function assertClose(actual, expected, allowed = 1e-12) {
  assert.equal(typeof actual, "number");
  assert.ok(Math.abs(actual - expected) <= allowed, `${actual} is not ${expected} ± ${allowed}`);
}

/** NOAA's billion-dollar disasters, as columns of Excel dates and of losses in millions. */
export function noaaColumns() {
  const rows = parse(readFileSync(NOAA_FILE), { columns: true, from_line: 3 });
  const serial = (digits) =>
    (Date.parse(digits.replace(/(....)(..)(..)/, "$1-$2-$3")) - Date.parse("1899-12-30")) /
    DAY_MILLIS;
  return {
    dates: rows.map((row) => [serial(row["Begin Date"])]),
    losses: rows.map((row) => [Number(row["CPI-Adjusted Cost"])]),
  };
}
