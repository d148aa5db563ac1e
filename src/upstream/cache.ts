import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { StoredList } from "../matrix/stored-list.js";
import type { UpstreamType } from "../matrix/types.js";
import { VERSION } from "../version.js";
import { cacheFolder } from "./cache-folder.js";

const LIFETIME_MS = 60 * 60 * 1000;
// Raise this when `FetchedList` gains a field, so that older entries are not used.
const FORMAT = 2;

export interface FetchedList {
  types: UpstreamType[];
  ownServices?: string[];
  subscription?: string;
  revisions?: StoredList["revisions"];
}

function hash(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

function pathFor(cacheKey: unknown): string {
  return join(cacheFolder(), `${hash([VERSION, FORMAT, cacheKey])}.json`);
}

/** `cacheKey` holds everything that the list depends on. An entry that is damaged in any way is a miss. */
export async function readCache(cacheKey: unknown): Promise<{ fetched: FetchedList; age: number } | undefined> {
  try {
    const entry: unknown = JSON.parse(await readFile(pathFor(cacheKey), "utf8"));
    const { cacheEntrySchema, fetchedListSchema } = await import("./schemas.js");
    const { storedAt, checksum, fetched } = cacheEntrySchema.parse(entry);
    const age = Date.now() - storedAt;
    // Check the list before its schema parses it, since that reorders the fields.
    const isValid = age >= 0 && age < LIFETIME_MS && checksum === hash(fetched);
    return isValid ? { fetched: fetchedListSchema.parse(fetched), age } : undefined;
  } catch {
    return undefined;
  }
}

/** A cache that cannot be written only costs time. */
export async function writeCache(cacheKey: unknown, fetched: FetchedList): Promise<void> {
  const entry = { storedAt: Date.now(), checksum: hash(fetched), fetched };
  const { replaceFile } = await import("../files/write.js");
  await replaceFile(pathFor(cacheKey), JSON.stringify(entry)).catch(() => undefined);
}
