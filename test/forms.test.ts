import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { indexByKey } from "../src/matrix/keys.js";
import { get } from "../src/matrix/registry.js";
import { resolver } from "../src/matrix/resolve.js";
import { cloudOf, isCloudName } from "../src/lists/names.js";
import { readFile, readFiles } from "./support/reading.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";

const empty = (paths) => Object.fromEntries(paths.split(" ").map((path) => [path, ""]));

// prettier-ignore
describe("files that are named for types", () => {
  test.each([
    ["d", "d/s3-bucket.go d/s3-bucket_test.go d/s3-bucket_mock_test.go d/asg.go d/README.md d/index.md d/.keep", "asg s3-bucket"],
    ["d", "d/table_aws_a.go d/table_aws_b.go d/plugin.go d/multi_region.go d/service.go d/errors.go", "aws_a aws_b"],
    ["d", "d/r/s3_bucket.html.markdown d/d/ami.html.markdown d/guides/upgrading.md d/index.html.markdown", "s3_bucket"],
    ["d", "d/resource_google_a.go d/data_source_google_b.go d/resource_google_a_sweeper.go", "google_a"],
    ["d", "d/aws_a/index.md d/aws_a/queries.md d/aws_b/README.md", "aws_a aws_b"],
    ["d", "d/s3/bucket.py d/s3/__init__.py d/tests/helper.py d/sqs/test_queue.py", "s3/bucket"],
    ["d", "d/aws-s3-bucket.json d/aws.ec2", "aws-s3-bucket aws.ec2"],
    ["d", "d/aws_a_data_source.md d/aws_web_test.md d/aws_b.md d/aws_b_test.md", "aws_a_data_source aws_b aws_web_test"],
    ["d", "d/table_aws_a_data_source.go d/aws_b_data_source.go d/aws_web_test.go", "aws_a_data_source"],
    ["d/*.md", "d/aws_a.md d/aws_b.txt", "aws_a"],
    ["d/**/*.yaml", "d/s3.aws.upbound.io_buckets.yaml d/kustomization.yaml d/x/apiextensions.k8s.io_v1_customresourcedefinition_sqlusers.sql.cnrm.cloud.google.com.yaml", "s3.aws.upbound.io_buckets sqlusers.sql.cnrm.cloud.google.com"],
  ])("%s of %s", async (path, paths, names) => {
    expect((await readFiles(empty(paths), path)).names).toEqual(names.split(" "));
  });

  test("are counted, placed, and kept from being overwritten", async () => {
    const { notices, types, files } = await readFiles(empty("d/aws_a.md d/README.md"), "d");
    expect(notices).toEqual(['d: 1 name; left out: 1 among tests, READMEs and the like ("README.md")']);
    expect(basename(types[0].where())).toBe("aws_a.md");
    expect(files.map((path) => basename(path))).toEqual(["d", "README.md", "aws_a.md"]);
  });

  test("may come as a listing", async () => {
    expect((await readFile("a.txt", "./docs/aws_a.md\n./docs/README.md\n./docs/aws_b.md\n")).names).toEqual(["aws_a", "aws_b"]);
  });
});

const managed = (type) => ({ mode: "managed", type });

