import { progressOf, resourcesIn, summarize } from "../matrix/summary.js";
import type { ServiceRows } from "../matrix/summary.js";
import { Bucket, BUCKETS } from "../matrix/types.js";
import type { Matrix, Row, Summary } from "../matrix/types.js";
import { countOf, formatCount, formatPercent } from "../text/phrases.js";
import { capitalize } from "../text/words.js";
import { code, escapeMarkdown, tableHead, tableRow } from "./markdown-syntax.js";
import { nextUpLines } from "./next.js";
import { namesMatched, narrowing, resourceHeadline } from "./qualifiers.js";
import { markdownOf } from "./sections.js";
import type { Line, Section } from "./sections.js";
import { hasResources, servicesOf, shownRows, sourceLine } from "./view.js";
import type { View } from "./view.js";

export type MarkdownColumn = [title: string, cell: (row: Row) => string];

const COUNT_TITLES = ["Covered", "Uncovered", "Ignored", "Synthetic", "Upstream-missing", "Coverage"];

export const COLUMNS: MarkdownColumn[] = [
  ["Service", ({ service }) => escapeMarkdown(service)],
  ["Disco type", ({ discoType }) => code(discoType)],
  ["Upstream key", ({ upstreamKey }) => code(upstreamKey)],
  ["Resources", ({ resources }) => (resources === undefined ? "" : formatCount(resources))],
  ["Note", noteOf],
];

/** The kinds of line. To fit a size budget, the last ones are cut first. */
const KINDS = [
  "headline",
  "summary table",
  "upstream-missing row",
  "pending row",
  "recommendation",
  "service",
  "uncovered row",
  "covered row",
  "synthetic row",
  "ignored row",
] as const;

function lineOf(noun: (typeof KINDS)[number], text: string): Line {
  return { text, noun, rank: KINDS.indexOf(noun) };
}

/** For each provider: its counts, a table of services, and a table for each bucket. */
export function renderMarkdown(matrices: readonly Matrix[], view: View = {}): string {
  return markdownOf(coverageSections(matrices, view));
}

export function coverageSections(matrices: readonly Matrix[], view: View): Section[] {
  return matrices.flatMap((matrix) => [
    ...countSections(matrix),
    ...serviceSections(matrix),
    ...rowSections(matrix, view, COLUMNS),
  ]);
}

function titleOf({ provider }: Matrix): string {
  return `## ${escapeMarkdown(provider)}`;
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

export function countSections(matrix: Matrix): Section[] {
  const summary = summarize(matrix);
  const { done, total } = progressOf(matrix.rows);
  const [headline, source, narrowed] = [resourceHeadline(matrix), sourceLine(matrix), narrowing(matrix)];
  const share = `**${formatPercent(summary.percent)}** covered: ${formatCount(done)} of ${countOf(total, matrix.against ? "type" : "upstream type")}`;
  const sentences = [
    headline && `**${headline}**`,
    share + (narrowed ? ` (${escapeMarkdown(narrowed)})` : ""),
    namesMatched(matrix),
    source && `Source: ${escapeMarkdown(source)}`,
  ];
  const headings = [titleOf(matrix)];
  return [
    { headings, lines: [lineOf("headline", `${sentences.filter(Boolean).join(". ")}.`)] },
    {
      headings,
      head: tableHead(COUNT_TITLES, 0),
      lines: [lineOf("summary table", tableRow(countCells(summary, total)))],
    },
  ];
}

function resourceCell({ rows }: ServiceRows): string {
  const resources = resourcesIn(rows);
  return resources?.total ? `${formatCount(resources.covered)} of ${formatCount(resources.total)}` : "-";
}

function serviceSections(matrix: Matrix): Section[] {
  // Against a short list, leave out the many services that only the project has.
  const services = servicesOf(matrix).filter(
    ({ rows }) => !matrix.against || rows.some(({ bucket }) => bucket !== Bucket.Synthetic),
  );
  const isInventory = hasResources([matrix]);
  const cellsOf = (service: ServiceRows): string[] => [
    escapeMarkdown(service.service),
    ...countCells(summarize(service), service.total),
    ...(isInventory ? [resourceCell(service)] : []),
  ];
  return [
    {
      headings: [titleOf(matrix), "### What to build next"],
      lines: nextUpLines(matrix, code).map(({ label, items }) =>
        lineOf("recommendation", `- ${label}: ${items.join(", ")}`),
      ),
    },
    {
      headings: [titleOf(matrix), "### By service"],
      head: tableHead(["Service", ...COUNT_TITLES, ...(isInventory ? ["Resources"] : [])], 1),
      lines: services.map((service) => lineOf("service", tableRow(cellsOf(service)))),
    },
  ];
}

/** A table for each bucket, without the columns that would be empty. */
export function rowSections(matrix: Matrix, view: View, offered: readonly MarkdownColumn[]): Section[] {
  const rows = shownRows(matrix, view);
  return BUCKETS.map((bucket) => {
    const inBucket = rows
      .filter((row) => row.bucket === bucket)
      .sort((a, b) => (b.resources ?? 0) - (a.resources ?? 0));
    const columns = offered.filter(([, cell]) => inBucket.some((row) => cell(row) !== ""));
    return {
      headings: [titleOf(matrix), `### ${capitalize(bucket)} (${formatCount(inBucket.length)})`],
      head: tableHead(columns.map(([title]) => title)),
      lines: inBucket.map((row) => lineOf(`${kindOf(row)} row`, tableRow(columns.map(([, cell]) => cell(row))))),
    };
  });
}

function kindOf({ bucket, ignored, pending }: Row): Bucket | "ignored" | "pending" {
  if (ignored) return "ignored";
  return pending ? "pending" : bucket;
}

function noteOf({ ignored, reason, pending, missingIn }: Row): string {
  const notes = [
    pending && "pending",
    ignored ? `ignored: ${reason ?? ""}` : reason,
    missingIn && `not in ${missingIn.join(", ")}`,
  ];
  return escapeMarkdown(notes.filter(Boolean).join("; "));
}
