import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { configJsonSchema } from "../scripts/config-schema.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { rowOf } from "./support/world.js";

const OFFLINE = "coverage --offline";
const declaredIn = (report) => report.flatMap(({ rows }) => rows.flatMap((row) => row.disco_type ?? []));

describe("names in any spelling", () => {
  const CASES = [
    ["aws", "AWS::S3::Bucket", "AWS::S3::Bucket", undefined],
    ["aws", "aws:s3:bucket", "AWS::S3::Bucket", undefined],
    ["aws", "aws_s3_bucket", "AWS::S3::Bucket", "matched by spelling"],
    ["aws", "AWS_SQS_QUEUES", "AWS::SQS::Queue", "matched by spelling"],
    ["aws", "secretsmanager/secrets", "AWS::SecretsManager::Secret", "matched by spelling"],
    ["aws", "ec2.vpcendpoint", "AWS::EC2::VPCEndpoint", "matched by spelling"],
    ["azure", "azurerm_sql_server_firewall_rule", "Microsoft.Sql/servers/firewallRules", "matched by spelling"],
    ["gcp", "google_compute_target_https_proxy", "compute.googleapis.com/TargetHttpsProxy", "matched by spelling"],
    ["gcp", "google_compute_target_http_proxy", "compute.googleapis.com/TargetHttpProxy", "matched by spelling"],
    ["gcp", "StorageBucket", "storage.googleapis.com/Bucket", "matched by spelling"],
  ];

  test("a synthetic type with no service takes the one in its name", async () => {
    const { json } = sandbox({ "aws.yaml": 'types: [{ disco_type: "aws:kms:grant", synthetic: true }]' });
    const [{ rows }] = await json(`${OFFLINE} --types aws.yaml --filter synthetic`);
    expect(rows).toMatchObject([{ service: "kms" }]);
  });

  test.each(CASES)("%s: %s", async (provider, input, key, reason) => {
    const [{ rows }] = await sandbox().json(`${OFFLINE} --provider ${provider} --types - --filter covered`, { input });
    expect(rows).toEqual([
      {
        provider,
        service: expect.not.stringContaining("unknown"),
        disco_type: input,
        upstream_key: key,
        bucket: "covered",
        reason,
        matched_by: reason && "spelling",
        facts: expect.any(Object),
      },
    ]);
  });

  test("nothing looser counts: not two keys, not an acronym's s, not an alias that misses", async () => {
    const manifest = {
      provider: "aws",
      types: ["aws_a_setting", "aws_ec_cluster", "aws_s3_bucket"],
      aliases: { aws_s3_bucket: "AWS::S3::Gone" },
    };
    const { json } = sandbox({
      "m.json": manifest,
      "keys.txt": "AWS::A::Setting\nAWS::A::Settings\nAWS::ECS::Cluster\nAWS::S3::Bucket",
    });
    const [{ rows }] = await json("coverage --types m.json --upstream keys.txt --filter covered,upstream-missing");
    expect(rows.map((row) => [row.bucket, row.service, row.upstream_key])).toEqual([
      ["upstream-missing", "s3", "AWS::S3::Gone"],
      ["upstream-missing", "unknown", undefined],
      ["upstream-missing", "unknown", undefined],
    ]);
  });

  test("one list may mix clouds, and names of none are reported and fail --check-strict", async () => {
    const { disco } = sandbox({
      "a.txt": "aws_s3_bucket\nrandom_id\n",
      "b.txt": "Microsoft.Sql/servers\n",
      "c.txt": "random_id",
    });
    const { code, stdout, stderr } = await disco(`${OFFLINE} --types a.txt --types b.txt --check-strict -o json`);
    expect([code, declaredIn(JSON.parse(stdout))]).toEqual([1, ["aws_s3_bucket", "Microsoft.Sql/servers"]]);
    expect(stderr).toMatch(/a.txt:2: 1 name of no known cloud.*random_id/);
    expectRefusal(await disco(`${OFFLINE} --types c.txt`), /cannot tell the cloud of random_id/);
  });
});

test("disco's own JSON, read back, gives the same report", async () => {
  const { disco, write } = sandbox({ "a.txt": "aws_s3_bucket\naws_nothing\naws:x:y" });
  for (const flags of ["", " --types a.txt"]) {
    const { stdout } = await disco(`${OFFLINE} -o json${flags}`);
    write("report.json", stdout);
    expect(
      (await disco(`${OFFLINE} -o json --types report.json --filter covered,synthetic,upstream-missing`)).stdout,
    ).toBe((await disco(`${OFFLINE} -o json --filter covered,synthetic,upstream-missing${flags}`)).stdout);
  }
});

