import { startsWithCloudName } from "../items/tables.js";
import type { Column, Layout } from "../items/types.js";
import { isNo } from "../marks.js";
import { cloudCalled } from "../names.js";
import { columnsOf, isCalled } from "../select.js";
import { columnsNamedBy } from "../selector.js";
import type { Selector } from "../selector.js";
import { markTopic } from "./titles.js";

/** Other columns only give notices, such as of a no that may be about support. A few of those say enough. */
const MOST_OTHER_COLUMNS = 5;

function isWorthNotice({ title, cells }: Column): boolean {
  const isNotable = (text: string): unknown =>
    (isNo(text) && markTopic(title, "") !== "feature") || startsWithCloudName(text) || cloudCalled(text.toLowerCase());
  return [...new Set(cells.map(({ text }) => text))].slice(0, 50).some(isNotable);
}

/** The numbers of the columns that the rest of a large table needs no more of, going by a sample of its rows. */
export function idleColumns(sample: Layout, selectors: Selector[]): Set<number> {
  const named = selectors.flatMap(columnsNamedBy);
  const mayDecide = (column: Column): boolean =>
    column.cells.length === 0 ||
    named.some((id) => isCalled(column, id)) ||
    ![undefined, "feature"].includes(markTopic(column.title, ""));
  const others = columnsOf(sample).filter((column) => !mayDecide(column));
  const kept = others.filter(isWorthNotice).slice(0, MOST_OTHER_COLUMNS);
  return new Set(others.flatMap((column) => (kept.includes(column) ? [] : column.number)));
}
