import { summarize } from "../matrix/summary.js";
import type { Matrix, Row } from "../matrix/types.js";
import { formatPercent } from "../text/phrases.js";
import { printable } from "../text/printable.js";
import { alignColumns, EMPTY_CELL, lineStarts } from "./columns.js";
import { nextUpLines } from "./next.js";
import { namesMatched, narrowing, resourceHeadline } from "./qualifiers.js";
import { hasResources, shownRows } from "./view.js";
import type { View } from "./view.js";

const HEADER = ["PROVIDER", "SERVICE", "DISCO TYPE", "BUCKET", "UPSTREAM KEY"];
const SUMMARY_HEADER = ["PROVIDER", "COVERED", "UNCOVERED", "IGNORED", "SYNTHETIC", "UPSTREAM-MISSING", "COVERAGE"];

function cell(text: string | undefined): string {
  return text ? printable(text) : EMPTY_CELL;
}

function cellsOf({ provider, service, discoType, bucket, upstreamKey }: Row): string[] {
  return [cell(provider), cell(service), cell(discoType), bucket, cell(upstreamKey)];
}

export interface RowColumns {
  header: string[];
  cellsOf: (row: Row) => string[];
}

/** Five columns, and against an inventory a sixth. */
export function rowColumns(matrices: readonly Matrix[]): RowColumns {
  if (!hasResources(matrices)) return { header: HEADER, cellsOf };
  return { header: [...HEADER, "RESOURCES"], cellsOf: (row) => [...cellsOf(row), cell(row.resources?.toString())] };
}

/** A header and the rows, in columns that `awk` can split. */
export function renderTable(matrices: readonly Matrix[], view: View = {}): string {
  if (view.summary) return summaryTable(matrices);
  const { header, cellsOf } = rowColumns(matrices);
  const lines = [header];
  let group = header.slice(-1);
  const lastCells = [group];
  for (const matrix of matrices) {
    let above: Row | undefined;
    shownRows(matrix, view).forEach((row) => {
      // Most rows differ from the one above only in their key, and need not be laid out again.
      if (header === HEADER && above && hasSameStart(row, above)) {
        group.push(cell(row.upstreamKey));
        return;
      }
      const cells = cellsOf(row);
      above = row;
      group = cells.slice(-1);
      lines.push(cells);
      lastCells.push(group);
    });
  }
  return lineStarts(lines)
    .map((start, index) => `${start}${lastCells[index]?.join(`\n${start}`) ?? ""}\n`)
    .join("");
}

function hasSameStart(a: Row, b: Row): boolean {
  return a.service === b.service && a.discoType === b.discoType && a.bucket === b.bucket && a.provider === b.provider;
}

function summaryTable(matrices: readonly Matrix[]): string {
  const counts = matrices.map((matrix) => {
    const { covered, uncovered, ignored, synthetic, upstreamMissing, percent } = summarize(matrix);
    const narrowed = narrowing(matrix);
    return [
      printable(matrix.provider),
      ...[covered, uncovered, ignored, synthetic, upstreamMissing].map(String),
      formatPercent(percent) + (narrowed ? ` (${printable(narrowed)})` : ""),
    ];
  });
  const linesOfEach = (linesOf: (matrix: Matrix) => (string | undefined)[]): string =>
    matrices
      .flatMap((matrix) => linesOf(matrix).map((line) => (line ? `${printable(matrix.provider)}: ${line}\n` : "")))
      .join("");
  const headlines = linesOfEach((matrix) => [resourceHeadline(matrix)]);
  const next = linesOfEach((matrix) => [
    namesMatched(matrix),
    ...nextUpLines(matrix, printable).map(({ label, items }) => `${label.toLowerCase()}: ${items.join(", ")}`),
  ]);
  return [headlines, alignColumns([SUMMARY_HEADER, ...counts]), next].filter(Boolean).join("\n");
}
