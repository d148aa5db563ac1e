import type { Column, Item, Position, Table } from "./items/types.js";
import { isCloudName } from "./names.js";
import type { Entry } from "./outline.js";
import { HEADING } from "./selector.js";
import { foldTitle } from "./titles.js";

/** `AWS::S3` and `Bucket` give `AWS::S3::Bucket`. `Service Bus` and `Queue` give `ServiceBus/Queue`. */
export function joinParts(first: string | undefined, last: string): string {
  const start = first?.replace(/ |[:/]+$/g, "");
  if (!start || isCloudName(last)) return last;
  return `${start}${start.includes("::") ? "::" : "/"}${last}`;
}

/** The nearest heading, key or label. A sentence in between is passed over. */
export function headingAbove({ above }: Pick<Position, "above">): Entry | undefined {
  return above.find(({ kind, text }) => text !== "" && kind !== "prose" && kind !== "document");
}

const carriedByColumn = new WeakMap<Column, Map<Entry, string>>();

/** A column's text in each row. People often write a service once, and leave the cells below it blank. */
export function carriedDown(column: Column): Map<Entry, string> {
  let texts = carriedByColumn.get(column);
  if (texts) return texts;
  texts = new Map(column.cells.map(({ row, text }) => [row.entry, text]));
  let last = "";
  if (column.table.noun === "column")
    for (const { entry } of column.table.rows) texts.set(entry, (last = texts.get(entry) ?? last));
  carriedByColumn.set(column, texts);
  return texts;
}

function columnCalled({ columns }: Table, wanted: string): Column | undefined {
  return [...columns.values()].find(
    ({ title, number }) => wanted === String(number) || foldTitle(title) === foldTitle(wanted),
  );
}

/** An item's name under a selector's `join`. */
export function joinedName(item: Item, join: string | undefined): string {
  if (join === undefined || item.isText) return item.name;
  const column = item.column && columnCalled(item.column.table, join);
  if (column) return joinParts(carriedDown(column).get(item.entry), item.name);
  return join === HEADING ? joinParts(headingAbove(item)?.text, item.name) : item.name;
}
