import { entry, tidy } from "../outline.js";
import type { Entry } from "../outline.js";

const COMMENT = /^(#+|\/\/+|;+|--+|\/\*+)/;
const RULE = /^[-=_*~+|:\s\u2500-\u257f]*$/;
const LEAD = /^\p{Lu}(\p{Ll}*|\p{Lu}*)( |$)|:$|^\[[\p{L} ]{2,}\]$|^[=*]{2,} /u;
// `Budget  # monthly` starts as a title does, but a title has no comment.
const WORD_AND_COMMENT = /^\w+ (#|\/\/)/;
const COLUMN_TITLE = /\S+(?: \S+)*/g;
const DEEPEST_INDENT = 40;

/** Trimmed, and neither blank nor a comment. */
export function significantLines(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => !RULE.test(line) && !COMMENT.test(line));
}

/** Plain text. A line stands below the comment, the label and the less indented line before it. */
export function outlineLines(text: string): Entry[] {
  const lines = text.split("\n");
  const table = alignedTable(lines);
  if (table) return [table];

  const top: Entry[] = [];
  const open: { entry: Entry; rank: number }[] = [];
  for (const [index, raw] of lines.entries()) {
    const line = tidy(raw);
    if (RULE.test(line)) continue;
    const kind = COMMENT.test(line) ? "comment" : LEAD.test(line) && !WORD_AND_COMMENT.test(line) ? "lead" : "line";
    const level = Math.min(raw.search(/\S/), DEEPEST_INDENT);
    const current = { ...entry(kind, line.replace(COMMENT, "").trim(), index + 1), level };
    // At one indent, a label with a colon holds comments and other labels, and those hold lines.
    const nesting = kind === "line" ? 2 : kind === "lead" && line.endsWith(":") ? 0 : 1;
    const rank = level * 3 + nesting;
    while ((open.at(-1)?.rank ?? -1) >= rank) open.pop();
    (open.at(-1)?.entry.below ?? top).push(current);
    open.push({ entry: current, rank });
  }
  return top;
}

/** Columns that are lined up with spaces under a row of titles, as command line tools print them. */
function alignedTable(lines: string[]): Entry | undefined {
  const isFilled = (line: string): boolean => !RULE.test(line) && !COMMENT.test(line.trimStart());
  const first = lines.findIndex(isFilled);
  const header = lines[first] ?? "";
  const starts = [...header.matchAll(COLUMN_TITLE)].map(({ index }) => index);
  if (starts.length < 2 || starts.length > 50 || !/^[\p{L} ?_]+$/u.test(header) || /[a-z]_[a-z]/.test(header))
    return undefined;

  const rows = [...lines.entries()].filter(([, line]) => isFilled(line));
  const cutsWord = (line: string): boolean =>
    starts.some((start) => start > 0 && /^\S\S/.test(line.slice(start - 1, start + 1)));
  // One long name pushes the rest of its row to the right, but its cells still stand apart.
  const textsOf = (line: string): string[] | undefined => {
    const apart = line.trim().split(/ {2,}/);
    if (apart.length === starts.length) return apart;
    return cutsWord(line) ? undefined : starts.map((start, at) => line.slice(at === 0 ? 0 : start, starts[at + 1]));
  };

  const table = entry("table", "", first + 1);
  for (const [index, line] of rows) {
    const cells = textsOf(line)?.map((text) => ({ text: tidy(text) }));
    if (!cells) return undefined;
    table.below.push(entry("row", "", index + 1, cells));
  }
  return table;
}
