import { resolve } from "node:path";
import { hasDates } from "../../drift/dates.js";
import { DiscoError } from "../../errors.js";
import type { Change } from "../../files/change.js";
import { readSnapshot } from "../../snapshot/file.js";
import { formatSnapshot } from "../../snapshot/format.js";
import type { Snapshot } from "../../snapshot/format.js";

/** The lists in the file of `--dates`. A file that is absent or empty has none. */
export async function readDates(path: string | undefined, baselinePath: string): Promise<Snapshot> {
  if (path !== undefined && resolve(path) === resolve(baselinePath)) {
    throw new DiscoError("--dates names the baseline", "Name a second file, which need not exist yet.");
  }
  return (path === undefined ? undefined : await readSnapshot(path)) ?? new Map<string, never>();
}

/**
 * Keeps a provider's list while it has a date, or while the baseline has one: only the list then knows that the key
 * has come back. With nothing to keep, the file is emptied, since a CI cache would bring back one that was deleted.
 */
export function datesChange(path: string, lists: Snapshot, baseline: Snapshot): Change {
  const kept = [...lists].filter(([name, list]) => [list, baseline.get(name) ?? list].some(hasDates));
  const text = kept.length > 0 ? formatSnapshot(new Map(kept)) : "";
  return { path, edit: (current) => (text || current ? Buffer.from(text) : undefined) };
}
