import type { Declarations } from "../../declared/types.js";
import { whyNotComparable, isSameRegistry } from "../../drift/comparable.js";
import { coverageOf, lostCoverage } from "../../drift/broken.js";
import { reconcile } from "../../drift/api-versions.js";
import { nextStored } from "../../drift/store.js";
import { foldedKeys, foldKey } from "../../matrix/keys.js";
import type { GoneKey } from "../../matrix/stored-list.js";
import type { Snapshot } from "../../snapshot/format.js";
import { fromStored } from "../../upstream/listing.js";
import type { Listing } from "../../upstream/listing.js";
import type { ProviderMatch } from "../match/one.js";
import type { Observer } from "../observer.js";
import { prepare } from "../prepare.js";
import type { Settings } from "../settings.js";
import { olderRevisionNotices, readCurrentLists } from "./current-lists.js";

/** Today's lists, as they are to be stored in a snapshot that held `before`. */
export async function runSnapshot(
  before: Snapshot,
  settings: Settings,
  observer: Observer,
): Promise<{ matches: ProviderMatch[]; lists: Snapshot }> {
  const matches = await readCurrentLists(await prepare(settings, observer));

  const lists: Snapshot = new Map();
  for (const { declared, listing } of matches) {
    const { provider } = declared;
    const stored = before.get(provider.name);
    const earlier =
      stored && isSameRegistry(provider, stored.source, listing.source) ? fromStored(stored, provider) : undefined;
    const { now, skipped } = reconcile(listing, earlier);
    for (const notice of olderRevisionNotices(skipped)) observer.notify(`${provider.name}: ${notice}`);
    const gone = earlier && stillNeeded(declared, earlier, now);
    lists.set(provider.name, nextStored(provider, stored, { ...now, gone }, settings.today));
  }
  return { matches, lists };
}

/** A snapshot marks no key as gone, but keeps those that still break a declared type, with their dates. */
function stillNeeded(declared: Declarations, earlier: Listing, now: Listing): GoneKey[] {
  if (!earlier.gone || whyNotComparable(declared.provider, earlier, { ...now, scope: earlier.scope })) return [];
  const covered = coverageOf(declared, [...earlier.types, ...earlier.gone.map(({ key }) => ({ key, service: "" }))]);
  const needed = foldedKeys(lostCoverage(declared, covered, coverageOf(declared, now.types)));
  return earlier.gone.filter(({ key }) => needed.has(foldKey(key)));
}
