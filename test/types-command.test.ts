import { describe, expect, test } from "vitest";
import { table } from "./support/reading.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";

const README = `# Acme

## Types

- [x] aws_s3_bucket
- [ ] aws_sqs_queue

It is like \`aws_sns_topic\`.
`;
const configWith = (...entries) => ({ providers: { aws: { source: "bundled", types: entries } } });
const declaredIn = (names) => names.flatMap(({ name, declared }) => (declared ? name : []));

describe("disco types", () => {
  test("gives each name its line and the rule that decided", async () => {
    const place = { provider: "aws", file: "README.md" };
    expect(await sandbox({ "README.md": README }).json("types --types README.md")).toEqual([
      { name: "aws_s3_bucket", ...place, line: 5, declared: true, rule: "prefixed-names" },
      { name: "aws_sqs_queue", ...place, line: 6, declared: false, rule: "unticked-box" },
      { name: "aws_sns_topic", ...place, line: 8, declared: false, rule: "mention" },
    ]);
  });

  test("ends with a selector that can be pasted", async () => {
    const { disco, json, write } = sandbox({ "README.md": README });
    const { stdout } = await disco("types --types README.md");
    write("pasted.yaml", stdout.slice(stdout.indexOf("\ntypes:")));
    expect((await json("types --types pasted.yaml"))[0]).toMatchObject({ name: "aws_s3_bucket", rule: "selected" });
  });

  test("shows what a list held though it declares nothing, and exits 2", async () => {
    const { code, stdout, stderr } = await sandbox({ "a.md": "- [ ] aws_vpc\n" }).disco("types --types a.md");
    expect([code, stdout, stderr]).toEqual([
      2,
      expect.stringMatching(/unticked-box/),
      expect.stringMatching(/no type/),
    ]);
  });

  test("gives each resource of a template its own line", async () => {
    const resources = ["Queue", "QueuePolicy", "Queue"].map((kind, at) => `  R${at}:\n    Type: AWS::SQS::${kind}\n`);
    const names = await sandbox({ "a.yaml": `Resources:\n${resources.join("")}` }).json("types --types a.yaml");
    expect(names.map(({ line }) => line)).toEqual([3, 5, 7]);
  });

  test("finds names in source code with --pattern", async () => {
    const { json } = sandbox({ "src/a/queue.py": '\nTYPE="AWS::SQS::Queue"\n', "src/b.txt": 'TYPE="AWS::S3::Bucket"' });
    expect(await json('types --types src/**/*.py --pattern TYPE="(.+)"')).toMatchObject([
      { name: "AWS::SQS::Queue", line: 2, rule: "pattern" },
    ]);
  });
});

test("explain says why a name was left out", async () => {
  const { stdout } = await sandbox({ "README.md": README }).disco("explain aws_sqs_queue --offline --types README.md");
  expect(stdout).toContain("README.md:6, by the rule unticked-box");
});

describe("an exact entry", () => {
  const page = (heading = "Supported resources", title = "Type") =>
    `## ${heading}\n\n${table(`${title}|Supported`, "aws_s3_bucket|yes", "aws_sqs_queue|❌", "aws_vpc|no")}`;
  const entry = { file: "a.md", section: "supported resources", column: "type", unless: { Supported: ["❌"] } };
  const project = (text) => sandbox({ "a.md": text, "disco.config.json": configWith({ ...entry, exact: true }) });

  test("runs no rule, and tells of a plain no among its names", async () => {
    const { stdout, stderr } = await project(page()).disco("types -o json");
    expect(declaredIn(JSON.parse(stdout))).toEqual(["aws_s3_bucket", "aws_vpc"]);
    expect(stderr).toContain('1 with "no" under "Supported" ("aws_vpc")');
  });

  test("is exit 2 once its section or its column is gone", async () => {
    expectRefusal(await project(page("Not supported resources")).disco("coverage"), /no section "supported resources"/);
    expectRefusal(await project(page(undefined, "Kind")).disco("coverage"), /no column "type"/);
  });

  test("tells of a table that lacks its column", async () => {
    const { stderr } = await project(`${page()}\n${table("Kind|Supported", "aws_eip|yes")}`).disco("types");
    expect(stderr).toContain('1 row of tables with no column "type" (line 11)');
  });

  test("names files by their paths, and reads others by their contents", async () => {
    const { json } = sandbox({
      "models/efs/file_system.py": "",
      "models/efs/__init__.py": "",
      "stacks/jobs.yaml": "Resources:\n  Jobs: { Type: AWS::SQS::Queue }\n",
      "disco.config.json": configWith(
        { files: "models/**/*.py", except: ["**/__init__.py"], path: "models/(.+)\\.py", exact: true },
        { files: "stacks/*.yaml", contents: true },
      ),
    });
    expect(declaredIn(await json("types"))).toEqual(["efs/file_system", "AWS::SQS::Queue"]);
  });
});

describe("names that stand for other keys", () => {
  const rowsOf = async (input) => {
    const [{ rows }] = await sandbox().json("coverage --offline --types - --filter covered,synthetic", { input });
    return rows.map((row) => [row.disco_type, row.bucket, row.upstream_key].join(" ").trim());
  };

  test("a wildcard covers its service", async () => {
    expect(await rowsOf("AWS::SQS::*")).toEqual(
      ["Queue", "QueueInlinePolicy", "QueuePolicy"].map((kind) => `AWS::SQS::* covered AWS::SQS::${kind}`),
    );
  });

  test("SAM's types have keys, and CDK's metadata and custom resources are synthetic", async () => {
    expect((await rowsOf("AWS::Serverless::Function\nAWS::CDK::Metadata\nCustom::Seed")).sort()).toEqual([
      "AWS::CDK::Metadata synthetic",
      "AWS::Serverless::Function covered AWS::Lambda::Function",
      "Custom::Seed synthetic",
    ]);
  });
});
