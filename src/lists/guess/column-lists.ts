import { groupBy } from "../../text/order.js";
import { cellItems, startsWithCloudName } from "../items/tables.js";
import type { Column, Table } from "../items/types.js";
import { columnId, isCalled } from "../select.js";
import { chooseColumns } from "./columns.js";
import { sampleNames, sampleOf } from "./evidence.js";
import { holdsKeys, isOwnReport } from "./rules/columns.js";
import { columnTopic, markTopic } from "./titles.js";
import type { PossibleList, GuessOptions, TableChoice } from "./types.js";

/** A table's columns as lists, one for each section that the table's rows are in. `wanted` overrules the choice. */
export function columnLists(
  table: Table,
  wanted: string[] | undefined,
  { hasKey, mayJoin }: GuessOptions,
): Omit<PossibleList, "titles">[] {
  const { ranked, chosen, reason, tie } = chooseColumns(table, hasKey, mayJoin);
  const columns = [...table.columns.values()];
  const nameColumns = wanted ? columns.filter((column) => wanted.some((id) => isCalled(column, id))) : chosen;
  const keyColumns = ranked
    .filter((facts) => holdsKeys(facts) && (facts.topic !== "other things" || /alias/i.test(facts.column.title)))
    .map(({ column }) => column)
    .filter((column) => !nameColumns.includes(column) && !nameColumns.some(isOwnReport));
  const tableChoice: TableChoice = { nameColumns, keyColumns, ...(!wanted && { reason, tie }) };
  const firstParts = new Map(ranked.map(({ column, firstPart }) => [column, firstPart]));

  function listsOf(column: Column, known: Partial<PossibleList>): Omit<PossibleList, "titles">[] {
    const items = cellItems(column);
    const names = sampleNames(items);
    return [...groupBy(items, ({ above }) => above)].map(([above, some]) => ({
      from: "cells",
      column,
      above,
      items: some,
      names,
      ...known,
    }));
  }

  return columns.flatMap((column) => {
    if (nameColumns.includes(column)) {
      const firstPart = firstParts.get(column);
      return listsOf(column, {
        table: tableChoice,
        choice: wanted && "asked for",
        join: firstPart && columnId(firstPart),
      });
    }
    // The other columns are read only to tell of what they hold.
    if (!wanted && nameColumns.length === 0) {
      const isOfTypes = columnTopic(column.title) === "types" && markTopic(column.title, "") !== "support";
      return isOfTypes ? listsOf(column, { choice: "none" }) : [];
    }
    const isFirstPart = nameColumns.some((named) => firstParts.get(named) === column);
    const hasCloudNames = sampleOf(column.cells).some(({ text }) => startsWithCloudName(text));
    return hasCloudNames && !isFirstPart ? listsOf(column, { choice: "passed over" }) : [];
  });
}
