import { distinct, foldedKeys, foldKey } from "../matrix/keys.js";
import type { Provider } from "../matrix/provider.js";
import type { StoredList } from "../matrix/stored-list.js";
import { fromStored, toStored } from "../upstream/listing.js";
import type { Listing } from "../upstream/listing.js";
import { difference } from "./alike.js";

/** What could not be read today has not been removed. */
export function withEarlierKeys(now: Listing, before: Listing | undefined): Listing {
  const kept = before?.types.filter(({ service }) => now.partlyRead.has(service)) ?? [];
  return { ...now, types: distinct([...now.types, ...kept]) };
}

/** The services of which a part that was unread before has now been read. */
export function returnedServices(before: Listing, now: Listing): Set<string> {
  const returned = [...before.partlyRead].filter(([service, parts]) =>
    parts.some((part) => !now.partlyRead.get(service)?.includes(part)),
  );
  return new Set(returned.map(([service]) => service));
}

function sameKeys(a: readonly { key: string }[] = [], b: readonly { key: string }[] = []): boolean {
  const keys = foldedKeys(a);
  return a.length === b.length && b.every(({ key }) => keys.has(foldKey(key)));
}

/** The entry to store. It is `stored` itself if nothing has changed but order or letter case. */
export function nextStored(
  provider: Provider,
  stored: StoredList | undefined,
  now: Listing,
  today: string,
  isOutdated = false,
): StoredList {
  const before = stored && fromStored(stored, provider);
  if (!before || !sameKeys(before.types, now.types)) return toStored(now, now.changed ?? today);
  const isSameList = !difference(provider, before, now) && !difference(provider, now, before);
  return isSameList && sameKeys(before.gone, now.gone) && !isOutdated ? stored : toStored(now, stored.changed);
}
