import { fieldsOf } from "./items/fields.js";
import type { Field } from "./items/fields.js";
import { cellItems, namesInCell } from "./items/tables.js";
import type { Column, Item, Layout, Position } from "./items/types.js";
import { joinedName } from "./join.js";
import { isCloudName, isKey, keysFor } from "./names.js";
import { MARKUP, SELECTED } from "./reasons.js";
import type { Reason } from "./reasons.js";
import type { Selector } from "./selector.js";
import { foldTitle } from "./titles.js";

/** An item, and what became of it. */
export interface Seen {
  item: Item;
  /** The item's own, or joined to its heading or to another cell. */
  name: string;
  isDeclared: boolean;
  reason: Reason;
  keys?: string[];
}

export function isCalled({ title, number }: { title: string; number?: number }, wanted: string): boolean {
  return wanted === "*" || wanted === String(number) || (title !== "" && foldTitle(title) === foldTitle(wanted));
}

const isFieldCalled = (field: Field, wanted: string): boolean => isCalled(field.column ?? field, wanted);

export function columnsOf({ tables }: Layout): Column[] {
  return tables.flatMap(({ columns }) => [...columns.values()]);
}

export function titlesAbove({ above }: Pick<Position, "above">): string[] {
  return above.filter(({ kind, text }) => text !== "" && kind !== "document").map(({ text }) => text);
}

/** 1 for a top-level bullet or key, 2 for those below it, and so on. */
export function depthOf({ above }: Pick<Position, "above">): number {
  return above.filter(({ kind }) => kind === "bullet" || kind === "line" || kind === "key").length + 1;
}

function underAny(titles: readonly string[]): (position: Pick<Position, "above">) => boolean {
  const wanted = new Set(titles.map(foldTitle));
  return (position) => titlesAbove(position).some((title) => wanted.has(foldTitle(title)));
}

/** Tests whether something is in a selector's `section`, and not in its `except`. */
export function sectionTest({ section, except }: Selector): (position: Pick<Position, "above">) => boolean {
  const [isInSection, isExcepted] = [section && underAny(section), except && underAny(except)];
  return (position) => (isInSection?.(position) ?? true) && !isExcepted?.(position);
}

/** How a selector names a column: by title, unless that is missing or not the column's alone. */
export function columnId({ title, number, table }: Column): string {
  const namesakes =
    table.noun === "column" ? [...table.columns.values()].filter((other) => isCalled(other, title)) : [];
  return title === "" || namesakes.length > 1 ? String(number) : title;
}

/** The items in the selector's columns and places. */
export function itemsAt(layout: Layout, { column = [], from = [] }: Selector): Item[] {
  const columns = columnsOf(layout).filter((candidate) => column.some((wanted) => isCalled(candidate, wanted)));
  const lists = layout.lists.filter((list) => from.some((place) => place === list.from));
  return [...columns.flatMap(cellItems), ...lists.flatMap(({ items }) => items)];
}

function leftOutByMarkup({ entry, isStruck, isText, remarks }: Item): Reason | undefined {
  if (entry.leftOut) return MARKUP[entry.leftOut];
  if (isText) return MARKUP["no-name"];
  if (isStruck) return MARKUP.struck;
  return remarks?.some((remark) => /^(\[\]|☐)$/.test(remark)) ? MARKUP["unticked-box"] : undefined;
}

/** Gives the reason why a selector leaves out an item at its place, if it does. */
export function filterOf(selector: Selector): (item: Item) => Reason | undefined {
  const { section, except, depth, unless, prefixed, join } = selector;
  const [isInSection, isExcepted] = [section && underAny(section), except && underAny(except)];
  const skipped = new Set(selector.skip);
  const denied = [...(unless ?? [])].map(([title, values]) => ({ title, values: new Set(values.map(foldTitle)) }));
  const isDenied = (field: Field): boolean =>
    denied.some(({ title, values }) => values.has(foldTitle(field.text)) && isFieldCalled(field, title));

  return (item) => {
    if (isInSection && !isInSection(item)) return SELECTED.section;
    if (isExcepted?.(item)) return SELECTED.except;
    if (depth && !depth.includes(depthOf(item))) return SELECTED.depth;
    const byMarkup = leftOutByMarkup(item);
    if (byMarkup) return byMarkup;
    if (denied.length > 0 && fieldsOf(item).some(isDenied)) return SELECTED.unless;
    const name = joinedName(item, join);
    if (skipped.has(name)) return SELECTED.skip;
    return prefixed && !isCloudName(name) ? SELECTED.prefixed : undefined;
  };
}

/** The keys in an item's `key` columns. Several names beside several keys do not say which is whose. */
function keysBeside(item: Item, titles: string[]): string[] | undefined {
  const texts = fieldsOf(item).filter((field) => titles.some((title) => isFieldCalled(field, title)));
  const written = texts.flatMap(({ text }) => namesInCell(text) ?? []).map(({ name }) => name);
  const keys = keysFor(item.name, written.filter(isKey));
  const cell = item.entry.cells?.[(item.column?.number ?? 0) - 1];
  const isAlone = (): boolean => !cell || namesInCell(cell.text)?.length === 1;
  return keys.length === 1 || (keys.length > 1 && isAlone()) ? keys : undefined;
}

/** Follows a selector to the letter. There is no judgement here: the same file and selector give the same names. */
export function select(layout: Layout, selector: Selector): Seen[] {
  const leftOutBecause = filterOf(selector);
  return itemsAt(layout, selector).map((item) => {
    const reason = leftOutBecause(item);
    return {
      item,
      name: joinedName(item, selector.join),
      isDeclared: reason === undefined,
      reason: reason ?? SELECTED.selected,
      keys: item.keys ?? (selector.key && keysBeside(item, selector.key)),
    };
  });
}
