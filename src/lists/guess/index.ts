import { groupBy } from "../../text/order.js";
import type { Item, Layout } from "../items/types.js";
import { isCloudName, isCompound } from "../names.js";
import type { Entry } from "../outline.js";
import { NOT_SUPPORTED } from "../reasons.js";
import type { Selector } from "../selector.js";
import { isTypeTitle } from "../titles.js";
import { findLists } from "./lists.js";
import type { FoundList, GuessOptions } from "./lists.js";
import { nameJudge, styleOf } from "./names.js";
import type { Verdict } from "./names.js";
import { LIST_RULES } from "./rules/lists.js";
import type { ListRule, Taken } from "./rules/lists.js";
import { DENIED_ELSEWHERE, isDeniedElsewhere } from "./rules/marks.js";
import { selectorFor } from "./selectors.js";

/** A list, the rule that applies to it, and what becomes of its items if it is taken. */
export interface JudgedList extends FoundList {
  rule: ListRule;
  verdicts: Verdict[];
}

export interface Guess {
  /** Together they give the names. `cloud` is set where titles or a column tell several clouds apart. */
  selections: { selector: Selector; cloud?: string; verdicts: Verdict[] }[];
  taken: JudgedList[];
  passedOver: JudgedList[];
  /** Every item that is worth telling of, with why it is declared or left out. */
  verdicts: Verdict[];
}

function judgeLists(layout: Layout, options: GuessOptions): JudgedList[] {
  const lists = findLists(layout, options);
  const style = styleOf(lists);
  const judge = nameJudge(style, options, layout.pageTitle?.text);
  const names = new Map<Entry, Item>();
  return lists.map((list) => {
    // A record's other fields are no notes on the one that names it.
    const record = list.from === "keys" ? list.above[0] : list.from === "cells" && list.items[0]?.entry;
    const isOwner = (entry: Entry): boolean =>
      names.has(entry) && !(entry === record && names.get(entry)?.from === "cells");
    const facts = { ...list, style, owner: list.above.find(isOwner) };
    const rule = LIST_RULES.find((candidate) => candidate.applies(facts)) as ListRule;
    const verdicts = rule.takes === false ? [] : judge(list, list.reason ?? rule);
    for (const { item, isName } of rule.takes === "last resort" ? [] : verdicts) {
      const canOwn = item.from === "headings" ? isCloudName(item.name) : !/^(lead|prose|row)$/.test(item.entry.kind);
      if (isName && canOwn && item.entry.below.length > 0) names.set(item.entry, item);
    }
    return { ...list, rule, verdicts };
  });
}

/** The lists that rules always take, and then those that depend on what else the file holds. */
function takeLists(lists: JudgedList[], provider: string | undefined): Set<JudgedList> {
  const taken = new Set(lists.filter(({ rule }) => rule.takes === true));
  const wantedIn = ({ verdicts }: JudgedList): string[] =>
    verdicts.flatMap(({ isDeclared, name, cloud }) =>
      isDeclared && (!provider || (cloud ?? provider) === provider) ? name : [],
    );

  function takenSoFar(own: JudgedList[]): Taken {
    const names = new Set([...taken].flatMap(wantedIn));
    const prefixed = [...names].filter(isCloudName).length;
    return {
      count: new Set(own.flatMap(wantedIn).filter((name) => !names.has(name))).size,
      prefixed,
      plain: names.size - prefixed,
      isTitled: [...taken].some(
        (list) => list.topic === "types" && list.rule.takes === true && wantedIn(list).length > 0,
      ),
    };
  }

  const byRule = groupBy(lists, ({ rule }) => rule);
  for (const rule of LIST_RULES) {
    const own = byRule.get(rule);
    if (own && typeof rule.takes === "function" && rule.takes(takenSoFar(own))) own.forEach((list) => taken.add(list));
  }
  const hasNames = (list: JudgedList): boolean => list.verdicts.some(({ isName }) => isName);
  const lastResort = LIST_RULES.map((rule) => (rule.takes === "last resort" && byRule.get(rule)) || []).find((own) =>
    own.some(hasNames),
  );
  return [...taken].some(hasNames) ? taken : new Set([...taken, ...(lastResort ?? [])]);
}

/** The items of a list that is not taken, if they could be mistaken for types. */
function passedOverItems({ items, rule, hasKey, choice }: JudgedList): Verdict[] {
  const isWorthTelling = ({ name, from }: Item): boolean => {
    if (choice === "none" || isCloudName(name)) return !isTypeTitle(name);
    if (rule.countedAs === undefined || from === "headings") return false;
    return typeof rule.takes === "function" || hasKey(name) || (rule.takes === "last resort" && isCompound(name));
  };
  const reason = { ...rule, countedAs: rule.countedAs ?? "only mentioned" };
  return items
    .filter(isWorthTelling)
    .map((item) => ({ item, name: item.name, isDeclared: false, isName: false, reason }));
}

/** Decides where a file's names are. This is the only step with judgement in it, and all of that is in `rules/`. */
export function guess(layout: Layout, options: GuessOptions): Guess {
  const lists = judgeLists(layout, options);
  const isTaken = takeLists(lists, options.provider);
  const taken = lists.filter((list) => isTaken.has(list));
  const passedOver = lists.filter((list) => !isTaken.has(list));

  const judged = taken.flatMap(({ verdicts }) => verdicts);
  const isDenied = isDeniedElsewhere(judged.filter(({ reason }) => reason.countedAs === NOT_SUPPORTED));
  for (const verdict of judged)
    if (isDenied(verdict)) Object.assign(verdict, { isDeclared: false, reason: DENIED_ELSEWHERE });

  // Titles place names only where they tell clouds apart: one cloud in a title may be the project's own name.
  const declared = taken.flatMap((list) =>
    list.verdicts.flatMap((verdict) => (verdict.isDeclared ? { list, verdict } : [])),
  );
  const clouds = new Set(declared.flatMap(({ verdict }) => verdict.cloud ?? []));
  const isPlaced =
    clouds.size > 1 &&
    declared.some(({ list, verdict }) => !isCloudName(verdict.name) || (list.chosen?.length ?? 0) > 1);
  const groups = groupBy(declared, ({ list, verdict }) =>
    JSON.stringify([list.from, list.join, isPlaced && verdict.cloud]),
  );
  const verdicts = [...judged, ...passedOver.flatMap(passedOverItems)];
  const byItem = new Map(verdicts.map((verdict) => [verdict.item, verdict]));
  const selections = [...groups.values()].map((group) => {
    const wanted = group.map(({ verdict }) => verdict);
    const selector = selectorFor(layout, [...new Set(group.map(({ list }) => list))], wanted, byItem, options.hints);
    return { selector, cloud: isPlaced ? wanted[0]?.cloud : undefined, verdicts: wanted };
  });
  return { selections, taken, passedOver, verdicts };
}
