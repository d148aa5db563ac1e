import { groupBy } from "../../text/order.js";
import type { Item, Layout } from "../items/types.js";
import { isCloudName } from "../names.js";
import type { Entry } from "../outline.js";
import { findLists } from "./lists.js";
import { nameJudge, styleOf } from "./names.js";
import { LIST_RULES } from "./rules/lists.js";
import type { ListRule, Taken } from "./rules/lists.js";
import type { PossibleList, GuessOptions, Judgement } from "./types.js";

/** A list, the rule that applies to it, and what becomes of its items if it is taken. */
export interface JudgedList extends PossibleList {
  rule: ListRule;
  judgements: Judgement[];
}

/** In plain text and in prose, a name only happens to stand above what follows it. */
function canHaveNotes({ name, entry: { kind, below } }: Item): boolean {
  return below.length > 0 && (kind === "heading" ? isCloudName(name) : kind !== "lead" && kind !== "prose");
}

/** Outer lists come first, so that a list knows whether it stands below a name. */
export function judgeLists(layout: Layout, options: GuessOptions): JudgedList[] {
  const lists = findLists(layout, options);
  const style = styleOf(lists);
  const judge = nameJudge(style, options, layout.pageTitle?.text);
  const names = new Map<Entry, Item>();
  return lists.map((list) => {
    // A record's other fields are no notes on the one that names it.
    const record = list.from === "keys" ? list.above[0] : list.from === "cells" && list.items[0]?.entry;
    const owner = list.above.find(
      (entry) => names.has(entry) && !(entry === record && names.get(entry)?.from === "cells"),
    );
    const facts = { ...list, style, owner, hasKey: options.hasKey };
    // The last rule applies to every list.
    const rule = LIST_RULES.find((candidate) => candidate.applies(facts)) as ListRule;
    const judgements = rule.takes === false ? [] : judge(list, list.table?.reason ?? rule);
    for (const { item, isName } of judgements)
      if (isName && rule.takes !== "last resort" && canHaveNotes(item)) names.set(item.entry, item);
    return { ...list, rule, judgements };
  });
}

/** The lists that rules always take, and then those that depend on what else the file holds. */
export function takeLists(lists: JudgedList[], provider: string | undefined): JudgedList[] {
  const byRule = groupBy(lists, ({ rule }) => rule);
  let taken = lists.filter(({ rule }) => rule.takes === true);
  const wantedIn = ({ judgements }: JudgedList): string[] =>
    judgements
      .filter(({ isDeclared, cloud }) => isDeclared && (!provider || !cloud || cloud === provider))
      .map(({ name }) => name);

  function soFar(candidates: JudgedList[]): Taken {
    const names = new Set(taken.flatMap(wantedIn));
    const prefixed = [...names].filter(isCloudName).length;
    return {
      count: new Set(candidates.flatMap(wantedIn).filter((name) => !names.has(name))).size,
      prefixed,
      plain: names.size - prefixed,
      isTitled: taken.some((list) => list.topic === "types" && list.rule.takes === true && wantedIn(list).length > 0),
    };
  }

  for (const rule of LIST_RULES) {
    const candidates = byRule.get(rule);
    if (candidates && typeof rule.takes === "function" && rule.takes(soFar(candidates)))
      taken = taken.concat(candidates);
  }
  const haveNames = (some: JudgedList[]): boolean =>
    some.some(({ judgements }) => judgements.some(({ isName }) => isName));
  const lastResorts = LIST_RULES.filter(({ takes }) => takes === "last resort").map((rule) => byRule.get(rule) ?? []);
  return haveNames(taken) ? taken : taken.concat(lastResorts.find(haveNames) ?? []);
}
