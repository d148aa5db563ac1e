import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import envPaths from "env-paths";
import { z } from "zod";
import { replaceFile } from "../files/write.js";
import { VERSION } from "../version.js";

const LIFETIME_MS = 60 * 60 * 1000;

const answerSchema = z.object({
  types: z.array(z.object({ key: z.string(), service: z.string() })).min(1),
  subscription: z.string().optional(),
});
const entrySchema = z.object({ storedAt: z.number(), checksum: z.string(), answer: answerSchema });

export type CachedAnswer = z.output<typeof answerSchema>;

function hash(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

function pathFor(question: unknown): string {
  return join(envPaths("disco-coverage", { suffix: "" }).cache, `${hash([VERSION, question])}.json`);
}

/** `question` is everything that shapes the answer. An entry that is damaged in any way is a miss. */
export async function readCache(question: unknown): Promise<{ answer: CachedAnswer; age: number } | undefined> {
  try {
    const { storedAt, checksum, answer } = entrySchema.parse(JSON.parse(await readFile(pathFor(question), "utf8")));
    const age = Date.now() - storedAt;
    return age >= 0 && age < LIFETIME_MS && checksum === hash(answer) ? { answer, age } : undefined;
  } catch {
    return undefined;
  }
}

/** A cache that cannot be written only costs time. */
export async function writeCache(question: unknown, answer: CachedAnswer): Promise<void> {
  const entry = { storedAt: Date.now(), checksum: hash(answer), answer };
  await replaceFile(pathFor(question), JSON.stringify(entry)).catch(() => undefined);
}
