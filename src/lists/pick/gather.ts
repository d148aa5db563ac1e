import { groupBy } from "../../text/order.js";
import type { Entry } from "../outline.js";
import type { Candidate, Context } from "./candidate.js";
import { readKeys } from "./fields.js";
import { isListing, readFiles } from "./files.js";
import { readItems } from "./items.js";
import { addRow, addTable, tableFor } from "./table.js";
import type { Table, Tables } from "./table.js";

export interface Gathered {
  /** In the file's order. A table stands where its first row did. */
  parts: (Candidate[] | Table)[];
  tables: Table[];
}

const GROUPS: Partial<Record<Entry["kind"], string>> = {
  table: "table",
  key: "key",
  record: "record",
  file: "file",
  type: "type",
};

/** Walks an outline, and finds whatever may be a name. Rows and records are set aside, to be read by column. */
export function gather(outline: Entry[], start: Context, column: string | undefined): Gathered {
  const parts = new Set<Candidate[] | Table>();
  const tables: Tables = new Map();

  function visitKeys(
    owner: Entry,
    keys: Entry[],
    context: Context,
    depth: number,
    isField?: (key: string) => boolean,
  ): void {
    const { found, fields, nested } = readKeys(keys, context, isField);
    parts.add(found);
    if (fields.length > 0) {
      const table = tableFor(tables, depth, "field");
      addRow(
        table,
        owner,
        context,
        fields.map(({ text, cells }) => ({ title: text, text: cells?.[0]?.text ?? "" })),
      );
      parts.add(table);
    }
    for (const [entry, inner] of nested) visit(entry.below, inner, depth + 1);
  }

  function visit(entries: Entry[], context: Context, depth: number): void {
    if (entries.length === 0) return;
    const groups = groupBy(entries, ({ kind }) => GROUPS[kind] ?? "text");
    const of = (group: string): Entry[] => groups.get(group) ?? [];
    const isPaths = isListing(of("text"));
    const paths = isPaths ? of("text").flatMap(withAllBelow) : of("file");
    if (paths.length > 0) parts.add(readFiles(paths, context));
    parts.add(of("type").map(({ text, line }) => ({ name: text, strength: "sure", line, context })));

    const [firstKey] = of("key");
    if (firstKey) visitKeys(firstKey, of("key"), context, depth);
    const items = new Map(readItems(isPaths ? [] : of("text"), context).map((item) => [item.entry, item]));
    const shared = groupBy(
      of("record").flatMap(({ below }) => below),
      ({ text }) => text,
    );
    const isField = (key: string): boolean => (shared.get(key)?.length ?? 0) * 2 > Math.max(of("record").length, 2);
    for (const entry of entries) {
      const item = items.get(entry);
      if (item) {
        parts.add(item.found);
        visit(entry.below, item.inner, depth + 1);
      } else if (entry.kind === "table") parts.add(addTable(tables, entry, context, column));
      else if (entry.kind !== "record") continue;
      else if (entry.below[0]?.kind === "key") visitKeys(entry, entry.below, context, depth, isField);
      else visit(entry.below, context, depth + 1);
    }
  }

  visit(outline, start, 0);
  return { parts: [...parts], tables: [...tables.values()] };
}

function withAllBelow(entry: Entry): Entry[] {
  return [...(entry.kind === "comment" ? [] : [entry]), ...entry.below.flatMap(withAllBelow)];
}
