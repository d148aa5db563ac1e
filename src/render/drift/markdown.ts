import type { Drift } from "../../drift/types.js";
import { abridge } from "../../text/phrases.js";
import { code, escapeMarkdown, tableHead, tableRow } from "../markdown-syntax.js";
import type { Section } from "../sections.js";
import { groupsOf, needsAction, TITLES } from "./entries.js";
import type { DriftLine, Group } from "./entries.js";
import { aliasLines, countsOf, datesOf, foldedLabel, PASTE, pendingOf, renameOf, typesOf } from "./wording.js";

const TITLE = "## Cloud drift";
const TYPES_PER_ROW = 12;

/** A section whose lines have no rank yet: they stand in order of importance. */
type Block = Omit<Section, "lines"> & { noun: string; texts: string[] };

const COLUMNS: [title: string, cell: (entry: DriftLine) => string | undefined][] = [
  ["Service", ({ service }) => escapeMarkdown(service)],
  ["Upstream key", (entry) => foldedLabel(entry) ?? code(entry.keys[0])],
  ["Declared as", (entry) => (foldedLabel(entry) ? entry.types : typesOf(entry)).map(code).join(", ")],
  ["When", datesOf],
  ["Note", noteOf],
];

function noteOf(entry: DriftLine): string {
  const ignored = entry.ignored && escapeMarkdown(`${entry.change}: ${entry.ignored}`);
  return [ignored, pendingOf(entry, code), renameOf(entry, code)].filter(Boolean).join("; ");
}

/** A report is cut between rows, so a service that ended with many types gets several rows. */
function inShortRows(entry: DriftLine): DriftLine[] {
  if (entry.types.length <= TYPES_PER_ROW) return [entry];
  const [first, rest] = [entry.types.slice(0, TYPES_PER_ROW), entry.types.slice(TYPES_PER_ROW)];
  return [{ ...entry, types: first }, ...inShortRows({ ...entry, types: rest })];
}

function overviewOf(drift: Drift): string {
  const skipped = drift.skipped.map(
    ({ service, version, cause }) => `${service} ${version} (${cause === "older" ? "an older revision" : cause})`,
  );
  const sentences = [
    `**${escapeMarkdown(drift.provider)}**: ${countsOf(drift)}`,
    `Source: ${escapeMarkdown(drift.source)}`,
    skipped.length > 0 && `Not judged: ${escapeMarkdown(abridge(skipped, 5))}`,
    drift.unconfirmed.length > 0 && `Taken to be covered still: ${abridge(drift.unconfirmed.map(code), 5)}`,
  ];
  return `- ${sentences.filter(Boolean).join(". ")}.`;
}

function tableOf({ provider, category, entries }: Group): Block {
  const columns = COLUMNS.filter(([, cell]) => entries.some(cell));
  return {
    headings: [TITLE, `### ${TITLES[category]} in ${escapeMarkdown(provider)}`],
    head: tableHead(columns.map(([title]) => title)),
    noun: `${category} row`,
    texts: entries.flatMap(inShortRows).map((entry) => tableRow(columns.map(([, cell]) => cell(entry) ?? ""))),
  };
}

function aliasesOf(drift: Drift): Block {
  return {
    headings: [TITLE, `### Renamed in ${escapeMarkdown(drift.provider)}`],
    head: `${PASTE}:\n\n\`\`\`yaml\naliases:`,
    foot: "```",
    noun: "rename",
    texts: aliasLines(drift),
  };
}

/** What needs fixing comes first, so that it survives when a long report is cut to fit. */
export function driftSections(drifts: readonly Drift[]): Section[] {
  const groups = groupsOf(drifts);
  const blocks: Block[] = [
    { headings: [TITLE], noun: "headline", texts: drifts.map(overviewOf) },
    ...groups.filter(needsAction).map(tableOf),
    ...drifts.map(aliasesOf),
    ...groups.filter((group) => !needsAction(group)).map(tableOf),
  ];
  return blocks.map(({ noun, texts, ...frame }, rank) => ({
    ...frame,
    lines: texts.map((text) => ({ text, rank, noun })),
  }));
}
