import { stripVTControlCharacters } from "node:util";

/** What every format gives: a file's entries, each with those below it. Struck text is `~~so~~`, and a box `[ ]` or `[x]`. */
export interface Entry {
  kind: Kind;
  text: string;
  /** A function, since the line can be costly to find. */
  line: () => number | undefined;
  /** A row's cells, or a key's one plain value. A table's own are its header, where the format marks one. */
  cells?: Cell[];
  /** A heading's level, or a line's indent. */
  level?: number;
  /** Why the format itself says that this is no type. */
  leftOut?: "group-row" | "data-source" | "no-cloud" | "not-a-resource";
  /** For a file, the name that a `path` pattern gives it. Empty if the pattern does not match. */
  name?: string;
  below: Entry[];
}

export type Kind =
  | "heading"
  /** In plain text, a line that may be the title of those below it. */
  | "lead"
  /** Words before the names in a line, or a row that heads those after it. */
  | "label"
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
  | "folder"
  /** One of several files that are read together. Its text is its path. */
  | "document"
  /** What the format itself says is a type, as a template does. */
  | "type";

export interface Cell {
  text: string;
  /** Set as code. */
  isCode?: boolean;
  /** Set in bold, or across the whole row. */
  isBold?: boolean;
  /** It is not blank, but its text was not kept. */
  isUnread?: boolean;
}

/** A table's header is among this many of its first rows. */
export const HEADER_WITHIN = 20;

/** A key's plain value. */
export function valueOf({ cells }: Entry): string | undefined {
  return cells?.[0]?.text;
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
