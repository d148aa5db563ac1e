import { isCloudName, isCompound } from "../names.js";
import { entry as newEntry, HEADER_WITHIN, valueOf } from "../outline.js";
import type { Cell, Entry } from "../outline.js";
import { isTypeTitle } from "../titles.js";
import { readPhrase } from "./phrase.js";
import type { Written } from "./phrase.js";
import type { Column, FilledCell, Item, Position, Table } from "./types.js";

/** Gives the index of the row of titles among a table's first rows, or -1. For formats that mark no header. */
export type FindHeader = (rows: string[][]) => number;

export type Tables = Map<unknown, Table>;

export function startsWithCloudName(text: string): boolean {
  return !isTypeTitle(text) && isCloudName(readPhrase(text).leading[0]?.name ?? "");
}

function tableFor(tables: Tables, id: unknown, noun: Table["noun"]): Table {
  const table = tables.get(id) ?? { noun, rows: [], columns: new Map() };
  tables.set(id, table);
  return table;
}

function columnFor(table: Table, id: string | number, title: string): Column {
  const number = (typeof id === "number" ? id : table.columns.size) + 1;
  const column = table.columns.get(id) ?? { table, number, title, cells: [] };
  table.columns.set(id, column);
  return column;
}

/** The only cell of a row, if it is no identifier or is set apart. It heads the rows after it. */
function groupCell(cells: Cell[], width: number): Cell | undefined {
  const [only, other] = cells.filter(({ text }) => text !== "");
  if (!only || other || startsWithCloudName(only.text)) return undefined;
  const isWords = !isCompound(readPhrase(only.text).leading[0]?.name ?? "") && /^[^\p{Ll}]/u.test(only.text);
  return (only.isBold && (width > 1 || isWords)) || (isWords && (width > 1 || only.text.includes(" ")))
    ? only
    : undefined;
}

export function addTable(tables: Tables, { entry, above }: Position, next: () => number, findHeader: FindHeader): void {
  const rows = entry.cells ? [{ ...entry, below: [] }, ...entry.below] : entry.below;
  const start = rows.slice(0, HEADER_WITHIN).map(({ cells = [] }) => cells.map(({ text }) => text));
  // A markdown table must have a header, so a grid of names has its first row there.
  const areNames = (texts: string[]): boolean =>
    texts.some(
      (text) =>
        startsWithCloudName(text) ||
        (/^[a-z\d]+[-/](?!.*\b(type|name|id|kind|support(ed)?|by)$)[a-z\d/-]+$/.test(text) && text === texts[0]),
    );
  const headerAt = entry.cells && !areNames(start[0] ?? []) ? 0 : findHeader(start);
  const titles = start[headerAt] ?? [];
  const table = tableFor(tables, titles.some(Boolean) ? titles.join("\n") : entry, "column");
  titles.forEach((title, at) => columnFor(table, at, title));

  const body = rows.slice(headerAt + 1);
  const width = Math.max(...start.map((texts) => texts.length));
  // Where every name is bold, bold sets nothing apart.
  const isAllBold = body.every(
    ({ cells = [] }) => cells.some(({ isBold }) => isBold) || cells.every(({ text }) => !text),
  );
  let inGroup = above;
  for (const rowEntry of body) {
    const { cells = [], line } = rowEntry;
    if (cells.every(({ text }, at) => text === "" || text === titles[at])) continue;
    const group = groupCell(cells, width);
    const isLabel = group?.isBold === true && !isAllBold;
    const row = {
      entry: isLabel ? { ...rowEntry, leftOut: "group-row" as const } : rowEntry,
      above: group ? above : inGroup,
      order: next(),
    };
    if (group) inGroup = [newEntry("label", group.text, undefined), ...above];
    table.rows.push(row);
    cells.forEach(({ text, isCode, isUnread }, at) => {
      if (text === "") return;
      const column = columnFor(table, at, titles[at] ?? "");
      // A column of which only the first rows were kept counts as empty.
      if (isUnread) column.cells.length = 0;
      else column.cells.push({ text, isCode, row, line });
    });
  }
}

/** An object is a row, and each of its plain values a cell. Records at one depth share a table. */
export function addRecord(tables: Tables, row: Position, fields: Entry[], depth: number): void {
  if (fields.length === 0) return;
  const table = tableFor(tables, depth, "field");
  table.rows.push(row);
  for (const field of fields) {
    const { cells } = columnFor(table, field.text, field.text);
    const text = valueOf(field);
    if (text) cells.push({ text, row, line: field.line });
  }
}

/** The names in a cell. Undefined if it holds other text. */
export function namesInCell(text: string): Written[] | undefined {
  if (/^([-–—?]+|n\/?a|none|null|tbd|totals?:?)$/i.test(text)) return [];
  const { leading, later, isBare } = readPhrase(text);
  const first = leading[0]?.name ?? "";
  if (isCloudName(first)) return leading;
  if (later && (later.isBare || later.isLabelled)) return later.names;
  // A remark after a name of no cloud must be set off, or "Read-only copies" would give a name.
  return first && (isBare || (isCompound(first) && /^\S+ [^\p{L}]/u.test(text))) ? leading : undefined;
}

const itemsByColumn = new WeakMap<Column, Item[]>();

/** Made on first use, since most columns of a wide table hold no names. */
export function cellItems(column: Column): Item[] {
  function toItems({ text, row: { entry, above, order }, line }: FilledCell): Item[] {
    const written = namesInCell(text);
    return (written ?? [{ name: text }]).map(({ name, isStruck, remarks, keys }: Written) => {
      return { name, isStruck, remarks, keys, entry, above, order, from: "cells", line, column, isText: !written };
    });
  }
  const items = itemsByColumn.get(column) ?? column.cells.flatMap(toItems);
  itemsByColumn.set(column, items);
  return items;
}
