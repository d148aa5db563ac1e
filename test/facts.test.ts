import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { typeInSchema } from "../providers/aws/schema.js";
import { namespacesSchema, typesOf } from "../providers/azure/arm.js";
import { typesInIndex } from "../providers/azure/bicep.js";
import { acrossVersions, readDocument } from "../providers/gcp/document.js";
import { get } from "../src/index.js";
import { withKnownDetails } from "../src/matrix/facts.js";
import { distinct } from "../src/matrix/keys.js";
import { FACT_NAMES } from "../src/matrix/types.js";
import { unionOfRegions } from "../src/upstream/regions.js";

describe("an AWS schema", () => {
  const factsOf = (fields) => typeInSchema({ typeName: "AWS::A::B", ...fields }).facts;
  const needs = (name) => ({ required: [name] });

  test.each([
    [{}, {}],
    [{ handlers: {} }, {}],
    [{ handlers: "none", tagging: 1 }, {}],
    [{ handlers: { create: {}, read: {} } }, { listable: false, creatable: true, deletable: false }],
    [{ handlers: { list: {}, delete: {} } }, { listable: true, creatable: false, deletable: true, top_level: true }],
    [{ tagging: { taggable: false }, taggable: true }, { taggable: false }],
    [{ taggable: true }, { taggable: true }],
  ])("with %j says %j", (fields, facts) => {
    expect(factsOf(fields)).toStrictEqual({ ...facts, stable: true });
  });

  test.each([
    [{ properties: { Parent: {} }, required: [] }, true],
    [needs("Parent"), false],
    [{ oneOf: [needs("Parent"), needs("Arns")] }, false],
    [{ anyOf: [needs("Parent"), {}] }, true],
    [{ allOf: [needs("Parent"), {}] }, false],
  ])("whose list takes %j is top-level: %s", (handlerSchema, isTopLevel) => {
    expect(factsOf({ handlers: { list: { handlerSchema } } }).top_level).toBe(isTopLevel);
  });
});

describe("Azure", () => {
  test("the Bicep index makes a type stable by any version, under any spelling", () => {
    const entries = [
      "A.B/c@2024-01-01-preview",
      "a.b/C@2020-01-01",
      "A.B/c@2025-01-01-beta",
      "A.B/c/d@2024-01-01-preview",
    ];
    expect(typesInIndex({ resources: Object.fromEntries(entries.map((entry) => [entry, {}])) })).toMatchObject([
      { key: "A.B/c", service: "a.b", facts: { stable: true, top_level: true } },
      { key: "A.B/c/d", service: "a.b", facts: { stable: false, top_level: false } },
    ]);
  });

  test.each([[[]], [{}], [{ resources: [] }], [{ resources: { disks: {} } }]])("%j is no Bicep index", (json) => {
    expect(typesInIndex(json)).toBeUndefined();
  });

  test.each([
    [{}, {}],
    [{ apiVersions: [], capabilities: null }, {}],
    [
      { apiVersions: ["2024-01-01-preview"], capabilities: "None" },
      { stable: false, taggable: false },
    ],
    [
      { apiVersions: ["2024-01-01"], capabilities: "SupportsLocation, SupportsTags" },
      { stable: true, taggable: true },
    ],
  ])("ARM's %j says %j", (fields, facts) => {
    const namespaces = [{ namespace: "A.B", resourceTypes: [{ resourceType: "c", ...fields }] }];
    expect(typesOf(namespacesSchema.parse(namespaces))[0].facts).toStrictEqual({ ...facts, top_level: true });
  });
});

