import { isRecord } from "../../files/document.js";
import type { Document, Path } from "../../files/document.js";
import { fileError } from "../../files/text.js";
import { formatCount } from "../../text/phrases.js";
import { entry, tidy } from "../outline.js";
import type { Cell, Entry } from "../outline.js";

const HINT = "Give a list of type names, an object with them as its keys, or a manifest.";
const MOST_VALUES = 2_000_000;

const isPlain = (value: unknown): boolean => typeof value !== "object" || value === null;

function cellOf(value: unknown): Cell {
  return { text: typeof value === "string" ? tidy(value) : value === null ? "" : JSON.stringify(value) };
}

/** JSON or YAML. A list of lists of plain values is a table. */
export function outlineData(document: Document): Entry[] {
  let count = 0;

  function outline(value: unknown, path: () => Path): Entry[] {
    const isList = Array.isArray(value);
    const members: [string | number, unknown][] = isList ? [...value.entries()] : Object.entries(value ?? {});
    if ((count += members.length) > MOST_VALUES) {
      const cause = `it holds more than ${formatCount(MOST_VALUES)} values`;
      throw fileError(document.file, undefined, cause, "Pass a file that holds only the names.");
    }
    const entries = members.map(([step, member]): Entry => {
      const memberPath = (): Path => [...path(), step];
      const line = (): number | undefined => document.lineOf(memberPath());
      const key = isList ? "" : tidy(String(step));
      if (isPlain(member)) {
        const cell = cellOf(member);
        return isList
          ? { kind: "value", text: cell.text, line, below: [] }
          : { kind: "key", text: key, line, cells: [cell], below: [] };
      }
      if (isList && Array.isArray(member) && member.every(isPlain))
        return { kind: "row", text: "", line, cells: member.map(cellOf), below: [] };
      return { kind: isList ? "record" : "key", text: key, line, below: outline(member, memberPath) };
    });
    const rows = entries.filter(({ kind }) => kind === "row");
    if (!rows[0]) return entries;
    return [
      ...entries.filter(({ kind }) => kind !== "row"),
      { ...rows[0], kind: "table", cells: undefined, below: rows },
    ];
  }

  const { value, file } = document;
  const stray = Array.isArray(value) ? value.findIndex((member) => /^(number|boolean)$/.test(typeof member)) : -1;
  if (stray >= 0) throw fileError(file, document.lineOf([stray]), `[${stray}]: expected a type name`, HINT);
  if (isRecord(value)) return [{ ...entry("record", "", 1), below: outline(value, () => []) }];
  if (value === null || Array.isArray(value)) return outline(value, () => []);
  throw fileError(file, 1, "this is neither a list nor an object", HINT);
}
