import { summarize } from "../matrix/summary.js";
import type { Matrix, Row } from "../matrix/types.js";
import { formatPercent } from "../text/phrases.js";
import { printable } from "../text/printable.js";
import { alignColumns, EMPTY_CELL } from "./columns.js";
import { nextUpLines } from "./next.js";
import { namesMatched, narrowing } from "./qualifiers.js";
import { shownRows } from "./view.js";
import type { View } from "./view.js";

export const HEADER = ["PROVIDER", "SERVICE", "DISCO TYPE", "BUCKET", "UPSTREAM KEY"];
const SUMMARY_HEADER = ["PROVIDER", "COVERED", "UNCOVERED", "IGNORED", "SYNTHETIC", "UPSTREAM-MISSING", "COVERAGE"];

function cell(text: string | undefined): string {
  return text ? printable(text) : EMPTY_CELL;
}

export function cellsOf({ provider, service, discoType, bucket, upstreamKey }: Row): string[] {
  return [cell(provider), cell(service), cell(discoType), bucket, cell(upstreamKey)];
}

/** A header and the rows, in columns that `awk` can split. */
export function renderTable(matrices: readonly Matrix[], view: View = {}): string {
  if (!view.summary)
    return alignColumns([HEADER].concat(...matrices.map((matrix) => shownRows(matrix, view).map(cellsOf))));

  const counts = matrices.map((matrix) => {
    const { covered, uncovered, ignored, synthetic, upstreamMissing, percent } = summarize(matrix);
    const narrowed = narrowing(matrix);
    return [
      printable(matrix.provider),
      ...[covered, uncovered, ignored, synthetic, upstreamMissing].map(String),
      formatPercent(percent) + (narrowed ? ` (${printable(narrowed)})` : ""),
    ];
  });
  const next = matrices.flatMap((matrix) => {
    const lines = nextUpLines(matrix, printable).map(
      ({ label, items }) => `${label.toLowerCase()}: ${items.join(", ")}`,
    );
    return [namesMatched(matrix) ?? [], lines].flat().map((line) => `${printable(matrix.provider)}: ${line}\n`);
  });
  return alignColumns([SUMMARY_HEADER, ...counts]) + (next.length > 0 ? `\n${next.join("")}` : "");
}
