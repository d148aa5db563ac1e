import { groupBy } from "../../text/order.js";
import { isCloudName } from "../names.js";
import { valueOf } from "../outline.js";
import type { Entry } from "../outline.js";
import { isTypeTitle } from "../titles.js";
import { fileItems, isListing } from "./files.js";
import { keyItems } from "./keys.js";
import { addRecord, addTable } from "./tables.js";
import type { FindHeader, Tables } from "./tables.js";
import { textItems } from "./text.js";
import type { Item, Layout, List, Position } from "./types.js";

/** The keys that most of a list's records share. They are fields, however they are spelt. */
function sharedKeys(entries: Entry[]): Set<string> {
  const records = entries.filter(({ kind }) => kind === "record");
  const uses = groupBy(
    records.flatMap(({ below }) => below),
    ({ text }) => text,
  );
  return new Set([...uses].filter(([, keys]) => keys.length * 2 > Math.max(records.length, 2)).map(([key]) => key));
}

/** Finds every place in an outline where a name could be. It judges none of them. */
export function layOut(outline: Entry[], findHeader: FindHeader): Layout {
  const lists: List[] = [];
  const tables: Tables = new Map();
  let count = 0;
  const next = (): number => (count += 1);

  function itemsOf(position: Position, isPath: boolean, fields: Set<string>): Item[] {
    const { kind, text, line } = position.entry;
    if (kind === "table") addTable(tables, position, next, findHeader);
    if (kind === "table" || kind === "record" || kind === "document") return [];
    if (kind === "type") return [{ name: text, ...position, from: "resources", line }];
    if (kind === "key") return fields.has(text) ? [] : keyItems(position);
    return kind === "file" || (isPath && kind !== "comment") ? fileItems(position) : textItems(position);
  }

  function visit(entries: Entry[], above: readonly Entry[], fields: Set<string>, isInListing: boolean): void {
    const isPaths = isInListing || isListing(entries);
    const shared = sharedKeys(entries);
    const found: Item[] = [];
    for (const entry of entries) {
      const position = { entry, above, order: next() };
      for (const item of itemsOf(position, isPaths, fields)) found.push(item);
      if (entry.kind === "table" || entry.below.length === 0) continue;

      const innerFields = entry.kind === "record" ? shared : new Set<string>();
      const isField = ({ text }: Entry): boolean => innerFields.has(text) || !isCloudName(text) || isTypeTitle(text);
      const inner = [entry, ...above];
      const plainValues = entry.below.filter((key) => key.kind === "key" && valueOf(key) !== undefined && isField(key));
      // The key of a record is its title, as in `planned: { type: … }`.
      addRecord(tables, entry.kind === "key" ? { ...position, above: inner } : position, plainValues, inner.length);
      visit(entry.below, inner, innerFields, isPaths);
    }
    // A label makes a list of its own. The folders of files do not.
    for (const [from, items] of groupBy(found, (item) => item.from)) {
      const parts = from === "labels" ? groupBy(items, (item) => item.above) : [[above, items] as const];
      for (const [titles, part] of parts) lists.push({ from, above: titles, items: part });
    }
  }

  visit(outline, [], new Set(), false);
  const [heading, another] = outline.filter(({ kind }) => kind === "heading");
  return { lists, tables: [...tables.values()], pageTitle: heading?.level === 1 && !another ? heading : undefined };
}
