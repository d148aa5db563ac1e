import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { armNamespaces } from "../scripts/loopback/azure.js";
import { get } from "../src/index.js";
import { readSavedLists } from "../src/upstream/saved/index.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { rowOf } from "./support/world.js";

describe("--upstream", () => {
  const summaries = [
    { TypeName: "AWS::S3::Bucket", Type: "RESOURCE" },
    { TypeName: "AWS::Hooks::Guard", Type: "HOOK" },
    { TypeName: "Vendor::Thing::One", Type: "RESOURCE", PublisherId: "abc" },
  ];
  const { disco, json } = sandbox({
    "keys.txt": Buffer.from("\ufeff# ours\r\nAWS::S3::Bucket\r\n\r\naws::s3::bucket\r\n", "utf16le"),
    "aws.json": { TypeSummaries: summaries },
    "part.json": { TypeSummaries: summaries, NextToken: "more" },
    "damaged.json": { TypeSummaries: [...summaries, { TypeName: "AWS::SQS::Queue " }] },
    "az.json": armNamespaces(["Microsoft.Network/virtualNetworks"]),
    "gcp.txt": "unreached.googleapis.com/Thing",
    "empty.txt": "# nothing\n",
    "other.json": { hello: "world" },
  });

  test("reads a plain list, and the AWS CLI's output less hooks and third parties", async () => {
    for (const flags of ["keys.txt --provider aws", "aws.json"]) {
      const report = await json(`coverage --filter covered,uncovered --upstream ${flags}`);
      expect(report).toMatchObject([{ provider: "aws", source: "file", rows: [{ upstream_key: "AWS::S3::Bucket" }] }]);
    }
  });

  test("tells of a damaged key", async () => {
    expect((await disco("coverage --upstream damaged.json")).stderr).toContain(
      '"AWS::SQS::Queue " is not a key of aws',
    );
  });

  test("reads az's output as ARM's list", async () => {
    expect(
      rowOf(await json("coverage --upstream az.json"), "azure:microsoft.network:virtual-networks/subnets").bucket,
    ).toBe("synthetic");
  });

  test("takes a GCP list whole", async () => {
    expect(
      rowOf(await json("coverage --provider gcp --upstream gcp.txt"), "unreached.googleapis.com/Thing").bucket,
    ).toBe("uncovered");
  });

  test.each([
    ["keys.txt", /exactly one provider/],
    ["keys.txt --provider azure", /keys.txt:2: .*not a key of azure/],
    ["part.json", /only part of the list/],
    ["aws.json --provider gcp", /no list for gcp/],
    ["empty.txt --provider aws", /empty/],
    ["other.json", /holds no list/],
    ["absent.txt", /no such file/],
  ])("refuses %s", async (flags, cause) => {
    expectRefusal(await disco(`coverage --upstream ${flags}`), cause);
  });
});

const box = sandbox();
async function read(provider, content) {
  const notices = [];
  box.write("saved", content);
  const lists = await readSavedLists(join(box.cwd, "saved"), [get(provider)], (notice) => notices.push(notice));
  const { types, ...listing } = lists.get(provider);
  return { ...listing, keys: types.map(({ key }) => key).sort(), notices };
}

const word = fc.stringMatching(/^[A-Z][a-z]{2,8}$/);
const distinctKeys = (key) => fc.uniqueArray(key, { minLength: 2, selector: (own) => own.toLowerCase() });
const halves = (items) => [items.slice(0, 1), items.slice(1)];
const lines = (items) => `${items.join("\n")}\n`;

describe("AWS's list, saved as", () => {
  const summary = (TypeName) => ({ Description: "Not AWS::Other::Key", Type: "RESOURCE", TypeName });
  const pages = (keys) =>
    halves(keys).map((own, page) => ({ ...(page === 0 && { NextToken: "t" }), TypeSummaries: own.map(summary) }));
  const textRow = (key) =>
    `TYPESUMMARIES\tLike\nAWS::Other::Key\t2026-01-01\tRESOURCE\tarn:aws:cloudformation:us-east-1::type/x\t${key}`;
  const FORMS = {
    "a page a line": (keys) => lines(halves(keys).map((own) => own.join("\t"))),
    "spaces and commas": (keys) => `${keys[0]} ${keys.slice(1).join(", ")}`,
    "keys with remarks": (keys) => lines(keys.map((key) => `${key} replaces, AWS::Other::Key`)),
    "a queried table": (keys) => lines(["+------+", ...keys.map((key) => `|  ${key}  |`), "+------+"]),
    "a table with a # in a description": (keys) => lines(keys.map((key) => `||  See #4, or C# docs  |  ${key}  ||`)),
    text: (keys) =>
      lines([
        ...keys.map(textRow),
        "TYPESUMMARIES\tHOOK\tAWS::Hooks::Guard",
        "TYPESUMMARIES\tid\tGitHub\tRESOURCE\tOurs::A::B",
      ]),
    "text, in pages": (keys) =>
      halves(keys)
        .map((own) => lines(own.map(textRow)))
        .join("NEXTTOKEN\tt\n"),
    "an array": (keys) => keys,
    "an array in YAML": (keys) => stringify(keys),
    "arrays one after another": (keys) =>
      halves(keys)
        .map((own) => JSON.stringify(own))
        .join(""),
    "queried rows": (keys) => keys.map((key) => ["RESOURCE", key]),
    "queried records": (keys) => keys.map((name) => ({ name, updated: "2026-01-01" })),
    "summaries alone": (keys) => keys.map(summary),
    "JSON pages": (keys) => lines(pages(keys).map((page) => JSON.stringify(page, null, 4))),
    "YAML pages": (keys) =>
      pages(keys)
        .map((page) => stringify(page))
        .join(""),
    "YAML documents": (keys) =>
      pages(keys)
        .map((page) => `---\n${stringify(page)}`)
        .join(""),
    "a YAML stream": (keys) => stringify(pages(keys)),
    "the specification, packed": (keys) =>
      gzipSync(
        JSON.stringify({
          PropertyTypes: { "AWS::A::B.C": {} },
          ResourceTypes: Object.fromEntries(keys.map((key) => [key, {}])),
        }),
      ),
    "the schema zip": (keys) =>
      Buffer.from(
        zipSync(
          Object.fromEntries(
            keys.map((typeName, n) => [`aws-a-b${n}.json`, Buffer.from(JSON.stringify({ typeName }))]),
          ),
        ),
      ),
  };

  test.each(Object.entries(FORMS))("%s", async (_, save) => {
    await fc.assert(
      fc.asyncProperty(distinctKeys(fc.tuple(word, word).map((own) => `AWS::${own.join("::")}`)), async (keys) => {
        expect(await read("aws", save(keys))).toMatchObject({ keys: keys.toSorted(), notices: [] });
      }),
      { numRuns: 10 },
    );
  });
});

