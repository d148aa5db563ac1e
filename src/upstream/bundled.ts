import type { Provider, StoredList } from "../provider.js";
import { fromStored } from "./listing.js";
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
  // A refresh records the parts that the cloud withheld that day. Their earlier keys are kept, so the list is whole.
  return { ...fromStored(stored, provider), source: "bundled", partlyRead: new Map() };
}

/** A list from the package's own snapshot file. The tests validate those, so that a run need not load zod. */
export function ownList(entry: Omit<StoredList, "source" | "scope"> & { source: string }): StoredList {
  return entry as StoredList;
}
