import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENABLED_SUBSCRIPTION } from "../scripts/loopback/azure.js";
import { errorReply } from "../scripts/loopback/wire.js";
import { parseJson } from "../src/files/json.js";
import { decode } from "../src/files/text.js";
import { fromStored, toStored } from "../src/upstream/listing.js";
import { formatSnapshot } from "../src/snapshot/format.js";
import { parseSnapshot } from "../src/snapshot/parse.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { keysOf, replaceAwsKey, withClouds } from "./support/world.js";

const SNAPSHOT = "snapshot --types types.txt --out base.json";
const DRIFT = "drift --types types.txt --baseline base.json";
const QUIET = { added: [], removed: [], broken: [] };

/** Clouds, and a baseline of them that dates from long ago. */
async function withBaseline(flags = "--provider aws", options = {}) {
  const box = await withClouds(options);
  expect((await box.disco(`${SNAPSHOT} ${flags}`.trim())).code).toBe(0);
  box.write("base.json", box.read("base.json").replace(/"changed": ".*"/g, '"changed": "2020-01-01"'));
  box.clouds.requests.length = 0;
  return { ...box, baseline: box.read("base.json"), drift: `${DRIFT} ${/--provider \S+/.exec(flags) ?? ""}`.trim() };
}

const alphaDown = (seen) => (seen.url.pathname.endsWith("alpha") ? errorReply(seen, 403, "Forbidden") : undefined);

