import { aliasedKeys } from "../matrix/build.js";
import { indexByKey } from "../matrix/keys.js";
import type { MatchInput } from "../matrix/match.js";
import { cloudStripper, resolver } from "../matrix/resolve.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import { splitWords } from "../text/words.js";

export interface Reach {
  /** The services that each declared type reaches, or for a name that none is known for, might reach. */
  servicesOf: Map<string, string[]>;
  /** Those among them that are a guess. */
  guesses: Set<string>;
}

/** Works out which services the declared types need, before anything is fetched, from the keys that are `known`. */
export function reachOf(provider: Provider, declared: MatchInput, known: readonly UpstreamType[]): Reach {
  const resolve = resolver(provider, indexByKey(declared.isExact ? [] : known), declared);
  const stripCloud = cloudStripper(provider);
  const knownServices = new Set(known.map(({ service }) => service));
  const servicesOf = new Map<string, string[]>();
  const guesses = new Set<string>();

  for (const { discoType, synthetic, partOf } of declared.types) {
    if (synthetic || partOf) continue;
    const aliased = aliasedKeys(declared.aliases, discoType);
    const keys = aliased.length > 0 ? aliased : [resolve(discoType).key];
    const services = keys.map((key) => provider.serviceOf?.(key) ?? "").filter(Boolean);
    if (services.length > 0) {
      servicesOf.set(discoType, services);
      continue;
    }
    // The type may be newer than the known keys, and so may its service: the name's first words are all we have.
    const prefixes = leadingWords(stripCloud(discoType));
    const longestKnown = prefixes.findLastIndex((prefix) => knownServices.has(prefix));
    servicesOf.set(discoType, prefixes.slice(Math.max(longestKnown, 0)));
    for (const longer of prefixes.slice(longestKnown + 1)) guesses.add(longer);
  }
  return { servicesOf, guesses };
}

/** `cloud_run_job` gives cloud and cloudrun. The last word is the type's own. */
function leadingWords(name: string): string[] {
  const words = splitWords(name).slice(0, -1);
  return words.map((_, index) => words.slice(0, index + 1).join(""));
}
