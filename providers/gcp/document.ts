import { z } from "zod";
import { isRecord } from "../../src/files/document.js";
import { distinct } from "../../src/matrix/keys.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { checked, jsonOf, textOf } from "../../src/net/kit.js";
import { collectionFacts, isStable } from "./facts.js";
import type { Collection, Lineage } from "./facts.js";
import { collectionType } from "./keys.js";
import { inventoryNames, withUniqueOtherNames } from "./other-names.js";
import { outline } from "./outline.js";
import bundled from "./snapshot.json" with { type: "json" };

const EXPECTED = "a Discovery document";

const text = z.string().optional().catch(undefined);
const collectionSchema = z.object({
  // There are thousands of methods and we read few, so each is checked only where it is read.
  methods: z.custom<Record<string, unknown>>(isRecord).optional(),
  get resources() {
    return z.record(z.string(), collectionSchema).optional();
  },
});

// Any JSON object would pass for an API with no collections, so an empty document must have the right `kind`.
const documentSchema = z
  .object({ ...collectionSchema.shape, kind: text, version: text, revision: text })
  .refine(
    ({ kind, methods, resources }) =>
      kind === "discovery#restDescription" || Object.keys({ ...methods, ...resources }).length > 0,
  );

const getMethodSchema = z.object({ response: z.object({ $ref: z.string() }) });

function otherNamesOf(api: string, { methods }: Collection): string[] {
  const schema = methods?.get ? getMethodSchema.safeParse(methods.get).data?.response.$ref : undefined;
  return schema ? inventoryNames(api, schema) : [];
}

function typesUnder(api: string, { resources = {} }: Collection, ancestors: Lineage): UpstreamType[] {
  return Object.entries(resources).flatMap(([name, collection]) => {
    const lineage: Lineage = [...ancestors, [name, collection]];
    const below = typesUnder(api, collection, lineage);
    const type = collectionType(api, name, Object.keys(collection.methods ?? {}));
    if (!type) return below;
    const paths = [lineage.map(([step]) => step).join(".")];
    const facts = collectionFacts(ancestors, collection);
    return [{ ...type, facts, paths, otherNames: otherNamesOf(api, collection) }, ...below];
  });
}

export interface DocumentContent {
  /** One for each collection, so a key may come more than once. */
  types: UpstreamType[];
  revision?: string;
}

export function readDocument(api: string, bytes: Uint8Array): DocumentContent {
  return readParsed(api, jsonOf(outline(textOf(bytes)), EXPECTED));
}

export function readParsed(api: string, json: unknown): DocumentContent {
  const document = checked(json, documentSchema, EXPECTED);
  const { version, revision } = document;
  const types = typesUnder(api, document, []);
  return { types: version ? types.map((type) => ({ ...type, parts: [version] })) : types, revision };
}

/** One type for each key, with all that its collections say. Their `parts` are the versions that list them. */
export function acrossVersions(types: readonly UpstreamType[]): UpstreamType[] {
  const bundledKeys = Object.values(bundled.providers.gcp.services).flat();
  return withUniqueOtherNames(distinct(types), bundledKeys).map((type) =>
    type.parts ? { ...type, facts: { ...type.facts, stable: type.parts.some(isStable) } } : type,
  );
}
