import { foldedKeys, foldKey } from "../matrix/keys.js";
import { formatCount } from "../text/phrases.js";
import type { Listing } from "../upstream/listing.js";
import type { Reconciled } from "./api-versions.js";

// In years of the real registries, the worst day lost 3%.
const LARGEST_SHARE = 1 / 5;
const FEWEST_KEYS = 100;

/** Describes a loss so large that the registry is probably at fault. Added keys do not offset it. */
export function implausibleLoss(before: Listing, { now, carriedOver }: Reconciled): string | undefined {
  const has = foldedKeys(now.types);
  const lost = before.types.filter(({ key }) => !has.has(foldKey(key))).length;
  // Keys that were carried over cannot be lost, so counting them would make a large loss look small.
  const atRisk = before.types.length - carriedOver.length;
  const total = [before.types.length, atRisk].find((count) => count >= FEWEST_KEYS && lost > count * LARGEST_SHARE);
  if (total === undefined) return undefined;
  const among = total === before.types.length ? "keys" : "keys that could be judged";
  return `today's list lacks ${formatCount(lost)} of the baseline's ${formatCount(total)} ${among}, more than a fifth`;
}
