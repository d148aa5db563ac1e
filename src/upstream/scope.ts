import { aliasedKeys } from "../matrix/build.js";
import { indexByKey } from "../matrix/keys.js";
import type { MatchInput } from "../matrix/match.js";
import { cloudStripper, resolver } from "../matrix/resolve.js";
import type { UpstreamType } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import { sortedUnique } from "../text/order.js";
import { splitWords } from "../text/words.js";
import type { Listing } from "./listing.js";

/** Which of a scoped provider's services a run reads. */
export interface Scope {
  /** For each declared type, the services of its keys. If it has no known key, the services that its name suggests. */
  servicesOf: Map<string, string[]>;
  /** Every service in `servicesOf`. */
  reached: ReadonlySet<string>;
  /** The services that the list is to hold. */
  services: string[] | "all";
  /** Names that might be services too new for the bundled data. They join the scope if the registry has them. */
  guesses: string[];
  /** Also read every service that belongs to the cloud itself, such as Compute Engine but not YouTube. */
  alsoOwn?: boolean;
  /** Fail if any service in the scope cannot be read, and not only one that a declared type reaches. */
  needsAll?: boolean;
}

/** A listing that was fetched may also say which services belong to the cloud itself. */
export interface ScopedListing extends Listing {
  ownServices?: string[];
}

/** The services that the declared types need, worked out before anything is fetched from the keys that are `known`. */
export function reachedScope(provider: Provider, declared: MatchInput, known: readonly UpstreamType[]): Scope {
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
  const reached = new Set([...servicesOf.values()].flat());
  return { servicesOf, reached, services: [...reached].filter((name) => !guesses.has(name)), guesses: [...guesses] };
}

/** `cloud_run_job` gives cloud and cloudrun. The last word names the type, not its service. */
function leadingWords(name: string): string[] {
  const words = splitWords(name).slice(0, -1);
  return words.map((_, index) => words.slice(0, index + 1).join(""));
}

export function narrowTo({ services, guesses, alsoOwn }: Scope, listing: ScopedListing): ScopedListing {
  if (services === "all") return { ...listing, scope: "all" };
  const present = new Set([...listing.types.map(({ service }) => service), ...listing.partlyRead.keys()]);
  const cloudServices = (alsoOwn && listing.ownServices) || [];
  const scope = new Set([...services, ...cloudServices, ...guesses.filter((guess) => present.has(guess))]);
  return { ...listing, scope: sortedUnique(scope), types: listing.types.filter(({ service }) => scope.has(service)) };
}
