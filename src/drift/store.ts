import { foldedKeys, foldKey } from "../matrix/keys.js";
import type { Provider } from "../matrix/provider.js";
import type { StoredList } from "../matrix/stored-list.js";
import { fromStored, toStored } from "../upstream/listing.js";
import type { Listing } from "../upstream/listing.js";
import { whyNotComparable } from "./comparable.js";
import { areVersionsOutdated } from "./api-versions.js";

function haveSameKeys(a: Listing, b: Listing): boolean {
  const keys = foldedKeys(a.types);
  return a.types.length === b.types.length && b.types.every(({ key }) => keys.has(foldKey(key)));
}

function goneKeysOf({ gone = [] }: Listing): string {
  const entries = gone.map(({ key, since, renamedTo, sure }) => foldKey([key, since, renamedTo, sure].join()));
  return entries.sort().join("\n");
}

/**
 * The entry to store. It is `stored` itself unless a later verdict depends on the change, since each rewrite is a
 * pull request for someone to read. Order, letter case, facts and newer revisions are stored with the next rewrite.
 */
export function nextStored(
  provider: Provider,
  stored: StoredList | undefined,
  now: Listing,
  today: string,
): StoredList {
  const before = stored && fromStored(stored, provider);
  if (!before || !haveSameKeys(before, now)) return toStored(now, now.changed ?? today);
  const isSameList = !whyNotComparable(provider, before, now) && !whyNotComparable(provider, now, before);
  const isCurrent = isSameList && goneKeysOf(before) === goneKeysOf(now) && !areVersionsOutdated(before, now);
  return isCurrent ? stored : toStored(now, stored.changed);
}
