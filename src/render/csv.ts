import { stringify } from "csv-stringify/sync";
import { countNames } from "../matrix/summary.js";
import { FACT_NAMES } from "../matrix/types.js";
import type { Matrix, Row } from "../matrix/types.js";
import { printable } from "../text/printable.js";
import { rowFields, summaryFields } from "./json.js";
import { narrowing } from "./qualifiers.js";
import { hasResources, shownRows } from "./view.js";
import type { View } from "./view.js";

// Readers may go by position, so a new column goes at the end.
const ROW_COLUMNS = [
  ...["provider", "service", "disco_type", "upstream_key", "bucket", "ignored", "reason"],
  ...FACT_NAMES,
  ...["missing_in", "pending"],
];

const AGAINST_COLUMNS = ["against", "registry_keys", "resources"];

function rowRecord(row: Row, { against }: Matrix): Record<string, unknown> {
  const lists = { missing_in: row.missingIn?.join(" "), registry_keys: row.registryKeys?.join(" ") };
  return { ...rowFields(row), ...row.facts, ...lists, against: against?.join(", ") };
}

function summaryRecord(matrix: Matrix, withResources: boolean): Record<string, unknown> {
  const { declared, matched, pending } = countNames(matrix);
  const { resources, ...counts } = summaryFields(matrix);
  return {
    provider: matrix.provider,
    ...counts,
    ...{ names: declared, names_matched: matched, names_pending: pending, narrowed: narrowing(matrix) },
    ...(withResources && { resources_covered: resources?.covered, resources_total: resources?.total }),
  };
}

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function renderCsv(matrices: readonly Matrix[], view: View): string {
  const records = view.summary
    ? matrices.map((matrix) => summaryRecord(matrix, hasResources(matrices)))
    : matrices.flatMap((matrix) => shownRows(matrix, view).map((row) => rowRecord(row, matrix)));
  const rowColumns = matrices.some(({ against }) => against) ? [...ROW_COLUMNS, ...AGAINST_COLUMNS] : ROW_COLUMNS;
  return stringify(records, {
    header: true,
    columns: view.summary ? undefined : rowColumns,
    escape_formulas: true,
    // Where the list separator is a semicolon, an unquoted one would start a new cell.
    quoted_match: /;/,
    cast: { boolean: String, string: (text) => printable(text).trimStart() },
  });
}