describe("snapshot", () => {
  test("gives the live run's rows, no drift, and the same bytes for the same keys", async () => {
    const { disco, json, read, world, baseline } = await withBaseline("");
    const rows = async (flags) => (await json(`coverage --types types.txt ${flags}`)).map((matrix) => matrix.rows);
    expect(await rows("--upstream base.json")).toEqual(await rows("--source live"));

    world.aws["us-east-1"] = world.aws["us-east-1"].map((key) => key.toUpperCase()).reverse();
    expect(await disco(`${DRIFT} --update --fail-on added,removed`)).toMatchObject({ code: 0, stdout: "No change.\n" });
    expect((await disco(SNAPSHOT)).stderr).toContain("base.json is up to date");
    expect(read("base.json")).toBe(baseline);
  });

  test("dates only the provider whose keys changed", async () => {
    const { disco, read, world } = await withBaseline("");
    world.arm.push("Microsoft.New/things");
    await disco(SNAPSHOT);
    const { providers } = JSON.parse(read("base.json"));
    expect(Object.keys(providers).filter((name) => providers[name].changed !== "2020-01-01")).toEqual(["azure"]);
  });

  test.each([
    ["a newer version", { format: "disco-snapshot", version: 3 }, /version 3 is newer than version 2/],
    ["another file", { name: "my-package" }, /not a disco snapshot/],
    ["a file cut short", '{"format": "disco-snapshot",', /base.json:1: not valid JSON/],
  ])("refuses %s, and leaves it alone", async (_, content, cause) => {
    const { disco, read } = sandbox({ "base.json": content });
    const before = read("base.json");
    for (const command of ["snapshot --offline --out", "drift --update --baseline"]) {
      expectRefusal(await disco(`${command} base.json`), cause);
    }
    expect(read("base.json")).toBe(before);
  });

  test("of format version 1 opens whole", async () => {
    const bytes = readFileSync("fixtures/snapshot-v1.json");
    expect(JSON.parse(formatSnapshot(parseSnapshot(parseJson(await decode(bytes, "v1")))))).toEqual({
      ...JSON.parse(bytes),
      version: 2,
    });
    const report = await sandbox({ "v1.json": bytes }).json(
      "coverage --upstream v1.json --provider aws --filter covered",
    );
    expect(keysOf(report[0])).toEqual(["AWS::S3::Bucket", "AWS::SQS::Queue"]);
  });

  test("of format version 2 opens whole, and is written back byte for byte", async () => {
    const bytes = readFileSync("fixtures/snapshot-v2.json");
    const lists = [...parseSnapshot(parseJson(await decode(bytes, "v2")))];
    const again = lists.map(([name, list]) => [name, toStored(fromStored(list), list.changed)]);
    expect(formatSnapshot(new Map(again))).toBe(bytes.toString());
  });

  test("of the bundled data holds its facts, and no other holds stand-ins", async () => {
    const { disco } = sandbox({
      "keys.txt": "AWS::S3::Bucket",
      "only.yaml": "providers: { aws: { only: [listable] } }",
    });
    const stored = async (flags) => (await disco(`snapshot --provider aws --out - ${flags}`)).stdout;
    expect(await stored("--offline")).toMatch(/{"key":"AWS::S3::Bucket","facts":{.*"taggable":true/);
    expect(JSON.parse(await stored("--upstream keys.txt --config only.yaml")).providers.aws.services).toEqual({
      s3: ["AWS::S3::Bucket"],
    });
  });

  test("gives back the types that were stored", async () => {
    const text = fc.oneof(fc.string({ minLength: 1, unit: "grapheme" }), fc.constantFrom("__proto__", "constructor"));
    const lists = fc.uniqueArray(fc.record({ key: text, service: text }), {
      minLength: 1,
      selector: ({ key }) => key.toLowerCase(),
    });
    await fc.assert(
      fc.asyncProperty(text, lists, async (name, types) => {
        const stored = toStored({ source: "live", origin: "a test", types, partlyRead: new Map() }, "2020-01-01");
        const file = await decode(Buffer.from(formatSnapshot(new Map([[name, stored]]))), "file");
        const pairs = (list) => list.map(({ key, service }) => `${key} ${service}`).sort();
        expect(pairs(fromStored(parseSnapshot(parseJson(file)).get(name)).types)).toEqual(pairs(types));
      }),
    );
  });
});

describe("drift", () => {
  test("reports what came and went, and fails on what --fail-on names", async () => {
    const { disco, json, world, drift, read, baseline } = await withBaseline();
    replaceAwsKey(world, "Alexa::ASK::Skill", "AWS::New::Thing");
    expect(await json(drift)).toEqual([
      { provider: "aws", added: ["AWS::New::Thing"], removed: ["Alexa::ASK::Skill"], broken: [] },
    ]);
    const kinds = ["broken", "added", "removed", "none"];
    const results = await Promise.all(kinds.map((kind) => disco(`${drift} --fail-on ${kind}`)));
    expect(results.map(({ code }) => code)).toEqual([0, 1, 1, 0]);
    expect(read("base.json")).toBe(baseline);
  });

  test("fails each night on a renamed type, until its owner pastes the alias", async () => {
    const env = { DISCO_TODAY: "2026-03-01" };
    const { disco, json, world, drift, read, write } = await withBaseline("--provider aws", { env });
    replaceAwsKey(world, "AWS::SQS::Queue", "AWS::SQSV2::Queue");
    const first = await disco(`${drift} --update`);
    expect(first.code).toBe(1);
    expect(first.stdout).toMatchInlineSnapshot(`
      "PROVIDER  SERVICE  CHANGE  UPSTREAM KEY     NOTE
      aws       sqs      broken  AWS::SQS::Queue  aws:sqs:queue; renamed to AWS::SQSV2::Queue; new on 2026-03-01

      To follow the renames, add to the manifest for aws:
      aliases:
        "aws:sqs:queue": "AWS::SQSV2::Queue"
      "
    `);

    // Neither a second update nor a new snapshot silences it.
    const updated = read("base.json");
    expect((await disco(`${drift} --update`)).code).toBe(1);
    await disco(`${SNAPSHOT} --provider aws`);
    expect(read("base.json")).toBe(updated);
    expect((await json(drift))[0].broken).toEqual([
      {
        disco_type: "aws:sqs:queue",
        upstream_key: "AWS::SQS::Queue",
        renamed_to: "AWS::SQSV2::Queue",
        since: "2026-03-01",
      },
    ]);

    write("mended.yaml", `provider: aws\n${first.stdout.slice(first.stdout.indexOf("aliases:"))}`);
    expect(await disco(`${drift} --types mended.yaml --update`)).toMatchObject({ code: 0, stdout: "No change.\n" });
    expect(read("base.json")).not.toContain("AWS::SQS::Queue");
  });

  test("breaks a name that matched by spelling, and offers no unrelated key as its rename", async () => {
    const { json, world, drift } = await withBaseline("--provider aws", { files: { "types.txt": "aws_s3_bucket" } });
    replaceAwsKey(world, "AWS::S3::Bucket", "AWS::S3::AccessGrant");
    expect((await json(drift))[0].broken).toEqual([{ disco_type: "aws_s3_bucket", upstream_key: "AWS::S3::Bucket" }]);
  });

  test("fails on no ignored key", async () => {
    const { disco, world, drift } = await withBaseline("--provider azure");
    world.arm.push("Microsoft.Sql/operations");
    const { code, stdout } = await disco(`${drift} --fail-on added`);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Microsoft.Sql\/operations +ignored/)]);
  });

  test("keeps the providers that it did not read", async () => {
    const { disco, read, world, baseline } = await withBaseline("");
    world.aws["us-east-1"].push("AWS::New::Thing");
    world.arm.push("Microsoft.New/things");
    await disco(`${DRIFT} --provider aws --update`);
    const [before, after] = [baseline, read("base.json")].map((text) => JSON.parse(text).providers);
    expect(after).toEqual({ ...before, aws: expect.anything() });
    expect(after.aws.services.new).toEqual(["AWS::New::Thing"]);
  });

  test("takes an outage for no drift, and stores nothing", async () => {
    const { disco, read, world, baseline } = await withBaseline("");
    world.aws["us-east-1"].push("AWS::New::Thing");
    world.interfere = (seen) => (seen.route === "arm" && seen.page > 0 ? errorReply(seen, 500, "Down") : undefined);
    expectRefusal(await disco(`${DRIFT} --update`), /azure: .*500/);
    expect(read("base.json")).toBe(baseline);
  });
});

