import { stringify } from "csv-stringify/sync";
import type { Matrix } from "../matrix/types.js";
import { printable } from "../text/printable.js";
import { rowFields, summaryFields } from "./json.js";
import { shownRows } from "./view.js";
import type { View } from "./view.js";

const ROW_COLUMNS = ["provider", "service", "disco_type", "upstream_key", "bucket", "ignored", "reason"];

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function renderCsv(matrices: readonly Matrix[], view: View): string {
  const records = view.summary
    ? matrices.map((matrix) => ({ provider: matrix.provider, ...summaryFields(matrix) }))
    : matrices.flatMap((matrix) => shownRows(matrix, view).map(rowFields));
  return stringify(records, {
    header: true,
    columns: view.summary ? undefined : ROW_COLUMNS,
    escape_formulas: true,
    // Where the list separator is a semicolon, an unquoted one would start a new cell.
    quoted_match: /;/,
    cast: { boolean: String, string: (text) => printable(text).trimStart() },
  });
}
