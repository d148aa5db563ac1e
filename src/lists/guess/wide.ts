import { startsWithCloudName } from "../items/tables.js";
import type { Column, Layout } from "../items/types.js";
import { isNo } from "../marks.js";
import { cloudCalled } from "../names.js";
import { columnsOf, isCalled } from "../select.js";
import { columnsNamedBy } from "../selector.js";
import type { Selector } from "../selector.js";
import { markTopic } from "./titles.js";

/** The numbers of the columns that the rest of a large table needs no more of, going by a sample of its rows. */
export function idleColumns(sample: Layout, selectors: Selector[]): Set<number> {
  const named = selectors.flatMap(columnsNamedBy);
  const mayMatter = (column: Column): boolean =>
    column.cells.length === 0 ||
    named.some((id) => isCalled(column, id)) ||
    ![undefined, "feature"].includes(markTopic(column.title, "")) ||
    [...new Set(column.cells.map(({ text }) => text))]
      .slice(0, 50)
      .some((text) => isNo(text) || startsWithCloudName(text) || cloudCalled(text.toLowerCase()));
  return new Set(columnsOf(sample).flatMap((column) => (mayMatter(column) ? [] : column.number)));
}
