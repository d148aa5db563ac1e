import type { CoverageDiff, PlacedRow } from "../../matrix/diff.js";
import { countOf } from "../../text/phrases.js";
import { inert, printable } from "../../text/printable.js";
import { GAP } from "../columns.js";
import { flow, wordsOf } from "../terminal/flow.js";
import { coloursOf } from "../terminal/style.js";
import type { Colours, Screen } from "../terminal/style.js";
import { groupsOf, headlineOf, HOW_TO_FIX, noChangeLine, placeOf, TITLES } from "./wording.js";
import type { ChangeKind, Group } from "./wording.js";

const PIPE: Screen = { columns: Infinity, hasColour: false };
const INDENT = 2;
// One very long name should not push every note to the right.
const WIDEST_LABEL = 60;

const MARKS = {
  lost: { sign: "-", hue: "red" },
  missing: { sign: "?", hue: "yellow" },
  gained: { sign: "+", hue: "green" },
} as const satisfies Record<ChangeKind, { sign: string; hue: keyof Colours }>;

function cellsOf(row: PlacedRow, kind: ChangeKind): { label: string; note: string } {
  const { discoType = "", upstreamKey = "", resources } = row;
  if (kind === "missing") return { label: inert(discoType), note: inert(placeOf(row) ?? "") };
  const notes = [discoType !== upstreamKey && discoType, resources !== undefined && countOf(resources, "resource")];
  return { label: inert(upstreamKey), note: inert(notes.filter(Boolean).join(", ")) };
}

function sectionOf({ provider, kind, rows }: Group, colours: Colours, columns: number): string {
  const { sign, hue } = MARKS[kind];
  const cells = rows.map((row) => cellsOf(row, kind));
  const widest = cells.reduce(
    (most, { label }) => (label.length > WIDEST_LABEL ? most : Math.max(most, label.length)),
    0,
  );
  const lines = cells.map(({ label, note }) => {
    const at = INDENT + `${sign} `.length + widest + GAP.length;
    const pieces = [
      { text: `${sign} ${label}`, at: INDENT, paint: colours[hue] },
      ...(note ? [{ text: note, at }] : []),
    ];
    return flow(pieces, GAP.length, 3 * INDENT, columns);
  });
  const advice = kind === "missing" ? flow(wordsOf(HOW_TO_FIX, colours.dim), 1, 0, columns) : "";
  return `${colours.bold(`${TITLES[kind]} in ${printable(provider)}`)}\n${lines.join("")}${advice}`;
}

/** The same layout for a terminal and a log. A terminal adds colour, and wraps. */
export function diffText(diffs: readonly CoverageDiff[], screen = PIPE): string {
  const noChange = noChangeLine(diffs);
  if (noChange) return `${printable(noChange)}\n`;
  const colours = coloursOf(screen);
  const headlines = diffs.map((diff) => `${colours.bold(printable(headlineOf(diff)))}\n`);
  return [headlines.join(""), ...groupsOf(diffs).map((group) => sectionOf(group, colours, screen.columns))].join("\n");
}
