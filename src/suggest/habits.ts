import { align } from "./align.js";
import { has, maskOf } from "./phrases.js";
import type { Key, Name } from "./types.js";

/** A name whose key is known, or as good as known. */
export interface Example {
  name: Name;
  key: Key;
}

/** What the user's other names say about one name. */
export interface Habit {
  /** For each service, the share of the names with the same beginning that belong to it. */
  shares: Map<string, number>;
  /** The sum of those shares: the more such names there are, the nearer to 1. */
  certainty: number;
  /** For each service, the words that the user's other names put in its place. */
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

/** Learns which beginnings stand for which services. A name is never its own evidence. */
export function learnHabits(examples: readonly Example[]): (name: Name) => Habit {
  const beginnings: Tally = new Map();
  const servicePrefixes: Tally = new Map();
  for (const example of examples) {
    const own = beginningsOf(example.name);
    for (const beginning of own) count(beginnings, beginning, example);
    // The words that stand for the service: the first ones, up to any that answers to the rest of the key.
    const { toService, inName } = align(example.name, example.key);
    const { words } = example.name;
    const isRepeat = (stem: string, at: number): boolean => words.findIndex((word) => word.stem === stem) < at;
    const length = words.findIndex(
      ({ stem }, at) =>
        has(inName & ~toService, at) || isRepeat(stem, at) || (at > 0 && has(toService, at - 1) && !has(toService, at)),
    );
    const prefix = own[length - 1];
    if (prefix !== undefined) count(servicePrefixes, prefix, example);
  }

  return (name) => {
    const others = (tally: Tally, beginning: string): [string, number][] =>
      [...(tally.get(beginning) ?? [])]
        .map(([service, names]): [string, number] => [service, names.size - Number(names.has(name.name))])
        .filter(([, size]) => size > 0);

    const own = beginningsOf(name);
    const votes = own.map((beginning) => others(beginnings, beginning)).findLast((some) => some.length > 0) ?? [];
    const total = votes.reduce((sum, [, size]) => sum + size, 0);
    const prefixes = own.flatMap((prefix, index) =>
      others(servicePrefixes, prefix).map(([service]) => [service, maskOf(0, index + 1)] as const),
    );
    return {
      shares: new Map(votes.map(([service, size]) => [service, size / (total + 1)])),
      certainty: total / (total + 1),
      prefixes: new Map(prefixes),
    };
  };
}
