import { groupBy } from "../../text/order.js";
import type { Item, Layout } from "../items/types.js";
import { isCloudName, isCompound } from "../names.js";
import type { Selector } from "../selector.js";
import { isTypeTitle } from "../titles.js";
import type { HasKey } from "./evidence.js";
import { denyElsewhere } from "./rules/marks.js";
import { selectorFor } from "./selectors.js";
import { judgeLists, takeLists } from "./take.js";
import type { JudgedList } from "./take.js";
import type { GuessOptions, Judgement } from "./types.js";

export interface Guess {
  /** Together they give the names. `cloud` is set where titles or a column tell several clouds apart. */
  selections: { selector: Selector; cloud?: string; declared: Judgement[] }[];
  taken: JudgedList[];
  passedOver: JudgedList[];
  /** The items that are worth telling of, each with why it is left out. */
  leftOut: Judgement[];
}

/** The items of a list that is not taken, if a reader of the file could take them for types. */
function lookalikesIn({ items, rule, choice }: JudgedList, hasKey: HasKey): Judgement[] {
  const isLookalike = ({ name, from }: Item): boolean => {
    if (choice === "none" || isCloudName(name)) return !isTypeTitle(name);
    if (from === "headings") return false;
    return typeof rule.takes === "function" || hasKey(name) || (rule.takes === "last resort" && isCompound(name));
  };
  return items
    .filter(isLookalike)
    .map((item) => ({ item, name: item.name, isDeclared: false, isName: false, reason: rule }));
}

/** Decides where a file's names are. Only this step has any judgement in it. */
export function guess(layout: Layout, options: GuessOptions): Guess {
  const lists = judgeLists(layout, options);
  const taken = takeLists(lists, options.provider);
  const isTaken = new Set(taken);
  const passedOver = lists.filter((list) => !isTaken.has(list));
  denyElsewhere(taken.flatMap(({ judgements }) => judgements));

  const judged = taken.flatMap((list) => list.judgements.map((judgement) => ({ list, judgement })));
  const declared = judged.filter(({ judgement }) => judgement.isDeclared);
  // Titles place names only where they tell clouds apart: one cloud in a title may be the project's own name.
  const isSplitByCloud =
    new Set(declared.flatMap(({ judgement }) => judgement.cloud ?? [])).size > 1 &&
    declared.some(({ list, judgement }) => !isCloudName(judgement.name) || list.table?.nameColumns[1]);
  const groups = groupBy(
    declared,
    ({ list, judgement }) => `${list.from} ${list.join ?? ""} ${(isSplitByCloud && judgement.cloud) || ""}`,
  );

  const byItem = new Map(judged.map(({ judgement }) => [judgement.item, judgement]));
  const selections = [...groups.values()].map((group) => {
    const names = group.map(({ judgement }) => judgement);
    const selector = selectorFor(layout, [...new Set(group.map(({ list }) => list))], names, byItem, options.hints);
    return { selector, cloud: isSplitByCloud ? names[0]?.cloud : undefined, declared: names };
  });
  const leftOut = [...byItem.values()].filter(({ isDeclared }) => !isDeclared);
  return {
    selections,
    taken,
    passedOver,
    leftOut: leftOut.concat(passedOver.flatMap((list) => lookalikesIn(list, options.hasKey))),
  };
}
