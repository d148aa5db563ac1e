import { stripVTControlCharacters } from "node:util";

/** What every reader gives: a file's entries, each with those below it. Struck text is `~~so~~`, and a box `[ ]` or `[x]`. */
export interface Entry {
  kind: Kind;
  text: string;
  /** A function, since the line can be costly to find. */
  line: () => number | undefined;
  /** A row's cells, or a key's one plain value. A table's own are its header, where the format marks one. */
  cells?: Cell[];
  below: Entry[];
}

export type Kind =
  | "heading"
  /** In plain text, a line that may be the title of those below it. */
  | "lead"
  | "comment"
  | "prose"
  | "code"
  | "bullet"
  /** A line of a plain list. */
  | "line"
  | "table"
  | "row"
  /** In JSON or YAML: an object's key, a plain value in a list, and an object in a list. */
  | "key"
  | "value"
  | "record"
  /** A path within a folder. */
  | "file"
  /** What the format itself says is a type, as a template does. */
  | "type";

export interface Cell {
  text: string;
  /** Set as code. */
  isCode?: boolean;
}

export function entry(kind: Kind, text: string, line: number | undefined, cells?: Cell[]): Entry {
  return { kind, text, line: () => line, cells, below: [] };
}

/** On one line, with single spaces, and without the characters that show as nothing. */
export function tidy(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/[\u00ad\u200b-\u200f\u2060]|\ufe0e|\ufe0f/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
