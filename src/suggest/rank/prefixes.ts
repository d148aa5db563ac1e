import { align } from "../shortlist/align.js";
import { has, maskOf } from "../words/phrases.js";
import type { Key, Name } from "../types.js";

/** A name whose key is known, or very likely. */
export interface Example {
  name: Name;
  key: Key;
}

/** How the other names that begin like one name use that beginning. */
export interface PrefixUse {
  /** For each service, the share of the names with the same beginning that belong to it. */
  shares: Map<string, number>;
  /** The sum of those shares: the more such names there are, the nearer to 1. */
  certainty: number;
  /** For each service, the first words of this name that stand for it in other names: `vpc` for EC2. */
  prefixes: Map<string, number>;
}

const LONGEST_PREFIX = 3;

type Tally = Map<string, Map<string, Set<string>>>;

function beginningsOf({ words }: Name): string[] {
  const stems = words.slice(0, LONGEST_PREFIX).map(({ stem }) => stem);
  return stems.map((_, index) => stems.slice(0, index + 1).join(" "));
}

function count(tally: Tally, beginning: string, { name, key }: Example): void {
  const byService = tally.get(beginning) ?? new Map<string, Set<string>>();
  tally.set(beginning, byService.set(key.service, (byService.get(key.service) ?? new Set<string>()).add(name.name)));
}

/** Learns which beginnings stand for which services. A name does not vote for itself. */
export function learnPrefixes(examples: readonly Example[]): (name: Name) => PrefixUse {
  const beginnings: Tally = new Map();
  const servicePrefixes: Tally = new Map();
  for (const example of examples) {
    const starts = beginningsOf(example.name);
    for (const beginning of starts) count(beginnings, beginning, example);
    // The prefix ends at the first word that matches the rest of the key: `vpc` in `vpc_subnet`.
    const { toService, inName } = align(example.name, example.key);
    const { words } = example.name;
    const isRepeat = (stem: string, at: number): boolean => words.findIndex((word) => word.stem === stem) < at;
    const length = words.findIndex(
      ({ stem }, at) =>
        has(inName & ~toService, at) || isRepeat(stem, at) || (at > 0 && has(toService, at - 1) && !has(toService, at)),
    );
    const prefix = starts[length - 1];
    if (prefix !== undefined) count(servicePrefixes, prefix, example);
  }

  return (name) => {
    const others = (tally: Tally, beginning: string): [string, number][] =>
      [...(tally.get(beginning) ?? [])]
        .map(([service, names]): [string, number] => [service, names.size - Number(names.has(name.name))])
        .filter(([, size]) => size > 0);

    const starts = beginningsOf(name);
    const votes = starts.map((beginning) => others(beginnings, beginning)).findLast((some) => some.length > 0) ?? [];
    const total = votes.reduce((sum, [, size]) => sum + size, 0);
    const prefixes = starts.flatMap((prefix, index) =>
      others(servicePrefixes, prefix).map(([service]) => [service, maskOf(0, index + 1)] as const),
    );
    return {
      shares: new Map(votes.map(([service, size]) => [service, size / (total + 1)])),
      certainty: total / (total + 1),
      prefixes: new Map(prefixes),
    };
  };
}
