import { foldKey } from "../matrix/keys.js";
import type { Facts, KeyDetails, UpstreamType } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import type { StoredList } from "../matrix/stored-list.js";
import type { Listing } from "./listing.js";

const loaded = new WeakMap<Provider, Promise<Listing | undefined>>();

/** The whole list that ships with a provider, if one does. */
export function bundledListing(provider: Provider): Promise<Listing | undefined> {
  const listing = loaded.get(provider) ?? load(provider);
  loaded.set(provider, listing);
  return listing;
}

async function load(provider: Provider): Promise<Listing | undefined> {
  const stored = await provider.bundled?.();
  if (!stored) return undefined;
  const { services, details, ...rest } = stored;
  const types: UpstreamType[] = [];
  for (const [service, keys] of Object.entries(services))
    keys.forEach((key) => types.push(details?.[key] ? { key, service, ...details[key] } : { key, service }));
  // The snapshot may name API versions that could not be read when it was made. It keeps their earlier keys.
  return { ...rest, types, source: "bundled", partlyRead: new Map() };
}

/** A list from a bundled snapshot file. The tests validate those, so that a run need not load zod. */
export function bundledList(entry: Omit<StoredList, "source" | "scope"> & { source: string }): StoredList {
  return entry as StoredList;
}

/** A provider's `facts.json`. It is apart from the keys, so that a run which shows no facts need not read it. */
export interface BundledDetails {
  /** The keys that have each combination of facts. */
  groups: { facts: Facts; keys: string[] }[];
  paths: Record<string, string[]>;
}

/** Finds a key in any letter case. For a key that is not bundled, `ofKey` gives the facts that its name implies. */
export function detailsFinder(
  { groups, paths }: BundledDetails,
  ofKey?: (key: string) => Facts,
): (key: string) => KeyDetails | undefined {
  const byKey = new Map<string, Facts>();
  for (const { facts, keys } of groups) keys.forEach((key) => byKey.set(key, facts));
  // Nearly every key is asked for as it is spelt here, so the others' index is built only if one is not.
  let spellings: Map<string, string> | undefined;
  const respelt = (key: string): string =>
    (spellings ??= new Map(Array.from(byKey.keys(), (spelling) => [foldKey(spelling), spelling]))).get(foldKey(key)) ??
    key;
  return (asked) => {
    const key = byKey.has(asked) ? asked : respelt(asked);
    const facts = byKey.get(key);
    return facts ? { facts, paths: paths[key] } : ofKey && { facts: ofKey(key) };
  };
}
