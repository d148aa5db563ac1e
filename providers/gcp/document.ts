import { z } from "zod";
import type { UpstreamType } from "../../src/matrix/types.js";
import { checked, jsonOf, textOf } from "../../src/net/kit.js";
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

// Any JSON object would pass for an API with no collections, and its types would seem to be gone.
const documentSchema = collectionSchema.refine(
  ({ methods, resources }) => Object.keys({ ...methods, ...resources }).length > 0,
);

function typesUnder(api: string, { resources = {} }: Collection): UpstreamType[] {
  return Object.entries(resources).flatMap(([name, collection]) => {
    const own = collectionType(api, name, Object.keys(collection.methods ?? {}));
    return [...(own ? [own] : []), ...typesUnder(api, collection)];
  });
}

export function typesInDocument(api: string, bytes: Uint8Array): UpstreamType[] {
  return typesUnder(api, checked(jsonOf(outline(textOf(bytes)), EXPECTED), documentSchema, EXPECTED));
}
