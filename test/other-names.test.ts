import { expect, test } from "vitest";
import { inventoryNames } from "../providers/gcp/other-names.js";
import "../providers/index.js";
import { foldedKeys, foldKey } from "../src/matrix/keys.js";
import { get } from "../src/matrix/registry.js";
import { bundledListing } from "../src/upstream/bundled.js";
import { sandbox } from "./support/sandbox.js";
import { rowOf } from "./support/world.js";

const SINK = "logging.googleapis.com/Sink";
const LOG_SINK = "logging.googleapis.com/LogSink";

/** A Discovery document, from each collection to the schema that its `get` returns. */
function documentOf(name, schemas) {
  const collections = Object.entries(schemas).map(([at, $ref]) => [at, { methods: { get: { response: { $ref } } } }]);
  return { kind: "discovery#restDescription", name, version: "v1", resources: Object.fromEntries(collections) };
}

test.each([
  ["logging", "LogSink", ["LogSink"]],
  ["aiplatform", "GoogleCloudAiplatformV1beta1TensorboardRun", ["TensorboardRun"]],
  ["serviceusage", "V1Beta1QuotaLimit", ["QuotaLimit"]],
  ["healthcare", "Hl7V2Store", ["Hl7V2Store"]],
  ["apigateway", "ApigatewayApiConfig", ["ApigatewayApiConfig", "ApiConfig"]],
  ["run", "GoogleLongrunningOperation", []],
  ["run", "GetThingResponse", []],
])("%s's schema %s gives %j", (api, schema, kinds) => {
  expect(inventoryNames(api, schema)).toEqual(kinds.map((kind) => `${api}.googleapis.com/${kind}`));
});

test("each bundled other name belongs to one bundled key, and is no key itself", async () => {
  const keys = foldedKeys((await bundledListing(get("gcp"))).types);
  const table = get("gcp").otherNames();
  const names = Object.values(table).flat().map(foldKey);
  expect(Object.keys(table).filter((key) => !keys.has(foldKey(key)))).toEqual([]);
  expect(names.filter((name) => keys.has(name))).toEqual([]);
  expect(new Set(names).size).toBe(names.length);
});

test.each([["--offline"], ["--upstream keys.txt"]])("an other name stands for its key under %s", async (source) => {
  const manifest = {
    provider: "gcp",
    types: [LOG_SINK, "gcp:logging:log-sink", "logging_log_sinks", "my_sink"],
    aliases: { my_sink: LOG_SINK },
    ignore: [{ pattern: "logging.googleapis.com/LogView", reason: "not wanted" }],
  };
  const box = sandbox({ "m.json": manifest, "keys.txt": `${SINK}\nlogging.googleapis.com/View\n` });
  const { code, stdout, stderr } = await box.disco(`coverage --types m.json ${source} --check-strict -o json`);
  const report = JSON.parse(stdout);
  expect(manifest.types.map((name) => rowOf(report, name).upstream_key)).toEqual([SINK, SINK, SINK, SINK]);
  expect(rowOf(report, "logging.googleapis.com/View").ignored).toBe(true);
  expect(stderr).not.toContain("matches nothing");
  expect(code).toBe(0);

  const explained = await box.disco(`explain my_sink --types m.json ${source}`);
  expect(explained.stdout).toMatch(/^ +key +logging.googleapis.com\/Sink$/m);
  const key = await box.disco(`explain logging.googleapis.com/LogView --types m.json ${source}`);
  expect(key.stdout).toMatch(/^logging.googleapis.com\/View\n[^]*not wanted/);
});

test("Discovery gives the other names of a type that is newer than the bundled data, and a snapshot keeps them", async () => {
  const names = ["novel.googleapis.com/GadgetPart", "novel.googleapis.com/Shared"];
  const schemas = { parts: "GoogleCloudNovelV1GadgetPart", lefts: "Shared", rights: "Shared" };
  const box = sandbox({ "t.txt": names.join("\n"), "doc.json": documentOf("novel", schemas) });
  await box.disco("snapshot --types t.txt --upstream doc.json --out snapshot.json");
  for (const file of ["doc.json", "snapshot.json"]) {
    const report = await box.json(`coverage --types t.txt --upstream ${file}`);
    expect(rowOf(report, names[0])).toMatchObject({ bucket: "covered", upstream_key: "novel.googleapis.com/Part" });
    expect(rowOf(report, names[1]).bucket).toBe("upstream-missing");
  }
});

test("a key that Google removes is missed, though another collection returns its schema", async () => {
  const document = documentOf("compute", { regionDisks: "Disk" });
  const box = sandbox({ "t.txt": "compute.googleapis.com/Disk", "doc.json": document });
  expect((await box.disco("coverage --types t.txt --upstream doc.json --check-strict")).code).toBe(1);
});
