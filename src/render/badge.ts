import { makeBadge } from "badge-maker";
import { summarize, unexpectedMisses } from "../matrix/summary.js";
import type { Matrix } from "../matrix/types.js";
import { formatCount, formatPercent } from "../text/phrases.js";
import { printable } from "../text/printable.js";
import { narrowing, resourceShare } from "./qualifiers.js";

// Red is kept for drift: no tool covers a whole cloud, and a low share is no fault.
const COLOURS = [
  [75, "brightgreen"],
  [50, "green"],
  [0, "blue"],
] as const;

export function renderBadge(matrices: readonly Matrix[]): string {
  const single = matrices.length === 1 ? matrices[0] : undefined;
  const missing = matrices.flatMap(unexpectedMisses).length;
  const lowest = Math.min(...matrices.map(percentShown));
  const shares = matrices.map((matrix) => (single ? "" : `${matrix.provider} `) + shareOf(matrix));
  const badge = makeBadge({
    label: printable(`${single?.provider ?? "cloud"} coverage`),
    message: printable([...shares, ...(missing > 0 ? [`${formatCount(missing)} upstream-missing`] : [])].join(" | ")),
    color: missing > 0 ? "red" : COLOURS.find(([least]) => lowest >= least)?.[1],
  });
  return `${badge}\n`;
}

function percentShown(matrix: Matrix): number {
  return resourceShare(matrix)?.percent ?? summarize(matrix).percent;
}

function shareOf(matrix: Matrix): string {
  const [resources, narrowed] = [resourceShare(matrix), narrowing(matrix)];
  const share = resources ? `${resources.percent}% of ${resources.total}` : formatPercent(summarize(matrix).percent);
  return narrowed ? `${share} (${narrowed})` : share;
}