describe("Azure's list, saved as", () => {
  const typesIn = ({ resourceTypes }) => resourceTypes.map(({ resourceType }) => resourceType);
  const FORMS = {
    "each `az provider show`": ["live", (keys) => lines(armNamespaces(keys).map((own) => JSON.stringify(own)))],
    YAML: ["live", (keys) => stringify(armNamespaces(keys))],
    "ARM's pages": [
      "live",
      (keys) =>
        lines(halves(keys).map((own, n) => JSON.stringify({ value: armNamespaces(own), nextLink: n ? null : "x" }))),
    ],
    "a query": [
      "live",
      (keys) => armNamespaces(keys).map((own) => ({ namespace: own.namespace, types: typesIn(own) })),
    ],
    "tsv, a type a line": ["live", (keys) => lines(keys.map((key) => key.replace("/", "\t")))],
    "tsv, a namespace a line": [
      "live",
      (keys) => lines(armNamespaces(keys).map((own) => `${own.namespace}\t${typesIn(own).join()}`)),
    ],
    "keys with versions": ["file", (keys) => lines(keys.map((key) => `${key}@2024-01-01-preview`))],
    "the Bicep index": [
      "public",
      (keys) => ({ resources: Object.fromEntries(keys.map((key) => [`${key}@2024-01-01`, {}])) }),
    ],
  };
  const key = fc.array(word, { minLength: 2, maxLength: 3 }).map((own) => `Microsoft.${own.join("/")}`);

  test.each(Object.entries(FORMS))("%s", async (_, [source, save]) => {
    await fc.assert(
      fc.asyncProperty(distinctKeys(key), async (keys) => {
        expect(await read("azure", save(keys))).toMatchObject({ source, keys: keys.toSorted(), notices: [] });
      }),
      { numRuns: 10 },
    );
  });
});

test("a Discovery document speaks only for its own API", async () => {
  const resources = { buckets: { methods: { list: {} } }, channels: { methods: { stop: {} } } };
  const document = { kind: "discovery#restDescription", name: "storage", version: "v1", resources };
  expect((await read("gcp", document)).keys).toEqual(["storage.googleapis.com/Bucket"]);

  const { disco } = sandbox({ "api.json": document, "list.txt": "gcp:storage:bucket\ngcp:compute:disk" });
  expectRefusal(
    await disco("coverage --types list.txt --upstream api.json --check-strict"),
    /cannot judge gcp:compute:disk/,
  );
});

test.each([
  ["aws", { TypeSummaries: [{ TypeName: "Ours::Private::Thing" }] }, /only an account's private ones/],
  ["aws", "TYPESUMMARIES\tRESOURCE\tAWS::S3::Bucket\nNEXTTOKEN\tt\n", /only part of the list/],
  ["aws", "dG9rZW4=\nTYPESUMMARIES\tRESOURCE\tAWS::S3::Bucket\n", /only part of the list/],
  ["aws", '{"TypeSummaries":[]}\n{"TypeSummaries":[\n', /saved:3: not valid JSON/],
  ["aws", Buffer.from(zipSync({ "a.json": Buffer.from("{}") })).subarray(0, 40), /not a whole zip/],
  ["aws", Buffer.from(zipSync({ "xl/workbook.xml": Buffer.from("<x/>") })), /holds no list/],
  ["azure", "/subscriptions/1/providers/Microsoft.Sql\tMicrosoft.Sql\tNone\tRegistered\t212\n", /only the number/],
  ["azure", "Microsoft.Sql\t212\n", /only the number/],
  ["azure", ["servers", "servers/databases"], /"servers" is not a key of azure/],
  ["gcp", { kind: "discovery#directoryList", items: [] }, /lists APIs and not their types/],
])("what is no whole list of %s is refused: %#", async (provider, content, cause) => {
  await expect(read(provider, content)).rejects.toThrow(cause);
});

test("markup is no part of a key, and only a hook or a module is no resource", async () => {
  const { keys, notices } = await read("aws", "AWS::S3::Bucket\n**AWS::SQS::Queue**\n<b>AWS::SNS::Topic</b>");
  expect([keys, notices]).toEqual([["AWS::S3::Bucket"], [expect.stringContaining("(2 such names)")]]);
  expect((await read("aws", [{ TypeName: "AWS::S3::Bucket", Type: "Resource" }])).keys).toEqual(["AWS::S3::Bucket"]);
});
