import { progressOf, summarize } from "../matrix/summary.js";
import { BUCKETS } from "../matrix/types.js";
import type { Matrix, Row, Summary } from "../matrix/types.js";
import { countOf, formatCount, formatPercent } from "../text/phrases.js";
import { capitalize } from "../text/words.js";
import { code, escapeMarkdown, markdownDocument, markdownTable } from "./markdown-syntax.js";
import { nextUpLines } from "./next.js";
import { namesMatched, narrowing } from "./qualifiers.js";
import { servicesOf, shownRows, sourceLine } from "./view.js";
import type { View } from "./view.js";

const COUNT_TITLES = ["Covered", "Uncovered", "Ignored", "Synthetic", "Upstream-missing", "Coverage"];

const COLUMNS: [title: string, cell: (row: Row) => string][] = [
  ["Service", ({ service }) => escapeMarkdown(service)],
  ["Disco type", ({ discoType }) => code(discoType)],
  ["Upstream key", ({ upstreamKey }) => code(upstreamKey)],
  ["Note", noteOf],
];

function noteOf({ ignored, reason, pending, missingIn }: Row): string {
  const notes = [
    pending && "pending",
    ignored ? `ignored: ${reason ?? ""}` : reason,
    missingIn && `not in ${missingIn.join(", ")}`,
  ];
  return escapeMarkdown(notes.filter(Boolean).join("; "));
}

/** A section a provider: its counts, a table by service, and a table a bucket. */
export function renderMarkdown(matrices: readonly Matrix[], view: View = {}): string {
  return markdownDocument(
    matrices.flatMap((matrix) => [
      ...overview(matrix),
      ...serviceTable(matrix),
      ...bucketTables(shownRows(matrix, view)),
    ]),
  );
}

function countCells(
  { covered, uncovered, ignored, synthetic, upstreamMissing, percent }: Summary,
  total: number,
): string[] {
  return [
    ...[covered, uncovered, ignored, synthetic, upstreamMissing].map(formatCount),
    total > 0 ? formatPercent(percent) : "-",
  ];
}

function overview(matrix: Matrix): string[] {
  const summary = summarize(matrix);
  const { done, total } = progressOf(matrix.rows);
  const source = sourceLine(matrix);
  const headline = `**${formatPercent(summary.percent)}** covered: ${formatCount(done)} of ${countOf(total, "upstream type")}`;
  const narrowed = narrowing(matrix);
  const sentences = [
    headline + (narrowed ? ` (${escapeMarkdown(narrowed)})` : ""),
    namesMatched(matrix),
    source && `Source: ${escapeMarkdown(source)}`,
  ];
  const next = nextUpLines(matrix, code).map(({ label, items }) => `- ${label}: ${items.join(", ")}`);
  return [
    `## ${escapeMarkdown(matrix.provider)}`,
    sentences.flatMap((sentence) => (sentence ? `${sentence}.` : [])).join(" "),
    markdownTable(COUNT_TITLES, [countCells(summary, total)], 0),
    ...(next.length > 0 ? ["### What to build next", next.join("\n")] : []),
  ];
}

function serviceTable(matrix: Matrix): string[] {
  const rows = servicesOf(matrix).map((own) => [escapeMarkdown(own.service), ...countCells(summarize(own), own.total)]);
  return rows.length > 0 ? ["### By service", markdownTable(["Service", ...COUNT_TITLES], rows, 1)] : [];
}

function bucketTables(rows: readonly Row[]): string[] {
  return BUCKETS.flatMap((bucket) => {
    const own = rows.filter((row) => row.bucket === bucket);
    const columns = COLUMNS.filter(([, cell]) => own.some((row) => cell(row) !== ""));
    const table = markdownTable(
      columns.map(([title]) => title),
      own.map((row) => columns.map(([, cell]) => cell(row))),
    );
    return own.length > 0 ? [`### ${capitalize(bucket)} (${formatCount(own.length)})`, table] : [];
  });
}
