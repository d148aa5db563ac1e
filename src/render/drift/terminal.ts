import type { Drift } from "../../drift/types.js";
import { groupBy } from "../../text/order.js";
import { countOf } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { GAP } from "../columns.js";
import { flow, wordsOf } from "../terminal/flow.js";
import type { Piece } from "../terminal/flow.js";
import { coloursOf } from "../terminal/style.js";
import type { Colours, Paint, Screen } from "../terminal/style.js";
import { groupsOf, needsAction, TITLES } from "./entries.js";
import type { DriftLine, Group, Category } from "./entries.js";
import {
  aliasLines,
  countsOf,
  datesOf,
  foldedLabel,
  NO_CHANGE,
  PASTE,
  pendingOf,
  reasonOf,
  renameOf,
  typesOf,
} from "./wording.js";

const INDENT = 2;
const HANGING = 3 * INDENT;

const HUES = {
  broken: "red",
  waiting: "yellow",
  returned: "green",
  removed: "magenta",
  added: "cyan",
  ignored: "dim",
} as const satisfies Record<Category, keyof Colours>;

/** A phrase stays on one line if it can. */
function phraseOf(text: string | undefined, columns: number, paint?: Paint): Piece[] {
  return text && text.length + HANGING <= columns ? [{ text: printable(text), paint }] : wordsOf(text, paint);
}

function labelOf(entry: DriftLine): string {
  const folded = foldedLabel(entry);
  return printable(folded ? `${entry.service}: ${folded}` : entry.keys.join());
}

function entryLine(entry: DriftLine, notesAt: number, colours: Colours, columns: number): string {
  const label = labelOf(entry);
  const isSummed = foldedLabel(entry) && entry.types.length > 0;
  const types = isSummed ? [countOf(entry.types.length, "declared type")] : typesOf(entry);
  const notes = [
    ...types.flatMap((type, index) => phraseOf(index < types.length - 1 ? `${type},` : type, columns, colours.bold)),
    ...wordsOf(pendingOf(entry), colours.yellow),
    ...phraseOf(renameOf(entry), columns, colours.green),
    ...wordsOf(entry.ignored && `${entry.change}, ${reasonOf(entry) ?? ""}`, colours.dim),
  ];
  const at = Math.max(notesAt, INDENT + label.length + GAP.length);
  const [first, ...rest] = notes;
  const pieces = [
    { text: label, at: Math.max(0, Math.min(INDENT, columns - label.length)) },
    ...(first ? [{ ...first, at }] : []),
    ...rest,
  ];
  return flow(pieces, 1, HANGING, columns);
}

/** Keys with the same dates share a heading, which gives the dates. */
function section({ provider, category, entries }: Group, colours: Colours, columns: number): string {
  const paint: Paint = (text) => colours.bold(colours[HUES[category]](text));
  const days = [...groupBy(entries, datesOf)].map(([dates, ofDay]) => {
    const title = `${TITLES[category]} in ${provider}${dates ? ":" : ""}`;
    const widest = Math.max(...ofDay.map((entry) => labelOf(entry).length).filter((width) => width <= columns / 2), 0);
    const lines = ofDay.map((entry) => entryLine(entry, INDENT + widest + GAP.length, colours, columns));
    return flow([...wordsOf(title, paint), ...wordsOf(dates)], 1, HANGING, columns) + lines.join("");
  });
  return days.join("\n");
}

/** An alias that is too long goes on in the next line, which YAML allows. */
function aliasBlock(drift: Drift, columns: number): string[] {
  const lines = aliasLines(drift).map((line) =>
    line.length > columns ? line.replace(/^( *"(?:[^"\\]|\\.)*":) /, "$1\n    ") : line,
  );
  if (lines.length === 0) return [];
  return [`${flow(wordsOf(`${PASTE} for ${drift.provider}:`), 1, 0, columns)}aliases:\n${lines.join("\n")}\n`];
}

/** For a person: fitted to the screen, and with the counts last, where the eye lands. */
export function driftTerminal(drifts: readonly Drift[], screen: Screen): string {
  const groups = groupsOf(drifts);
  if (groups.length === 0) return NO_CHANGE;
  const [colours, { columns }] = [coloursOf(screen), screen];
  const sections = (chosen: Group[]): string[] => chosen.map((group) => section(group, colours, columns));
  const counts = drifts.map((drift) =>
    flow([...wordsOf(`${drift.provider}:`, colours.bold), ...wordsOf(countsOf(drift))], 1, INDENT, columns),
  );
  return [
    ...sections(groups.filter(needsAction)),
    ...drifts.flatMap((drift) => aliasBlock(drift, columns)),
    ...sections(groups.filter((group) => !needsAction(group))),
    counts.join(""),
  ].join("\n");
}
