import { stringify } from "csv-stringify/sync";
import { countNames } from "../matrix/summary.js";
import { FACT_NAMES } from "../matrix/types.js";
import type { Matrix, Row } from "../matrix/types.js";
import { printable } from "../text/printable.js";
import { rowFields, summaryFields } from "./json.js";
import { narrowing } from "./qualifiers.js";
import { shownRows } from "./view.js";
import type { View } from "./view.js";

// Readers may go by position, so a new column goes at the end.
const ROW_COLUMNS = [
  ...["provider", "service", "disco_type", "upstream_key", "bucket", "ignored", "reason"],
  ...FACT_NAMES,
  ...["missing_in", "pending"],
];

function rowRecord(row: Row): Record<string, unknown> {
  return { ...rowFields(row), ...row.facts, missing_in: row.missingIn?.join(" ") };
}

function summaryRecord(matrix: Matrix): Record<string, unknown> {
  const { declared, matched, pending } = countNames(matrix);
  return {
    provider: matrix.provider,
    ...summaryFields(matrix),
    ...{ names: declared, names_matched: matched, names_pending: pending, narrowed: narrowing(matrix) },
  };
}

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function renderCsv(matrices: readonly Matrix[], view: View): string {
  const records = view.summary
    ? matrices.map(summaryRecord)
    : matrices.flatMap((matrix) => shownRows(matrix, view).map(rowRecord));
  return stringify(records, {
    header: true,
    columns: view.summary ? undefined : ROW_COLUMNS,
    escape_formulas: true,
    // Where the list separator is a semicolon, an unquoted one would start a new cell.
    quoted_match: /;/,
    cast: { boolean: String, string: (text) => printable(text).trimStart() },
  });
}
