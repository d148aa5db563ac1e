import { expect, test } from "vitest";
import { zipOf } from "../scripts/loopback/aws.js";
import { errorReply, jsonReply } from "../scripts/loopback/wire.js";
import { coverage } from "../src/index.js";
import { sandbox } from "./support/sandbox.js";
import { rowOf, withClouds } from "./support/world.js";

const SCHEMAS = {
  "AWS::S3::Bucket": { handlers: { create: {} }, tagging: { taggable: false } },
  "AWS::SQS::Queue": { handlers: { list: {} } },
  "AWS::New::Listed": { handlers: { list: {} } },
  "AWS::New::Child": { handlers: { list: { handlerSchema: { required: ["Parent"] } } } },
  "AWS::New::Unlistable": { handlers: { create: {} } },
  "AWS::New::Silent": {},
};
const RUN = "coverage --provider aws --types types.txt --source public";

function withSchemas() {
  const body = zipOf(Object.keys(SCHEMAS), (name) => SCHEMAS[name]);
  const interfere = ({ route }) => (route === "schemaZip" ? { body } : undefined);
  return withClouds({ interfere, files: { "types.txt": "aws:s3:bucket" } });
}

test("--only ignores the uncovered keys for which a fact is false, from the source and from the cache alike", async () => {
  const { json, seen } = await withSchemas();
  const report = await json(`${RUN} --only listable,top-level`);
  expect(report[0].rows.filter((row) => row.ignored).map((row) => [row.upstream_key, row.reason])).toEqual([
    ["AWS::New::Child", "not top-level"],
    ["AWS::New::Unlistable", "not listable"],
  ]);
  expect(report[0]).toMatchObject({ summary: { percent: 25 }, narrowed: { only: ["listable", "top_level"] } });
  expect(rowOf(report, "AWS::S3::Bucket").facts).toMatchObject({ listable: false, taggable: false });
  expect(rowOf(report, "AWS::SQS::Queue").facts).toMatchObject({ listable: true, taggable: true });

  expect(await json(`${RUN} --only listable,top-level`)).toEqual(report);
  expect(seen("schemaZip")).toHaveLength(1);
});

test("a snapshot keeps the facts", async () => {
  const { disco, json } = await withSchemas();
  await disco("snapshot --provider aws --source public --out saved.json");
  const report = await json("coverage --types types.txt --upstream saved.json --only listable");
  expect(rowOf(report, "AWS::New::Unlistable")).toMatchObject({ ignored: true, facts: { creatable: true } });
});

test("ARM's facts pass through its SDK", async () => {
  const resourceTypes = [{ resourceType: "things", apiVersions: ["2026-01-01-preview"], capabilities: "SupportsTags" }];
  const page = jsonReply({ value: [{ namespace: "Brand.New", resourceTypes }] });
  const { json } = await withClouds({ interfere: ({ route }) => (route === "arm" ? page : undefined) });
  const report = await json("coverage --provider azure --source live");
  expect(rowOf(report, "Brand.New/things").facts).toEqual({ taggable: true, stable: false, top_level: true });
});

test("no fact is false while a version that might make it true is unread", async () => {
  const interfere = (seen) => (seen.url.pathname.endsWith("compute:v1") ? errorReply(seen, 403, "Denied") : undefined);
  const { json } = await withClouds({ interfere });
  const report = await json("coverage --provider gcp --types types.txt --only stable");
  const { facts, ignored } = rowOf(report, "compute.googleapis.com/PreviewThing");
  expect([facts, ignored]).toEqual([{ listable: true, top_level: true }, undefined]);
});

test("several regions give missing_in, which the cache keeps", async () => {
  const { disco, seen } = await withClouds();
  const run = () => disco(`${RUN} --region us-west-2,us-east-1 -o json`);
  const [first, again] = [await run(), await run()];
  const missingIn = (name) => rowOf(JSON.parse(first.stdout), name).missing_in;
  expect(["AWS::S3::Bucket", "AWS::SQS::Queue", "AWS::DeviceFarm::Project"].map(missingIn)).toEqual([
    undefined,
    ["us-west-2"],
    ["us-east-1"],
  ]);
  expect(first.stderr).toContain("a region lacks 1 covered key: AWS::SQS::Queue (us-west-2)");
  expect(again.stdout).toBe(first.stdout);
  expect(seen("schemaZip")).toHaveLength(2);
});

test("a fact that is known of no key leaves nothing out, and says so", async () => {
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  const [{ rows }] = await coverage({ provider: "azure", offline: true, only: ["listable"], onNotice });
  expect(rows.filter(({ reason }) => reason === "not listable")).toEqual([]);
  expect(notices).toEqual([expect.stringContaining("does not say which keys are listable")]);
});

test("a plugin gives facts, and every format says how its percentage was narrowed", async () => {
  const plugin = `export default {
    name: "toy", emits: () => [{ service: "a", discoType: "one" }], aliases: () => ({}), algorithmicKey: (name) => name,
    fetch: async () => [{ key: "one", service: "a" }, { key: "two", service: "a", facts: { deletable: false } }],
  };`;
  const config = "plugins: [./toy.mjs]\nproviders:\n  toy:\n    only: [deletable]\n";
  const { disco } = sandbox({ "toy.mjs": plugin, "disco.config.yaml": config });
  const formats = ["table", "markdown", "csv", "html", "badge"];
  const reports = await Promise.all(formats.map((format) => disco(`coverage --summary -o ${format}`)));
  for (const { stdout } of reports) expect(stdout).toMatch(/100(\.0)?\b[^]*only deletable|only deletable[^]*100/);
});

test("a retired AWS type does not pass offline", async () => {
  const { disco } = sandbox({ "types.txt": "AWS::OpsWorks::Stack" });
  expect((await disco("coverage --offline --types types.txt --check-strict")).code).toBe(1);
});
