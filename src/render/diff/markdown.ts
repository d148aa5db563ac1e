import type { CoverageDiff, PlacedRow } from "../../matrix/diff.js";
import { formatCount } from "../../text/phrases.js";
import { code, escapeMarkdown, tableHead, tableRow } from "../markdown-syntax.js";
import type { Section } from "../sections.js";
import { groupsOf, headlineOf, HOW_TO_FIX, noChangeLine, placeOf, TITLES } from "./wording.js";
import type { ChangeKind, Group } from "./wording.js";

type Column = [title: string, cell: (row: PlacedRow) => string | undefined];

const key: Column[1] = ({ upstreamKey }) => code(upstreamKey);
// A type that is declared by its key needs no second mention.
const otherName: Column[1] = ({ discoType, upstreamKey }) => (discoType === upstreamKey ? undefined : code(discoType));
const RESOURCES: Column = [
  "Resources",
  ({ resources }) => (resources === undefined ? undefined : formatCount(resources)),
];

const COLUMNS: Record<ChangeKind, Column[]> = {
  lost: [["Upstream key", key], ["Was declared as", otherName], RESOURCES],
  missing: [
    ["Name", ({ discoType }) => code(discoType)],
    ["Declared in", (row) => code(placeOf(row))],
    ["Key looked for", (row) => otherName(row) && key(row)],
  ],
  gained: [["Upstream key", key], ["Declared as", otherName], RESOURCES],
};

function tableOf({ provider, kind, rows }: Group, rank: number): Section {
  const columns = COLUMNS[kind].filter(([, cell]) => rows.some(cell));
  return {
    headings: [`### ${TITLES[kind]} in ${escapeMarkdown(provider)}`],
    head: tableHead(columns.map(([title]) => title)),
    lines: rows.map((row) => ({
      text: tableRow(columns.map(([, cell]) => cell(row) ?? "")),
      rank,
      noun: `${kind} row`,
    })),
    foot: kind === "missing" ? `\n${HOW_TO_FIX}` : undefined,
  };
}

export function diffSections(diffs: readonly CoverageDiff[]): Section[] {
  const noChange = noChangeLine(diffs);
  const headlines = noChange
    ? [escapeMarkdown(noChange)]
    : diffs.map((diff) => `**${escapeMarkdown(headlineOf(diff))}**`);
  return [
    ...headlines.map((text) => ({ headings: [], lines: [{ text, rank: 0, noun: "headline" }] })),
    ...groupsOf(diffs).map((group, index) => tableOf(group, index + 1)),
  ];
}
