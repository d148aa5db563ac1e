import type { UpstreamType } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import { guessKeys, SURE } from "../suggest/guess.js";
import type { Ranked } from "../suggest/rank.js";

// A name that more services than this use, like Policy, says nothing about where a type went.
const MOST_NAMESAKES = 8;

function ownName(key: string): string {
  return key.split(/::|\//).slice(-1).join().toLowerCase();
}

/** For each key that is gone, the added key that is plainly the same thing, if there is one. */
export function findRenames(
  provider: Provider,
  gone: readonly string[],
  now: readonly UpstreamType[],
  added: readonly UpstreamType[],
): Map<string, string> {
  if (gone.length === 0 || added.length === 0) return new Map();
  const addedKeys = new Set(added.map(({ key }) => key));
  // A key that was there all along is taken, and lends only the rarity of its words.
  const taken = now.filter(({ key }) => !addedKeys.has(key));
  const services = new Set(now.map(({ service }) => service));

  function isPlain(key: string, [best, rival]: Ranked[]): boolean {
    if (!best || (rival && rival.chance > best.chance / 4)) return false;
    const { wholeLeaf, sameLastWord, serviceShare } = best.evidence;
    const isSameName = ownName(key) === ownName(best.key.key);
    // A whole service has moved: it is gone, and its type turns up under another.
    const hasMoved =
      isSameName &&
      !services.has(provider.serviceOf?.(key) ?? "") &&
      taken.filter((type) => ownName(type.key) === ownName(key)).length <= MOST_NAMESAKES;
    return hasMoved || (isSameName && serviceShare > 0.5) || (best.chance >= SURE && wholeLeaf + sameLastWord > 0);
  }

  const renames = [
    ...guessKeys(provider, gone, { reachable: now, real: [], rows: [] }, (key) => addedKeys.has(key)),
  ].flatMap(([key, { ranked }]) => (ranked[0] && isPlain(key, ranked) ? [[key, ranked[0].key.key] as const] : []));
  return new Map(renames);
}
