import { z } from "zod";
import { DiscoError } from "../../src/errors.js";
import type { SavedContent, SavedList } from "../../src/matrix/saved.js";
import { groupBy, sortedRecord } from "../../src/text/order.js";
import { acrossVersions, readParsed } from "./document.js";

const directorySchema = z.object({ kind: z.literal("discovery#directoryList") });
const documentSchema = z
  .looseObject({ name: z.string().regex(/^\w+$/), version: z.string().min(1) })
  .refine((json) => json.kind === "discovery#restDescription" || (json.kind === undefined && "rootUrl" in json));

/** One Discovery document, or several. Other APIs count as not read, and not as having no types. */
export function readSaved(content: SavedContent): SavedList | undefined {
  const items = "documents" in content ? content.documents.flat() : [];
  if (directorySchema.safeParse(items[0]).success) {
    throw new DiscoError(
      "this is the Discovery directory, which lists APIs and not their types",
      "Save the document at an API's discoveryRestUrl instead.",
    );
  }
  const documents = z.array(documentSchema).min(1).safeParse(items).data;
  if (!documents) return undefined;

  const read = documents.map((document) => ({
    ...readParsed(document.name, document),
    service: document.name.toLowerCase(),
    part: document.version,
  }));
  const revisions = [...groupBy(read, ({ service }) => service)].map(
    ([service, parts]) =>
      [service, sortedRecord(parts.flatMap(({ part, revision }) => (revision ? [[part, revision]] : [])))] as const,
  );
  return {
    source: "live",
    origin: "Discovery documents",
    scope: revisions.map(([service]) => service).sort(),
    revisions: sortedRecord(revisions),
    types: acrossVersions(read.flatMap(({ types }) => types)),
  };
}
