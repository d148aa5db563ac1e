import { foldedKeys, foldKey } from "../matrix/keys.js";
import { formatCount } from "../text/phrases.js";
import type { Listing } from "../upstream/listing.js";
import type { Reading } from "./parts.js";

// In years of the real registries, the worst night lost 3%.
const LARGEST_SHARE = 1 / 5;
const FEWEST_KEYS = 100;

/** Describes a loss that is more likely a registry's fault than a cloud's decision. What was added makes up for none. */
export function implausibleLoss(before: Listing, { now, shielded }: Reading): string | undefined {
  const has = foldedKeys(now.types);
  const lost = before.types.filter(({ key }) => !has.has(foldKey(key))).length;
  // Keys that could not be lost tonight would only water the share down.
  const atRisk = before.types.length - shielded.length;
  const total = [before.types.length, atRisk].find((count) => count >= FEWEST_KEYS && lost > count * LARGEST_SHARE);
  if (total === undefined) return undefined;
  const among = total === before.types.length ? "keys" : "keys that could be judged";
  return `today's list lacks ${formatCount(lost)} of the baseline's ${formatCount(total)} ${among}, more than a fifth`;
}
