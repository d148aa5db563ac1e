import { groupBy } from "../../text/order.js";
import type { Item } from "../items/types.js";
import { carriedDown, headingAbove, joinParts } from "../join.js";
import { isCloudName } from "../names.js";
import { HEADING } from "../selector.js";
import { plainTitle } from "../titles.js";
import { isMostly, sampleOf } from "./evidence.js";
import type { HasKey } from "./evidence.js";
import type { ColumnFacts } from "./rules/columns.js";
import type { PossibleList, GuessOptions } from "./types.js";

const NEAREST_COLUMNS = 3;

/**
 * Counts the names that have a key once joined, if joining is called for. A released config's aliases are stored by the
 * short name, so without `mayJoin` names are joined only where the short ones are plainly wrong.
 */
function joinedMatches(parts: [string | undefined, string][], hasKey: HasKey, mayJoin: boolean): number {
  const short = parts.filter(([, name]) => !isCloudName(name));
  const joined = new Set(short.map(([first, name]) => joinParts(first, name)));
  const names = new Set(short.map(([, name]) => name));
  if (short.length * 2 < parts.length) return 0;
  const isNeeded = joined.size > names.size || short.some(([first = ""]) => isCloudName(first));
  if (!mayJoin && !isNeeded) return 0;
  // `artifact-registry/ArtifactRegistry` is spelt like a key only by chance.
  if (isMostly(short, ([first = "", name]) => plainTitle(first) === plainTitle(name))) return 0;
  const matches = [...joined].filter(hasKey).length;
  return matches * 3 >= joined.size && matches > 2 * [...names].filter(hasKey).length ? matches : 0;
}

/** The column that makes keys of this one's cells when put before them, if one does. */
export function firstPartOf(
  { column, names }: ColumnFacts,
  hasKey: HasKey,
  mayJoin: boolean,
): Pick<ColumnFacts, "firstPart" | "matches"> | undefined {
  const { columns, noun } = column.table;
  const near = [...columns.values()].filter(({ number, cells }) => {
    const distance = column.number - number;
    return (
      cells.length > 0 && distance !== 0 && Math.abs(distance) <= NEAREST_COLUMNS && (distance > 0 || noun === "field")
    );
  });
  const tried = near.map((firstPart) => {
    const texts = carriedDown(firstPart);
    const parts = names.map(({ name, row }): [string | undefined, string] => [texts.get(row.entry), name]);
    return { firstPart, matches: joinedMatches(parts, hasKey, mayJoin) };
  });
  return tried.sort((a, b) => b.matches - a.matches).find(({ matches }) => matches > 0);
}

/** Whether some items need the heading above each, as `Namespace` does under "ServiceBus" and under "EventHub". */
function needHeadings(items: Item[], { hasKey, mayJoin }: GuessOptions): boolean {
  // Whole groups of one name are sampled, so that the sample shows a name under two headings.
  const sample = sampleOf([...groupBy(items, ({ name }) => name).values()]).flatMap((same) => same.slice(0, 2));
  const parts = sample.map((item): [string | undefined, string] => [headingAbove(item)?.text, item.name]);
  return joinedMatches(parts, hasKey, mayJoin) > 0;
}

/** Joins the names of a place or a column to their headings, where that finds their keys or the user asks for it. */
export function joinedToHeadings(lists: PossibleList[], options: GuessOptions): PossibleList[] {
  const mayBeShort = ({ from, choice, join, topic, above }: PossibleList): unknown =>
    /^(list|cells|keys)$/.test(from) &&
    choice !== "passed over" &&
    !join &&
    (topic ?? "types") === "types" &&
    headingAbove({ above });
  const groups = [...groupBy(lists.filter(mayBeShort), ({ column, from }) => column ?? from).values()];
  const itemsOf = (group: PossibleList[]): Item[] =>
    group.flatMap(({ items }) => items.filter(({ isText }) => !isText));
  const short = new Set(groups.filter((group) => needHeadings(itemsOf(group), options)).flat());
  if (short.size === 0 && !options.hints.join) return lists;

  const joined = lists.map((list) => ({
    ...list,
    join: options.hints.join ?? (short.has(list) ? HEADING : list.join),
  }));
  // A heading or a key that starts other names is no name itself.
  const firstParts = new Set(joined.filter(({ join }) => join === HEADING).map(headingAbove));
  return joined.map((list) => ({ ...list, items: list.items.filter(({ entry }) => !firstParts.has(entry)) }));
}