describe("Discovery documents", () => {
  const nested = (path, methods) =>
    path.split(".").reduceRight((inner, name) => ({ resources: { [name]: inner } }), { methods });
  const read = (document) => readDocument("api", Buffer.from(JSON.stringify(document))).types;

  test.each([
    ["things", { list: {} }, true],
    ["billingAccounts.locations.things", { list: { path: "v1/{+parent}/things" } }, true],
    ["projects.locations.clusters.things", { list: { path: "v1/{+parent}/things" } }, false],
    ["admin.projects.things", { list: { path: "v1/admin/{+parent}/things" } }, true],
    ["things", { list: { path: "v2/{+parent}/things", flatPath: "v2/{v2Id}/{v2Id1}/things" } }, true],
    ["things", { get: { path: "projects/{project}/zones/{zone}/things/{thing}" } }, true],
    ["things", { list: { path: "v1/projects/{project}/instances/{instance}/things" } }, false],
    ["things", { get: { path: "b/{bucket}/o/{object}" } }, false],
  ])("%s with %j is top-level: %s", (path, methods, isTopLevel) => {
    expect(read(nested(path, methods))[0].facts.top_level).toBe(isTopLevel);
  });

  test("give a key what any of its collections says, in any version", () => {
    const alpha = read({ version: "v1alpha", ...nested("projects.rings.keys", { get: {}, insert: {} }) });
    const released = read({ version: "v1", ...nested("projects.keys", { aggregatedList: {} }) });
    expect(acrossVersions(alpha)[0].facts).toMatchObject({ listable: false, stable: false, top_level: false });
    expect(acrossVersions([...alpha, ...released])).toEqual([
      {
        key: "api.googleapis.com/Key",
        service: "api",
        facts: { listable: true, creatable: true, deletable: false, stable: true, top_level: true },
        parts: ["v1", "v1alpha"],
        paths: ["projects.keys", "projects.rings.keys"],
      },
    ]);
  });
});

describe("merging", () => {
  const facts = fc.dictionary(fc.constantFrom(...FACT_NAMES), fc.boolean(), { minKeys: 1, noNullPrototype: true });
  const type = fc.record({ key: fc.constantFrom("a/x", "A/X", "a/y"), service: fc.constant("a"), facts });

  test("of spellings keeps a fact that any has, invents none, and does not depend on order", () => {
    const orders = fc
      .array(type)
      .chain((own) => fc.tuple(fc.constant(own), fc.shuffledSubarray(own, { minLength: own.length })));
    fc.assert(
      fc.property(orders, ([types, shuffled]) => {
        expect(new Set(distinct(shuffled))).toEqual(new Set(distinct(types)));
        for (const merged of distinct(types)) {
          const own = types.filter(({ key }) => key.toLowerCase() === merged.key.toLowerCase());
          for (const fact of FACT_NAMES) {
            const said = own.flatMap((each) => each.facts[fact] ?? []);
            expect(merged.facts[fact]).toBe(said.length > 0 ? said.includes(true) : undefined);
          }
        }
      }),
    );
  });

  test("of regions names those that lack a key in every spelling", () => {
    const list = (region, ...keys) => ({ region, types: keys.map((key) => ({ key, service: "a" })) });
    const union = unionOfRegions([list("c", "a/x"), list("b", "A/X"), list("a", "a/x", "a/y")]);
    expect(union.map(({ key, missingIn }) => [key, missingIn])).toEqual([
      ["A/X", undefined],
      ["a/y", ["b", "c"]],
    ]);
  });
});

describe("bundled facts", () => {
  test.each([
    ["aws", "aws::s3::bucket", { taggable: true, stable: true }],
    ["aws", "AWS::Brand::New", { stable: true }],
    ["azure", "Microsoft.Network/virtualNetworks/subnets", { stable: true, top_level: false }],
    ["azure", "Brand.New/things", { top_level: true }],
    ["gcp", "sqladmin.googleapis.com/User", expect.objectContaining({ deletable: true, top_level: false })],
    ["gcp", "brand.googleapis.com/New", undefined],
  ])("of %s for %s", async (provider, key, facts) => {
    expect((await get(provider).knownDetails())(key)?.facts).toEqual(facts);
  });

  test("stand in only for what the source does not say", () => {
    const standIn = () => ({ facts: { listable: true, taggable: true }, paths: ["things"] });
    expect(withKnownDetails([{ key: "k", service: "s", facts: { listable: false } }], standIn)).toEqual([
      { key: "k", service: "s", facts: { listable: false, taggable: true }, paths: ["things"] },
    ]);
  });
});
