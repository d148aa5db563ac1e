import { z } from "zod";
import { isRecord } from "../../src/files/document.js";
import { distinct } from "../../src/matrix/keys.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { jsonOf, unexpectedAnswer } from "../../src/net/kit.js";
import { isStable, typeWithFacts } from "./keys.js";

const EXPECTED = "the Bicep type index";

// `z.record` would copy all 35,000 entries, of which only the names are read.
const indexSchema = z.object({ resources: z.custom<object>(isRecord) });

/** The types in the Bicep index, whose entries are named `type@version`. Undefined if the JSON is something else. */
export function typesInIndex(json: unknown): UpstreamType[] | undefined {
  const index = indexSchema.safeParse(json).data;
  const entries = Object.keys(index?.resources ?? {});
  // Other formats have `resources` too.
  if (!index || (entries.length > 0 && !entries.some((entry) => entry.includes("@")))) return undefined;
  const versionsOf = new Map<string, string[]>();
  for (const entry of entries) {
    const [key = "", version = ""] = entry.split("@");
    if (!versionsOf.get(key)?.push(version)) versionsOf.set(key, [version]);
  }
  return distinct(
    [...versionsOf].map(([key, versions]) => ({
      ...typeWithFacts(key, { stable: versions.some(isStable) }),
      versions,
    })),
  );
}

export function readIndex(bytes: Uint8Array): UpstreamType[] {
  const types = typesInIndex(jsonOf(bytes, EXPECTED));
  if (!types) throw unexpectedAnswer(EXPECTED);
  return types;
}