describe("like is compared with like", () => {
  test("the baseline decides the source and the regions", async () => {
    const { json, clouds } = await withBaseline("--source public --region us-west-2,us-east-1");
    expect(await json(DRIFT)).toEqual(["aws", "azure", "gcp"].map((provider) => ({ provider, ...QUIET })));
    expect(new Set(clouds.requests.map(({ route }) => route))).toEqual(
      new Set(["schemaZip", "bicepIndex", "directory", "document"]),
    );
  });

  test("and the subscription, whatever the environment names", async () => {
    const { disco, seen, drift } = await withBaseline("--provider azure");
    expect((await disco(drift, { env: { AZURE_SUBSCRIPTION_ID: ENABLED_SUBSCRIPTION } })).code).toBe(0);
    expect(seen("arm")[0].url.pathname).toBe("/providers");
  });

  test.each([
    ["--source public", /source is live, and the flags ask for public/],
    ["--offline", /source is live, and the flags ask for bundled/],
    ["--region us-west-2", /regions are us-east-1/],
    [`--subscription ${ENABLED_SUBSCRIPTION}`, /baseline's subscription is none/],
    ["--all-services", /narrower scope/],
  ])("%s contradicts it", async (flag, cause) => {
    expectRefusal(await (await withBaseline("")).disco(`${DRIFT} ${flag}`), cause);
  });

  test("a live baseline with no credentials is exit 2, and no comparison with the public source", async () => {
    const { disco, drift, seen } = await withBaseline("--provider azure");
    expectRefusal(await disco(drift, { env: { AZURE_CLIENT_SECRET: "" } }), /no usable credentials/);
    expect(seen("bicepIndex")).toEqual([]);
  });

  test("an API that a new type brings into scope is no drift, and is watched from then on", async () => {
    const { json, write, world, drift } = await withBaseline("--provider gcp");
    write("types.txt", "gcp:compute:disk\ngcp:storage:bucket");
    expect(await json(`${drift} --update`)).toMatchObject([QUIET]);
    world.gcp["storage:v1"] = ["buckets", "folders"];
    expect((await json(drift))[0].added).toEqual(["storage.googleapis.com/Folder"]);
  });

  test("under --all-services a new API is drift", async () => {
    const { json, world, drift } = await withBaseline("--provider gcp --all-services");
    world.gcp["novel:v1"] = ["things"];
    expect((await json(drift))[0].added).toEqual(["novel.googleapis.com/Thing"]);
  });

  test("a partly read API loses nothing", async () => {
    const { disco, json, world, drift, read, baseline } = await withBaseline("--provider gcp");
    world.interfere = alphaDown;
    expect(await json(`${drift} --update`)).toMatchObject([QUIET]);
    await disco(`${SNAPSHOT} --provider gcp`);
    expect(read("base.json")).toBe(baseline);
  });

  test("and gains nothing on its return, though it does the night after", async () => {
    const { json, world, drift } = await withBaseline("--provider gcp", { interfere: alphaDown });
    world.interfere = undefined;
    expect(await json(`${drift} --update`)).toMatchObject([QUIET]);
    world.gcp["compute:v1"] = [...world.gcp["compute:v1"], "routers"];
    expect((await json(drift))[0].added).toEqual(["compute.googleapis.com/Router"]);
  });
});
