import { below, cut, indentAt, indentStep, lineEnd, startsLine } from "./lines.js";
import type { Span } from "./lines.js";
import type { Splice } from "./encoding.js";

/** A map or a list between brackets, which JSON and YAML write alike. */
export interface Bracketed extends Span {
  items: Span[];
}

const WIDEST_INLINE = 80;
const COMMENT_OR_COMMA = /\/\*[^]*?\*\/|(?:\/\/|#).*|,/g;

function commaAfter(text: string, { items, end }: Bracketed, index: number): number | undefined {
  const from = items[index]?.end ?? end;
  const gap = text.slice(from, items[index + 1]?.start ?? end);
  const comma = [...gap.matchAll(COMMENT_OR_COMMA)].find(([found]) => found === ",");
  return comma && from + comma.index;
}

/** A value as JSON, indented for a place in the text. */
export function jsonAt(text: string, offset: number, value: unknown): string {
  return JSON.stringify(value, undefined, indentStep(text)).replaceAll("\n", `\n${indentAt(text, offset)}`);
}

/** Adds the entries or items of `added` at the end, as JSON. */
export function addBetweenBrackets(text: string, collection: Bracketed, added: object): Splice[] {
  const { start, end, items } = collection;
  const last = items.at(-1);
  const step = indentStep(text);
  const lines = JSON.stringify(added, undefined, step)
    .slice(2, -2)
    .replace(new RegExp(`^${step}`, "gm"), "");
  const hasTrailingComma = commaAfter(text, collection, items.length - 1) !== undefined;
  const comma = last && !hasTrailingComma ? [{ start: last.end, text: "," }] : [];

  // Insert after any comment, so that it stays beside its item.
  const filled = start + text.slice(start, end - 1).trimEnd().length;
  const closesOwnLine = lineEnd(text, filled) < end;
  const inline = lines.replace(/\n\s*/g, " ");
  if (!closesOwnLine && inline.length <= WIDEST_INLINE) {
    return [...comma, { start: filled, text: last ? ` ${inline}` : inline }];
  }
  const indent = last && startsLine(text, last.start) ? indentAt(text, last.start) : indentAt(text, start) + step;
  const body = below(lines, indent) + (hasTrailingComma ? "," : "");
  return [...comma, { start: closesOwnLine ? lineEnd(text, filled) : filled, text: body }];
}

/** Takes out the items at some indexes, each with one comma. Comments stay. */
export function dropBetweenBrackets(text: string, list: Bracketed, dropped: ReadonlySet<number>): Splice[] {
  const commas = list.items.map((_, index) => commaAfter(text, list, index));
  // If the list had no trailing comma, the new last item must lose its comma.
  const newLast = commas.at(-1) === undefined ? commas.findLastIndex((_, index) => !dropped.has(index)) : -1;
  return list.items.flatMap((item, index): Splice[] => {
    const comma = commas[index];
    const removal = dropped.has(index) ? [cut(text, item)] : [];
    if (comma === undefined || (removal.length === 0 && index !== newLast)) return removal;
    const isBeside = /^[ \t]*$/.test(text.slice(item.end, comma));
    if (removal.length > 0 && isBeside) return [cut(text, { start: item.start, end: comma + 1 })];
    const isBeforeDropped = /^ *$/.test(text.slice(comma + 1, list.items[index + 1]?.start));
    const end = index === newLast && isBeforeDropped ? list.items[index + 1]?.start : undefined;
    return [...removal, { start: comma, end: end ?? comma + 1 }];
  });
}
