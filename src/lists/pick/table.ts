import { groupBy } from "../../text/order.js";
import { cloudOf, isCloudName, isCompound, isKey } from "../names.js";
import type { Cell, Entry } from "../outline.js";
import { under } from "./candidate.js";
import type { Context } from "./candidate.js";
import { markOf } from "./marks.js";
import { readPhrase } from "./phrase.js";
import type { Phrase } from "./phrase.js";
import { isHeader, plainTitle, standingOf, supportRank, titleRank } from "./titles.js";

/** The rows of every table with the same header, or of every record in the same place. */
export interface Table {
  noun: "column" | "field";
  rows: Row[];
  columns: Map<string | number, Column>;
}

export interface Row {
  entry: Entry;
  context: Context;
  /** A table's blank cells are left out. A record's null is kept, since it differs from a field that is absent. */
  cells: Filled[];
}

export interface Column {
  /** From 1. */
  number: number;
  /** Empty where it has none. */
  title: string;
  cells: Filled[];
}

export interface Filled extends Cell {
  row: Row;
  column: Column;
  phrase: Phrase;
}

export type Tables = Map<unknown, Table>;

export const firstOf = ({ phrase }: Filled): string => phrase.leading[0]?.name ?? "";
export const holdsCloudName = (cell: Filled): boolean => isCloudName(firstOf(cell));
export const holdsKey = (cell: Filled): boolean => isKey(firstOf(cell));

export function isCalled({ title, number }: Pick<Column, "title" | "number">, wanted: string): boolean {
  return (
    String(number) === wanted ||
    title === wanted ||
    (plainTitle(wanted) !== "" && plainTitle(title) === plainTitle(wanted))
  );
}

/** The cells of some columns that pass their column's test. A column with no test has none. */
export function cellsByRow(
  columns: Column[],
  testFor: (column: Column) => ((text: string) => boolean) | undefined,
): Map<Row, Filled[]> {
  const passed = columns.flatMap((column) => {
    const test = testFor(column);
    return test ? column.cells.filter(({ text }) => test(text)) : [];
  });
  return groupBy(passed, ({ row }) => row);
}

export function tableFor(tables: Tables, id: unknown, noun: Table["noun"]): Table {
  const table = tables.get(id) ?? { noun, rows: [], columns: new Map() };
  tables.set(id, table);
  return table;
}

export function addRow(
  table: Table,
  entry: Entry,
  context: Context,
  cells: (Cell & { title: string; at?: number })[],
): void {
  const row: Row = { entry, context, cells: [] };
  for (const { title, at, text, isCode } of cells) {
    const column = table.columns.get(at ?? title) ?? { number: (at ?? table.columns.size) + 1, title, cells: [] };
    table.columns.set(at ?? title, column);
    const filled = { text, isCode, row, column, phrase: readPhrase(text) };
    row.cells.push(filled);
    column.cells.push(filled);
  }
  table.rows.push(row);
}

const textsOf = ({ cells = [] }: Entry): string[] => cells.map(({ text }) => text);
const isName = (text: string): boolean => !isHeader(text) && isCloudName(readPhrase(text).leading[0]?.name ?? "");
const HEADER_WITHIN = 20;

/** The row of titles, where the format marks none. Whatever stands above it is the table's own title. */
function headerIndex(rows: Entry[], wanted: string | undefined): number {
  const start = rows.slice(0, HEADER_WITHIN).map((row) => textsOf(row).filter(Boolean));
  const named = start.findIndex((texts) => wanted && texts.some((title) => isCalled({ title, number: NaN }, wanted)));
  if (named >= 0) return named;
  const firstName = start.findIndex((texts) => texts.some(isName));
  const above = firstName < 0 ? start : start.slice(0, firstName);
  const isWide = start.filter((texts) => texts.length > 1).length * 2 > start.length;
  const isTitle = (text: string, at: number): boolean =>
    isHeader(text) ||
    (at < 3 && ((supportRank(text) > 1 && !markOf(text)) || (titleRank(text) > 0 && !isCompound(text))));
  const titled = above.findIndex(
    (texts, at) => (texts.length > 1 || !isWide) && texts.some((text) => isTitle(text, at)),
  );
  if (titled >= 0) return titled;
  const areClouds = (texts: string[]): boolean => texts.length > 1 && texts.every((text) => cloudOf(`${text}_x`));
  const areTitles = (texts: string[], next: string[] = []): boolean =>
    texts.length > 1 &&
    texts.every((text) => /^\p{Lu}/u.test(text) && !isCompound(text)) &&
    isData(next) &&
    !start.slice(0, start.indexOf(texts)).some(isData);
  const isData = (texts: string[]): boolean => texts.some((text) => /^[a-z\d]+[-/][a-z]/.test(text));
  return above.findIndex((texts, at) =>
    firstName < 0
      ? areClouds(texts) || areTitles(texts, start[at + 1])
      : (texts.length > 1 || !isWide) && !isData(texts),
  );
}

export function addTable(
  tables: Tables,
  { cells, below, ...own }: Entry,
  context: Context,
  wanted: string | undefined,
): Table {
  const marked: Entry[] = cells ? [{ ...own, cells, below: [] }] : [];
  // A markdown table must have a header, so a grid of names has its first row there.
  const all = [...marked, ...below];
  const at = marked[0] && !textsOf(marked[0]).some(isName) ? 0 : headerIndex(all, wanted);
  const titles = all[at] ? textsOf(all[at]) : [];
  const table = tableFor(tables, titles.some(Boolean) ? titles.join("\n") : below, "column");
  let inner = context;
  for (const row of all.slice(at + 1)) {
    const filled = (row.cells ?? [])
      .map((cell, index) => ({ ...cell, title: titles[index] ?? "", at: index }))
      .filter(({ text }) => text);
    const [first] = filled;
    if (!first || filled.every(({ text, title }) => text === title)) continue;
    // A row with one cell may head the rows after it.
    const isAlone = filled.length === 1 && !isName(first.text) && !isCompound(first.text);
    if (
      isAlone &&
      (standingOf(first.text) ||
        (titles.length > 1 && /^\p{Lu}/u.test(first.text) && inner.standing !== context.standing))
    )
      inner = under(context, first.text);
    else addRow(table, row, inner, filled);
  }
  return table;
}
