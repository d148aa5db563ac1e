import { nextStored, withEarlierKeys } from "../drift/store.js";
import { fromStored } from "../upstream/listing.js";
import type { Snapshot } from "../snapshot/format.js";
import { compareLists } from "../drift/compare.js";
import { difference } from "../drift/alike.js";
import type { Observer } from "./observer.js";
import type { Settings } from "./settings.js";
import { prepare } from "./prepare.js";
import { checkServices } from "./services.js";
import { matchAll } from "./match-all.js";
import type { ProviderMatch } from "./match-all.js";

/** Today's lists, as they are to be stored in a snapshot that held `before`. */
export async function runSnapshot(
  before: Snapshot,
  settings: Settings,
  observer: Observer,
): Promise<{ matches: ProviderMatch[]; lists: Snapshot }> {
  const matches = await matchAll(await prepare(settings, observer), { gate: true });
  await checkServices(settings.services, matches);

  const lists: Snapshot = new Map();
  for (const { declared, listing } of matches) {
    const { provider } = declared;
    const stored = before.get(provider.name);
    const earlier = stored && fromStored(stored, provider);
    const now = withEarlierKeys(listing, earlier);
    // A snapshot raises no new alarm, and silences none that is already ringing.
    const ringing =
      earlier?.gone && !difference(provider, earlier, now)
        ? compareLists(declared, earlier, now, { today: settings.today, grace: 0, isStored: true }).gone
        : [];
    const gone = ringing.filter(({ key }) => earlier?.gone?.some((old) => old.key === key));
    lists.set(provider.name, nextStored(provider, stored, { ...now, gone }, settings.today));
  }
  return { matches, lists };
}