// prettier-ignore
test.each([
  ["a plan", "a.json", { format_version: "1.2", terraform_version: "1.9.0", planned_values: { root_module: { child_modules: [{ resources: [managed("aws_a"), { mode: "data", type: "aws_z" }] }] } }, resource_changes: [{ ...managed("aws_b"), change: { actions: ["delete", "create"] } }, { ...managed("aws_y"), change: { actions: ["delete"] } }] }, "aws_a aws_b"],
  ["a shown state", "a.json", { format_version: "1.0", terraform_version: "1.9.0", values: { root_module: { resources: [managed("aws_a")] } } }, "aws_a"],
  ["an old state", "a.tfstate", { version: 3, terraform_version: "0.11.0", modules: [{ resources: { "aws_a.x": { type: "aws_a" }, "data.aws_z.x": { type: "aws_z" } } }] }, "aws_a"],
  ["the addresses in a state", "a.txt", "aws_a.main\nmodule.net.aws_b.this[0]\ndata.aws_z.current\n", "aws_a aws_b"],
  ["a stack", "a.template", "Parameters:\n  P: { Type: AWS::EC2::VPC::Id }\nResources:\n  A:\n    Type: AWS::A::A\n    Properties: { X: !GetAtt [B, Arn] }\n  Fn::ForEach::B:\n    - N\n    - [1]\n    - B${N}: { Type: AWS::B::B }\n", "AWS::A::A AWS::B::B"],
  ["a deployment", "a.json", { contentVersion: "1.0.0.0", parameters: { p: { type: "string" } }, resources: [{ type: "Microsoft.A/as", resources: [{ type: "bs" }, { type: "Microsoft.C/cs" }] }] }, "Microsoft.A/as Microsoft.A/as/bs Microsoft.C/cs"],
  ["a package's schema", "a.json", { name: "aws", provider: {}, types: { "aws:a/Z:Z": {} }, functions: { "aws:a/getA:getA": {} }, resources: { "aws:a/a:A": {} } }, "aws:a/a:A"],
  ["definitions", "a.yaml", ["as", "bs"].map((kind) => `kind: CustomResourceDefinition\nmetadata: { name: ${kind}.a.aws.upbound.io }\n`).join("---\n"), "as.a.aws.upbound.io bs.a.aws.upbound.io"],
  ["kubectl's table", "a.txt", "NAME                    CREATED AT\nas.a.services.k8s.aws   2025-01-01T00:00:00Z\n", "as.a.services.k8s.aws"],
])("reads %s", async (_, file, content, names) => {
  expect((await readFile(file, content)).names).toEqual(names.split(" "));
});

test.each([
  ["aws:ec2/securityGroup:SecurityGroup", "AWS::EC2::SecurityGroup"],
  ["google-native:compute/v1:Disk", "compute.googleapis.com/Disk"],
  ["azure-native:network/v20230101:VirtualNetwork", "Microsoft.Network/virtualNetworks"],
  ["azure:storage/account:Account", "Microsoft.Storage/storageAccounts"],
  ["policies.iam.aws.m.upbound.io", "AWS::IAM::Policy"],
  ["sqs.services.k8s.aws_queues", "AWS::SQS::Queue"],
  ["computedisks.compute.cnrm.cloud.google.com", "compute.googleapis.com/Disk"],
  ["virtualnetworks.network.azure.com", "Microsoft.Network/virtualNetworks"],
  ["Microsoft.Sql/servers@2023-05-01-preview", "Microsoft.Sql/servers"],
])("%s is spelt like %s", (name, key) => {
  expect(isCloudName(name)).toBe(true);
  const resolveKey = resolver(get(cloudOf(name)), indexByKey([{ key, service: "" }]));
  expect(resolveKey(name)).toEqual({ key, rule: "spelling", found: true });
});

test("hosts and API groups are no names", () => {
  expect(["portal.azure.com", "s3.aws.upbound.io", "s3.aws.upbound.io/v1beta1"].filter(isCloudName)).toEqual([]);
});

