import { placeIn } from "../files/text.js";
import type { TextFile } from "../files/text.js";
import { bareWord } from "./names.js";
import { isHeader } from "./pick/titles.js";
import type { Notify } from "../errors.js";

const COMMENT = /^(#|\/\/|;|--|[-=_*~]{3,}$)/;
const TITLE = /^\p{Lu}\p{L}*(:$|:?\s+\S)/u;
const HAS_SEPARATOR = /\w[_.:/]+\w/;

/** A name, as the readers of plain text formats give it. */
export interface NameAtLine {
  name: string;
  line: number;
}

export interface Line {
  text: string;
  line: number;
}

/** Trimmed, and neither blank nor a comment. */
export function significantLines(text: string): Line[] {
  return text
    .split("\n")
    .map((raw, index) => ({ text: raw.trim(), line: index + 1 }))
    .filter((line) => line.text !== "" && !COMMENT.test(line.text));
}

function firstWord({ text }: Line): string {
  return bareWord(text.split(/\s|(?<=\w)#/, 1)[0] ?? "");
}

/** One name a line. Whatever follows the first word is passed over. */
export function readLines(file: TextFile, notify: Notify): NameAtLine[] {
  const lines = significantLines(file.text);
  // Only among names with separators can a capitalised phrase be told from a name with a remark after it.
  const mayHaveTitle = lines.some((line) => HAS_SEPARATOR.test(firstWord(line)));
  const start = lines.findIndex(({ text }) => !isHeader(text) && !(mayHaveTitle && TITLE.test(text)));
  if (start < 0) return [];

  for (const { text, line } of lines.slice(0, start)) notify(`${placeIn(file, line)}: "${text}" is taken for a title`);
  return lines
    .slice(start)
    .map((line) => ({ name: firstWord(line), line: line.line }))
    .filter(({ name }) => name !== "");
}
