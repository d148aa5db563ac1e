import type { CloudList } from "../types.js";

const AGREEMENT = 0.88;
const MOST_SHARED_FILES = 0.2;

function countShared(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const item of a) if (b.has(item)) shared += 1;
  return shared;
}

/** The share of one list's keys that another has too. */
export function shareIn(part: CloudList, whole: CloudList): number {
  return countShared(part.keys, whole.keys) / part.keys.size;
}

/** Whether two lists have the same keys, but for about a tenth. */
export function agree(a: CloudList, b: CloudList, least = AGREEMENT): boolean {
  const [shorter, longer] = a.keys.size < b.keys.size ? [a, b] : [b, a];
  return shorter.keys.size >= longer.keys.size * least && shareIn(longer, shorter) >= least;
}

/** Whether two lists come from different files, and so are not two readings of one. */
export function areIndependent(a: CloudList, b: CloudList): boolean {
  return (
    countShared(new Set(a.paths), new Set(b.paths)) <= Math.min(a.paths.length, b.paths.length) * MOST_SHARED_FILES
  );
}
