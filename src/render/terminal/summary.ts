import Table from "cli-table3";
import { summarize, unexpectedMisses } from "../../matrix/summary.js";
import type { Matrix } from "../../matrix/types.js";
import { formatCount, formatPercent } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { nextUpLines } from "../next.js";
import { namesMatched, narrowing, resourceHeadline } from "../qualifiers.js";
import { sourceLine } from "../view.js";
import { flow, wordsOf } from "./flow.js";
import type { Colours } from "./style.js";

const HEAD = ["Provider", "Coverage", "Covered", "Uncovered", "Ignored", "Synthetic", "Missing"];
const LABEL_COLUMNS = 24;

export function boxedSummary(matrices: readonly Matrix[], colours: Colours, columns: number): string {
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
      unexpectedMisses(matrix).length > 0 ? colours.bold(colours.red(missing)) : missing,
    ]);
  }
  const notes = matrices.flatMap((matrix) => {
    const note = [narrowing(matrix), namesMatched(matrix)].filter(Boolean).join("; ");
    return note ? flow(wordsOf(`${matrix.provider}: ${note}`), 1, 2, columns) : [];
  });
  return `${table.toString()}\n${notes.join("")}`;
}

/** What to build next, and the source again, since stderr has scrolled away by now. */
export function nextSteps(matrix: Matrix, colours: Colours, columns: number): string {
  const line = (label: string, words: string[]): string =>
    flow(
      [{ text: label, at: 2, paint: colours.dim }, ...words.map((text) => ({ text, at: LABEL_COLUMNS }))],
      1,
      LABEL_COLUMNS,
      columns,
    );
  const next = nextUpLines(matrix, printable).map(({ label, items }) =>
    line(
      label,
      items.map((item, index) => (index < items.length - 1 ? `${item},` : item)),
    ),
  );
  const subject = resourceHeadline(matrix) ?? (next.length > 0 && "what to build next");
  const title = printable(matrix.provider) + (subject ? `: ${subject}` : "");
  return [`${colours.bold(title)}\n`, ...next, line("Source", printable(sourceLine(matrix) ?? "").split(" "))].join("");
}
