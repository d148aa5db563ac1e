// A job that starts each run from the committed baseline loses the dates that `--update` stored in it, so its grace
// would start anew every day. `--dates` keeps them in a second snapshot, which the job carries from run to run.
import { foldedKeys, foldKey } from "../matrix/keys.js";
import type { StoredList } from "../matrix/stored-list.js";
import type { Listing } from "../upstream/listing.js";
import { newestRevisions } from "./api-versions.js";

/** Copies into the baseline the dates on which `carried` saw keys go or come back. */
export function withCarriedDates(baseline: Listing, carried: Listing): Listing {
  const [wasGone, wasListed] = [foldedKeys(baseline.gone ?? []), foldedKeys(baseline.types)];
  // A key that the baseline no longer has at all has been accepted as gone.
  const missed = (carried.gone ?? []).filter(
    ({ key, since }) => since && (wasGone.has(foldKey(key)) || wasListed.has(foldKey(key))),
  );
  const returned = carried.types.filter(({ key }) => wasGone.has(foldKey(key)));
  if (missed.length + returned.length === 0) return baseline;

  const changed = foldedKeys([...missed, ...returned]);
  const isUnchanged = ({ key }: { key: string }): boolean => !changed.has(foldKey(key));
  return {
    ...baseline,
    // During a rollout an older revision still lists a missed key, and must not pass for its return.
    revisions: newestRevisions(baseline, carried),
    gone: [...(baseline.gone ?? []).filter(isUnchanged), ...missed],
    types: [...baseline.types.filter(isUnchanged), ...returned],
  };
}

export function hasDates({ gone = [] }: StoredList): boolean {
  return gone.some(({ since }) => since !== undefined);
}
