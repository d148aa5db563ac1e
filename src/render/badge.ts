import { makeBadge } from "badge-maker";
import { summarize, unexpectedMisses } from "../matrix/summary.js";
import type { Matrix } from "../matrix/types.js";
import { formatCount, formatPercent } from "../text/phrases.js";
import { printable } from "../text/printable.js";
import { narrowing } from "./qualifiers.js";

// Red is kept for drift: no tool covers a whole cloud, and a low share is no fault.
const COLOURS = [
  [75, "brightgreen"],
  [50, "green"],
  [0, "blue"],
] as const;

export function renderBadge(matrices: readonly Matrix[]): string {
  const parts = matrices.map((matrix) => ({
    name: printable(matrix.provider),
    narrowed: narrowing(matrix),
    ...summarize(matrix),
  }));
  const only = parts.length === 1 ? parts[0] : undefined;
  const missing = matrices.flatMap(unexpectedMisses).length;
  const lowest = Math.min(...parts.map(({ percent }) => percent));
  const shares = parts.map(
    ({ name, percent, narrowed }) =>
      (only ? "" : `${name} `) + formatPercent(percent) + (narrowed ? ` (${printable(narrowed)})` : ""),
  );
  const badge = makeBadge({
    label: `${only?.name ?? "cloud"} coverage`,
    message: [...shares, ...(missing > 0 ? [`${formatCount(missing)} upstream-missing`] : [])].join(" | "),
    color: missing > 0 ? "red" : COLOURS.find(([least]) => lowest >= least)?.[1],
  });
  return `${badge}\n`;
}
