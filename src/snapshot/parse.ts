import { z } from "zod";
import { isRecord, mapOf, validate } from "../files/document.js";
import type { Document } from "../files/document.js";
import { fileError } from "../files/text.js";
import { SOURCES } from "../matrix/types.js";
import type { StoredList } from "../matrix/stored-list.js";
import { detailsShape } from "./details.js";
import { SNAPSHOT_FORMAT, SNAPSHOT_VERSION } from "./format.js";
import type { StoredKey, Snapshot } from "./format.js";

const text = z.string().min(1);
const recordOf = <Value extends z.ZodType>(value: Value): z.ZodType<Record<string, z.output<Value>>> =>
  mapOf(value).transform((map) => Object.fromEntries(map));
const entrySchema = z.union([text, z.object({ key: text, ...detailsShape })], "expected a key");

function keysAndDetails(entries: Record<string, StoredKey[]>): Pick<StoredList, "services" | "details"> {
  const keyOf = (entry: StoredKey): string => (typeof entry === "string" ? entry : entry.key);
  const details = Object.values(entries)
    .flat()
    .filter((entry) => typeof entry !== "string")
    .map(({ key, ...details }) => [key, details] as const);
  return {
    services: Object.fromEntries(Object.entries(entries).map(([service, listed]) => [service, listed.map(keyOf)])),
    ...(details.length > 0 && { details: Object.fromEntries(details) }),
  };
}

const storedListSchema: z.ZodType<StoredList> = z
  .object({
    source: z.enum(SOURCES),
    origin: text,
    changed: z.iso.date(),
    cloud: text.optional(),
    regions: z.array(text).min(1).optional(),
    subscription: text.optional(),
    scope: z.union([z.literal("all"), z.array(text)]).optional(),
    partlyRead: recordOf(z.array(text)).optional(),
    revisions: recordOf(recordOf(text)).optional(),
    gone: z
      .array(
        z.object({
          key: text,
          since: z.iso.date().optional(),
          renamedTo: text.optional(),
          sure: z.literal(true).optional(),
        }),
      )
      .optional(),
    services: recordOf(z.array(entrySchema)),
  })
  .refine(({ scope, services }) => Array.isArray(scope) || Object.values(services).some((keys) => keys.length > 0), {
    error: "it holds no keys",
  })
  .transform((list) => ({ ...list, ...keysAndDetails(list.services) }));

const snapshotSchema = z.object({
  // Version 2 only adds to version 1.
  version: z.literal([1, SNAPSHOT_VERSION]),
  providers: mapOf(storedListSchema).refine((providers) => providers.size > 0, "it holds no provider"),
});

export function isSnapshot(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && value.format === SNAPSHOT_FORMAT;
}

export function parseSnapshot(document: Document): Snapshot {
  const { file, value } = document;
  if (!isSnapshot(value)) {
    throw fileError(
      file,
      undefined,
      "this is not a disco snapshot",
      "Name a file that `disco snapshot` wrote, or a new one.",
    );
  }
  if (typeof value.version === "number" && value.version > SNAPSHOT_VERSION) {
    const cause = `snapshot format version ${value.version} is newer than version ${SNAPSHOT_VERSION}, which this disco reads`;
    throw fileError(file, document.lineOf(["version"]), cause, "Upgrade disco-coverage.");
  }
  return validate(document, snapshotSchema, "Restore the file from version control, or mend that line.").providers;
}
