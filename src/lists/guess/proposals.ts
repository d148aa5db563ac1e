import { groupBy } from "../../text/order.js";
import type { Layout } from "../items/types.js";
import { isCloudName } from "../names.js";
import { columnId, titlesAbove } from "../select.js";
import type { Selector } from "../selector.js";
import { plainTitle } from "../titles.js";
import { chooseColumns } from "./columns.js";
import { guess } from "./index.js";
import type { Guess } from "./index.js";
import { titleVerdict } from "./titles.js";
import type { GuessOptions } from "./types.js";

export interface Proposal {
  /** Together they give the names. */
  selectors: Selector[];
  cloud?: string;
  names: string[];
  titles: string[];
  isCalledSupported: boolean;
  why: string;
}

const MOST_ALTERNATIVES = 12;

function callsSupported(text: string): boolean {
  const verdict = titleVerdict({ kind: "heading", text });
  return verdict
    ? verdict === "supported"
    : /(?<!not |non )\b(supported|implemented|covered|coverage)\b/.test(plainTitle(text));
}

function proposalsOf({ selections }: Guess): Proposal[] {
  return [...groupBy(selections, ({ cloud }) => cloud)].map(([cloud, parts]) => {
    const [selectors, declared] = [parts.map(({ selector }) => selector), parts.flatMap((part) => part.declared)];
    const chains = [...new Set(declared.map(({ item }) => item.above))].map((above) => titlesAbove({ above }));
    const shared = (chains[0] ?? []).filter((title) => chains.every((chain) => chain.includes(title)));
    const titles = [...shared, ...selectors.flatMap(({ column = [] }) => column)];
    const names = [...new Set(declared.map(({ name }) => name))];
    return {
      selectors,
      cloud,
      names,
      titles,
      isCalledSupported: titles.some(callsSupported),
      why: declared[0]?.reason.why ?? "",
    };
  });
}

/** Hints that each steer the guess to another list of the file, or to the part that is called supported. */
function alternatives(layout: Layout, { taken, passedOver }: Guess, { hasKey }: GuessOptions): Selector[] {
  const columns = layout.tables
    .flatMap((table) => chooseColumns(table, hasKey, true).ranked)
    .filter(({ matches }) => matches > 0)
    .map(({ column, matches }) => ({ hints: { column: [columnId(column)] }, matches }));
  const lists = passedOver.flatMap(({ from, names }) => {
    const matches = names.filter((name) => isCloudName(name) || hasKey(name)).length;
    return from === "cells" || from === "mentions" || matches === 0 ? [] : { hints: { from: [from] }, matches };
  });
  const sections = [...taken, ...passedOver].flatMap((list) => {
    const title = titlesAbove(list).find(callsSupported);
    return title === undefined || list.from === "mentions" ? [] : { hints: { section: [title] }, matches: Infinity };
  });
  const ranked = [...sections, ...[...columns, ...lists].sort((a, b) => b.matches - a.matches)];
  return [...new Map(ranked.map(({ hints }) => [JSON.stringify(hints), hints])).values()].slice(0, MOST_ALTERNATIVES);
}

/** The guess's own lists, and then every other that has keys. Each set of names comes once. */
export function guessEveryList(layout: Layout, hasKey: GuessOptions["hasKey"]): Proposal[] {
  const options = { hasKey, hints: {}, isSectionNamed: true, mayJoin: true };
  const best = guess(layout, options);
  const others = alternatives(layout, best, options).flatMap((hints) =>
    proposalsOf(guess(layout, { ...options, hints })),
  );
  const bySize = (a: Proposal, b: Proposal): number => b.names.length - a.names.length;
  const seen = new Set<string>();
  return [...proposalsOf(best).sort(bySize), ...others].filter(({ names, cloud }) => {
    const id = JSON.stringify([cloud, names]);
    return !seen.has(id) && seen.add(id);
  });
}
