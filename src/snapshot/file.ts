import { isDeepStrictEqual } from "node:util";
import { DiscoError } from "../errors.js";
import type { Change } from "../files/change.js";
import { parseJson } from "../files/json.js";
import { readBytesIfPresent } from "../files/read.js";
import { decode } from "../files/text.js";
import { formatSnapshot } from "./format.js";
import type { Snapshot } from "./format.js";
import { parseSnapshot } from "./parse.js";

async function snapshotIn(bytes: Buffer | undefined, path: string): Promise<Snapshot | undefined> {
  return bytes?.length ? parseSnapshot(parseJson(await decode(bytes, path))) : undefined;
}

/** Undefined if the file is absent or empty. */
export async function readSnapshot(path: string): Promise<Snapshot | undefined> {
  return snapshotIn(await readBytesIfPresent(path), path);
}

/**
 * Stores the lists that this run replaced, and keeps those that another run has stored since `before` was read.
 * If both runs changed the same provider's list, this one fails.
 */
export function snapshotChange(path: string, before: Snapshot, lists: Snapshot): Change {
  const changed = [...lists].filter(([name, list]) => before.get(name) !== list);
  return {
    path,
    async edit(bytes) {
      if (changed.length === 0) return undefined;
      const current: Snapshot = (await snapshotIn(bytes, path)) ?? new Map<string, never>();
      const text = formatSnapshot(new Map([...current, ...changed]));
      const contested = changed.find(([name]) => !isDeepStrictEqual(current.get(name), before.get(name)));
      if (!contested || text === bytes?.toString()) return Buffer.from(text);
      const cause = `another run changed its ${contested[0]} list in the meantime`;
      throw new DiscoError(`cannot write ${path}: ${cause}`, "Run again.");
    },
  };
}
