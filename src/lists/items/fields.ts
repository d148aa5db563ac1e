import { valueOf } from "../outline.js";
import type { Entry } from "../outline.js";
import type { Column, Item } from "./types.js";

/** Something written beside a name. A selector's `unless`, `key` and `join` name it by its title. */
export interface Field {
  /** A remark follows the name, a note is a bullet below it, and a value is that of a key. Those are their titles too. */
  kind: "remark" | "note" | "value" | "cell";
  title: string;
  text: string;
  /** For a cell of a table. */
  column?: Column;
}

function fieldBelow(entry: Entry): Field[] {
  const { kind, text, below } = entry;
  if (kind === "bullet") return below.length === 0 ? [{ kind: "note", title: "note", text }] : [];
  if (kind !== "key" || !below.every((member) => member.kind === "value")) return [];
  return [{ kind: "cell", title: text, text: valueOf(entry) ?? below.map((member) => member.text).join(", ") }];
}

export function fieldsOf({ entry, remarks = [], column: nameColumn }: Item): Field[] {
  const fields = remarks.map((text): Field => ({ kind: "remark", title: "remark", text }));
  if (nameColumn?.table.noun === "column") {
    for (const column of nameColumn.table.columns.values()) {
      if (column === nameColumn || column.cells.length === 0) continue;
      fields.push({ kind: "cell", title: column.title, text: entry.cells?.[column.number - 1]?.text ?? "", column });
    }
    return fields;
  }
  const value = entry.kind === "key" ? valueOf(entry) : undefined;
  if (value !== undefined) fields.push({ kind: "value", title: "value", text: value });
  const canHaveFields = entry.kind === "bullet" || entry.kind === "key" || entry.kind === "record";
  const below = canHaveFields ? entry.below.flatMap(fieldBelow) : [];
  return [...fields, ...below.filter(({ title }) => title !== nameColumn?.title)];
}
