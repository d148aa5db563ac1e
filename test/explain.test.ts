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
