import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { StoredList } from "../matrix/stored-list.js";
import type { UpstreamType } from "../matrix/types.js";
import { VERSION } from "../version.js";
import { cacheFolder } from "./cache-folder.js";

const LIFETIME_MS = 60 * 60 * 1000;
// Raised when answers come to hold more, so that an entry without it is a miss.
const FORMAT = 2;

export interface CachedAnswer {
  types: UpstreamType[];
  ownServices?: string[];
  subscription?: string;
  revisions?: StoredList["revisions"];
}

function hash(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

function pathFor(question: unknown): string {
  return join(cacheFolder(), `${hash([VERSION, FORMAT, question])}.json`);
}

/** `question` is everything that shapes the answer. An entry that is damaged in any way is a miss. */
export async function readCache(question: unknown): Promise<{ answer: CachedAnswer; age: number } | undefined> {
  try {
    const entry: unknown = JSON.parse(await readFile(pathFor(question), "utf8"));
    const { cacheEntrySchema, cachedAnswerSchema } = await import("./schemas.js");
    const { storedAt, checksum, answer } = cacheEntrySchema.parse(entry);
    const age = Date.now() - storedAt;
    // The checksum is of the answer as it was stored: its schema would put the fields in another order.
    const isSound = age >= 0 && age < LIFETIME_MS && checksum === hash(answer);
    return isSound ? { answer: cachedAnswerSchema.parse(answer), age } : undefined;
  } catch {
    return undefined;
  }
}

/** A cache that cannot be written only costs time. */
export async function writeCache(question: unknown, answer: CachedAnswer): Promise<void> {
  const entry = { storedAt: Date.now(), checksum: hash(answer), answer };
  const { replaceFile } = await import("../files/write.js");
  await replaceFile(pathFor(question), JSON.stringify(entry)).catch(() => undefined);
}