describe("the config", () => {
  const config = `providers:
  aws:
    source: bundled
    types:
      - __proto__
      - { file: lists/supported.txt }
      - { files: "src/**/*.py", pattern: "cfn_type = '(.+?)'" }
    aliases:
      __proto__: AWS::SNS::Topic
      aws_retired: AWS::Old::Thing
    ignore:
      - { pattern: "AWS::EC2::*", reason: too many }
      - { pattern: "AWS::Nope::*", reason: long gone }
      - { pattern: "AWS::S3::Bucket", reason: was hard }
`;
  const files = {
    "disco.config.yaml": config,
    "lists/supported.txt": "aws_s3_bucket\n",
    "src/deep/queue.py": "class Queue:\n    cfn_type = 'AWS::SQS::Queue'\n",
  };

  test("is found from below, with paths relative to it, and names the providers and the source", async () => {
    const report = await sandbox(files).json("coverage", { folder: "src/deep" });
    expect(report).toMatchObject([
      { provider: "aws", source: "bundled", summary: { covered: 3, upstream_missing: 0 } },
    ]);
    expect(rowOf(report, "AWS::EC2::VPC")).toMatchObject({ ignored: true, reason: "too many" });
  });

  test("gets a notice for each rule and alias that has rotted", async () => {
    expect((await sandbox(files).disco("coverage -o json")).stderr.trim().split("\n")).toEqual([
      'disco.config.yaml:13: the ignore rule "AWS::Nope::*" matches nothing',
      'disco.config.yaml:14: the ignore rule "AWS::S3::Bucket" matches only covered keys',
      'disco.config.yaml:10: an alias for "aws_retired", which is not declared',
    ]);
  });

  test("gets a notice if it is empty", async () => {
    expect((await sandbox({ "disco.config.yaml": "" }).disco("providers")).stderr).toContain("names no provider");
  });

  test("gives way to flags", async () => {
    const { disco, json } = sandbox(files);
    expect(declaredIn(await json("coverage --types -", { input: "aws_kms_key" }))).toEqual(["aws_kms_key"]);
    expect((await json(`${OFFLINE} --provider gcp`)).map(({ provider }) => provider)).toEqual(["gcp"]);
    expectRefusal(await disco("coverage --source public"), /cannot reach/);
  });

  test("with no types keeps the catalogue, and can take back a built-in rule", async () => {
    const gcp = {
      aliases: { "gcp:compute:image": "compute.googleapis.com/Zone" },
      ignore: [{ pattern: "!run*/Operation", reason: "we list them" }],
    };
    const report = await sandbox({ "disco.config.json": { providers: { gcp } } }).json(OFFLINE);
    expect(rowOf(report, "gcp:compute:image").upstream_key).toBe("compute.googleapis.com/Zone");
    expect(rowOf(report, "gcp:dns:record-set").bucket).toBe("covered");
    expect(["run", "spanner"].map((api) => rowOf(report, `${api}.googleapis.com/Operation`).ignored)).toEqual([
      undefined,
      true,
    ]);
  });

  test.each([
    ["provders: {}", /disco.config.yaml:1: unknown key "provders"\nhint: Did you mean providers/],
    ["providers:\n  awz: {}", /disco.config.yaml:2: unknown provider "awz"/],
    ["providers:\n  aws:\n    types: [{ files: '*.go', pattern: x }]", /:3: no file matches/],
    ["providers:\n  aws:\n    types: [{ files: '*.yaml', pattern: '(' }]", /:3: Invalid regular expression/],
    ["providers:\n  aws:\n    types: [{ files: '*.yaml', pattern: '^q(.)' }]", /finds no name in 1 file/],
  ])("is refused: %s", async (content, cause) => {
    expectRefusal(await sandbox({ "disco.config.yaml": content }).disco(OFFLINE), cause);
  });

  test("has a published JSON Schema that is current", () => {
    expect(readFileSync("config.schema.json", "utf8")).toBe(configJsonSchema());
  });
});

describe("plugins", () => {
  test("the Kubernetes example works", async () => {
    const { stdout } = await sandbox().disco([
      "coverage",
      "--config",
      resolve("examples/kubernetes/disco.config.yaml"),
      "--check-strict",
      "-o",
      "json",
    ]);
    expect(JSON.parse(stdout)).toMatchObject([
      { provider: "kubernetes", summary: { covered: 5, uncovered: 6, ignored: 1, percent: 50 } },
    ]);
  });

  const plugin = (changes) =>
    `export default { name: "x", fetch: async () => [], emits: () => [], aliases: () => ({}), algorithmicKey: String, ${changes} }`;

  test.each([
    ["export const a = 1", /plugin .\/p.mjs: its default export is not a Provider/],
    ["throw new Error('broken on load')", /plugin .\/p.mjs: broken on load/],
    [plugin("fetch: 1"), /plugin .\/p.mjs: fetch: expected a function/],
    [plugin("emits: () => [{ name: 'a' }]"), /plugin .\/p.mjs: emits\(\).0.service/],
    [plugin("name: 'aws'"), /plugin .\/p.mjs: .*already registered/],
    [plugin(""), /x: .*empty list/],
    [plugin("fetch: async () => ['key']"), /x: .*not a list of \{ key, service \}/],
  ])("are refused: %s", async (source, cause) => {
    expectRefusal(
      await sandbox({ "disco.config.yaml": "plugins: [./p.mjs]", "p.mjs": source }).disco("coverage --provider x"),
      cause,
    );
  });
});
