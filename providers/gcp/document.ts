import { z } from "zod";
import { distinct, foldKey } from "../../src/matrix/keys.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { checked, jsonOf, textOf } from "../../src/net/kit.js";
import { groupBy, sortedUnique } from "../../src/text/order.js";
import { collectionType } from "./keys.js";
import { outline } from "./outline.js";

const EXPECTED = "a Discovery document";

const collectionSchema = z.object({
  methods: z.record(z.string(), z.unknown()).optional(),
  get resources() {
    return z.record(z.string(), collectionSchema).optional();
  },
});
type Collection = z.output<typeof collectionSchema>;

// Any JSON object would pass for an API with no collections, so such a document must say what it is.
const documentSchema = z
  .object({ ...collectionSchema.shape, kind: z.unknown().optional(), revision: z.string().optional().catch(undefined) })
  .refine(
    ({ kind, methods, resources }) =>
      kind === "discovery#restDescription" || Object.keys({ ...methods, ...resources }).length > 0,
  );

function typesUnder(api: string, { resources = {} }: Collection): UpstreamType[] {
  return Object.entries(resources).flatMap(([name, collection]) => {
    const own = collectionType(api, name, Object.keys(collection.methods ?? {}));
    return [...(own ? [own] : []), ...typesUnder(api, collection)];
  });
}

export function readDocument(api: string, bytes: Uint8Array): { types: UpstreamType[]; revision?: string } {
  const document = checked(jsonOf(outline(textOf(bytes)), EXPECTED), documentSchema, EXPECTED);
  return { types: typesUnder(api, document), revision: document.revision };
}

/** One type for each key, with all that its collections say. */
export function acrossVersions(types: readonly UpstreamType[]): UpstreamType[] {
  const byKey = groupBy(types, ({ key }) => foldKey(key));
  return distinct(types).map((type) => ({
    ...type,
    parts: sortedUnique(byKey.get(foldKey(type.key))?.flatMap(({ parts = [] }) => parts) ?? []),
  }));
}
