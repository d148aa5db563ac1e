import type { Declarations } from "../declared/types.js";
import { difference, sourcesAlike } from "../drift/alike.js";
import { coversOf, lostCovers } from "../drift/broken.js";
import { reconcile } from "../drift/parts.js";
import { nextStored } from "../drift/store.js";
import { foldedKeys, foldKey } from "../matrix/keys.js";
import type { GoneKey } from "../matrix/stored-list.js";
import type { Snapshot } from "../snapshot/format.js";
import { fromStored } from "../upstream/listing.js";
import type { Listing } from "../upstream/listing.js";
import type { ProviderMatch } from "./match-one.js";
import type { Observer } from "./observer.js";
import { prepare } from "./prepare.js";
import type { Settings } from "./settings.js";
import { noticesOfOlder, readTonight } from "./tonight.js";

/** Today's lists, as they are to be stored in a snapshot that held `before`. */
export async function runSnapshot(
  before: Snapshot,
  settings: Settings,
  observer: Observer,
): Promise<{ matches: ProviderMatch[]; lists: Snapshot }> {
  const matches = await readTonight(await prepare(settings, observer));

  const lists: Snapshot = new Map();
  for (const { declared, listing } of matches) {
    const { provider } = declared;
    const stored = before.get(provider.name);
    const earlier =
      stored && sourcesAlike(provider, stored.source, listing.source) ? fromStored(stored, provider) : undefined;
    const { now, held } = reconcile(listing, earlier);
    for (const notice of noticesOfOlder(held)) observer.notify(`${provider.name}: ${notice}`);
    const gone = earlier && stillRinging(declared, earlier, now);
    lists.set(provider.name, nextStored(provider, stored, { ...now, gone }, settings.today));
  }
  return { matches, lists };
}

/** A snapshot raises no new alarm, and neither silences nor restarts one that is already ringing. */
function stillRinging(declared: Declarations, earlier: Listing, now: Listing): GoneKey[] {
  if (!earlier.gone || difference(declared.provider, earlier, { ...now, scope: earlier.scope })) return [];
  const once = coversOf(declared, [...earlier.types, ...earlier.gone.map(({ key }) => ({ key, service: "" }))]);
  const needed = foldedKeys(lostCovers(declared, once, coversOf(declared, now.types)));
  return earlier.gone.filter(({ key }) => needed.has(foldKey(key)));
}
