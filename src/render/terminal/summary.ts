import Table from "cli-table3";
import { summarize } from "../../matrix/summary.js";
import type { Matrix } from "../../matrix/types.js";
import { formatCount, formatPercent } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { nextUpLines } from "../next.js";
import { flow } from "./flow.js";
import type { Colours } from "./style.js";

const HEAD = ["Provider", "Coverage", "Covered", "Uncovered", "Ignored", "Synthetic", "Missing"];
const LABEL_COLUMNS = 24;

export function boxedSummary(matrices: readonly Matrix[], colours: Colours): string {
  const table = new Table({
    head: HEAD.map(colours.bold),
    colAligns: HEAD.map((_, column) => (column === 0 ? "left" : "right")),
    style: { head: [], border: [], compact: true },
  });
  for (const matrix of matrices) {
    const { percent, covered, uncovered, ignored, synthetic, upstreamMissing } = summarize(matrix);
    const missing = formatCount(upstreamMissing);
    table.push([
      printable(matrix.provider),
      colours.bold(formatPercent(percent)),
      ...[covered, uncovered, ignored, synthetic].map(formatCount),
      upstreamMissing > 0 ? colours.bold(colours.red(missing)) : missing,
    ]);
  }
  return `${table.toString()}\n`;
}

export function nextUp(matrix: Matrix, colours: Colours, columns: number): string[] {
  const lines = nextUpLines(matrix, printable).map(({ label, items }) => {
    const pieces = items.map((item, index) => ({
      text: index < items.length - 1 ? `${item},` : item,
      at: LABEL_COLUMNS,
    }));
    return flow([{ text: label, at: 2, paint: colours.dim }, ...pieces], 1, LABEL_COLUMNS, columns);
  });
  return lines.length > 0
    ? [`${colours.bold(`What to build next: ${printable(matrix.provider)}`)}\n${lines.join("")}`]
    : [];
}
