import { describe, expect, test } from "vitest";
import { expectRefusal, sandbox } from "./support/sandbox.js";

describe("explain", () => {
  const files = {
    "disco.config.yaml": `providers:
  aws:
    types: [{ file: list.txt }]
    aliases:
      aws_queue: AWS::SQS::Queue
    ignore:
      - { pattern: "AWS::OpsWorks::*", reason: retired }`,
    "list.txt": "aws_queue\naws_s3_bucket\naws_ebs_volumes",
    "keys.txt": "AWS::S3::Bucket\nAWS::S3::BucketPolicy\nAWS::SQS::Queue\nAWS::EC2::Volume\nAWS::OpsWorks::App",
  };
  const explain = (name) => sandbox(files).disco(`explain ${name} --upstream keys.txt`);

  test("tells all that is known of a type", async () => {
    expect((await explain("aws_s3_bucket")).stdout).toMatchInlineSnapshot(`
      "aws_s3_bucket
        provider      aws
        bucket        covered
        declared      list.txt:2
        key           AWS::S3::Bucket
        rule          matched by spelling; an alias would override it
        facts         taggable, stable
        source        file (keys.txt, a plain list)
        nearest keys  AWS::S3::BucketPolicy
      "
    `);
  });

  test.each([
    ["aws_queue", /list.txt:1\n.*\n +rule +an alias \(disco.config.yaml:5\)/],
    ["aws_ebs_volumes", /upstream-missing[^]*nearest keys +AWS::EC2::Volume/],
    ["aws::sqs::queue", /covered\n +reached by +aws_queue \(list.txt:1\)/],
    ["AWS::OpsWorks::App", /uncovered, ignored\n +ignore rule +AWS::OpsWorks::\* \(disco.config.yaml:7\): retired/],
  ])("%s", async (name, facts) => {
    expect((await explain(name)).stdout).toMatch(facts);
  });

  test("gives the nearest names to an unknown one", async () => {
    expectRefusal(await explain("aws_s3_bukket"), /nearest names are aws_s3_bucket/);
  });
});

describe("explain names the rule", () => {
  const files = {
    "disco.config.yaml": `providers:
  aws:
    types: [aws_instance, aws_s3_bucket_versioning, aws_kms_grant, aws_cpu_metric, aws_zebra, ami]
    synthetic:
      - { pattern: "*_metric", reason: a time series }
    unlisted:
      ami: no type
    pending: [aws_zebra]`,
    "keys.txt": "AWS::S3::Bucket\nAWS::EC2::Instance",
  };

  test.concurrent.for([
    ["aws_instance", /key +AWS::EC2::Instance\n +rule +matched by a built-in Terraform alias/],
    ["aws_s3_bucket_versioning", /synthetic[^]*rule +a part of AWS::S3::Bucket, by a built-in Terraform alias/],
    ["aws_kms_grant", /rule +it has no key, by a built-in Terraform alias/],
    ["aws_cpu_metric", /rule +the synthetic rule \*_metric \(disco.config.yaml:5\)/],
    ["ami", /unlisted \(disco.config.yaml:7\)/],
    ["aws_zebra", /pending \(disco.config.yaml:8\), so it fails no gate/],
  ])("%s", async ([name, rule], { expect }) => {
    expect((await sandbox(files).disco(`explain ${name} --upstream keys.txt`)).stdout).toMatch(rule);
  });
});

describe("explain gives a key's details", () => {
  const details = {
    facts: { listable: true, top_level: false },
    paths: ["a.things", "b.things"],
    missingIn: ["eu-west-1"],
  };
  const keys = ["AWS::Toy::Kite", "AWS::Toy::Top"];
  const aws = {
    source: "public",
    origin: "a test",
    changed: "2026-01-01",
    services: { toy: keys.map((key) => ({ key, ...details })) },
  };
  const explain = async (name) => {
    const { disco } = sandbox({
      "disco.config.yaml": "providers: { aws: { types: [aws_toy_kite], only: [listable, top-level] } }",
      "saved.json": { format: "disco-snapshot", version: 2, providers: { aws } },
    });
    return (await disco(`explain ${name} --upstream saved.json`)).stdout;
  };
  const LINES = /facts +listable, stable, not top-level\n +paths +a.things\n +b.things\n +missing in +eu-west-1\n/;

  test("for a covered type", async () => {
    expect(await explain("aws_toy_kite")).toMatch(LINES);
  });

  test("for a key, with why `only` ignores it", async () => {
    const text = await explain("AWS::Toy::Top");
    expect(text).toMatch(LINES);
    expect(text).toMatch(/uncovered, ignored\n +reason +not top-level, so --only listable,top-level leaves it out/);
  });
});