describe("the command", () => {
  const declared = (report) =>
    report.flatMap(({ provider, rows }) =>
      rows.flatMap((row) => (row.disco_type ? `${provider} ${row.disco_type}` : [])),
    );

  test("reads the same names from a config as from its flags", async () => {
    const page =
      "## Now\n\n| Was | Is |\n|-|-|\n| a-b | sqs-queue |\n| c-d | gcp_disk |\n\n## Then\n\n| Was | Is |\n|-|-|\n| e-f | g-h |\n";
    const { json, write } = sandbox({ "a.md": page, "r/kms-key.go": "" });
    const flagged = await json("coverage --offline --provider aws --types a.md --column is --section now");
    expect(declared(flagged)).toEqual(["aws sqs-queue"]);
    write(
      "disco.config.yaml",
      "providers:\n  aws:\n    types: [{ file: a.md, column: is, section: now }, { files: r/*.go }]",
    );
    expect(declared(await json("coverage --offline"))).toEqual(["aws kms-key", "aws sqs-queue"]);
  });

  test("does not let the catalogue stand in for a list", async () => {
    const { disco } = sandbox({
      "a.txt": "aws_s3_bucket",
      "disco.config.yaml": "providers: { gcp: { source: bundled } }",
    });
    expectRefusal(await disco("coverage --offline --types a.txt --provider aws,gcp"), /no names for gcp/);
  });

  test("ends a pattern that backtracks", async () => {
    const { disco } = sandbox({
      "m.yaml": "types: [{ files: a.txt, pattern: '^(x+)+$' }]",
      "a.txt": `${"x".repeat(80)}!`,
    });
    expectRefusal(
      await disco("coverage --offline --types m.yaml --timeout 300ms"),
      /m.yaml:1: the pattern .* --timeout/,
    );
  });

  test("tells of stale entries, and of only ten of a kind", async () => {
    const aliases = Object.fromEntries(Array.from({ length: 25 }, (_, index) => [`old${index}`, "AWS::A::A"]));
    const manifest = {
      types: ["aws_s3_bucket", "aws_odd"],
      aliases,
      pending: ["aws_s3_bucket", "aws_odd", "aws_gone"],
      unlisted: { aws_left: "no key" },
      synthetic: [{ pattern: "*_metric", reason: "a series" }],
    };
    const { stderr } = await sandbox({ "m.json": manifest }).disco("coverage --offline --types m.json -o json");
    expect(
      stderr.split("\n").filter((line) => line.startsWith("m.json:1: ") && !line.includes('alias for "old')),
    ).toEqual([
      'm.json:1: the synthetic rule "*_metric" matches nothing',
      "m.json:1: and 15 more aliases for names that are not declared",
      'm.json:1: an unlisted entry for "aws_left", which is not declared',
      'm.json:1: the pending entry for "aws_s3_bucket" is no longer needed: it is not upstream-missing now',
      'm.json:1: the pending entry for "aws_gone" is no longer needed: it is not declared',
    ]);
  });

  test("opens a config and a manifest of version 0.1, whole", async () => {
    const folder = resolve("fixtures/config-v0.1");
    const args = [
      "coverage",
      "--config",
      `${folder}/disco.config.yaml`,
      "--upstream",
      `${folder}/keys.txt`,
      "-o",
      "json",
    ];
    const [{ rows }] = JSON.parse((await sandbox().disco(args)).stdout);
    const lines = rows.map(
      (row) =>
        `${[row.bucket, row.service, row.disco_type, row.upstream_key, row.reason].map((cell) => cell ?? "-").join(" | ")}\n`,
    );
    expect(lines.join("")).toBe(readFileSync(`${folder}/rows.txt`, "utf8"));
  });

  test("opens the config that 0.2's init wrote, and a manifest that its suggest added to, whole", async () => {
    const folder = resolve("fixtures/config-v0.2");
    const flags = "coverage --offline --check-strict --filter covered,synthetic,upstream-missing -o json".split(" ");
    const lines = [];
    for (const args of [
      ["--config", `${folder}/disco.config.yaml`],
      ["--types", `${folder}/manifest.yaml`],
    ]) {
      const { code, stdout } = await sandbox().disco([...flags, ...args]);
      expect(code).toBe(0);
      for (const row of JSON.parse(stdout).flatMap(({ rows }) => rows))
        lines.push([row.bucket, row.disco_type, row.upstream_key ?? "-", row.pending ? "pending" : "-"].join(" | "));
    }
    expect(`${lines.join("\n")}\n`).toBe(readFileSync(`${folder}/rows.txt`, "utf8"));
  });
});
