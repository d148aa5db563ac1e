import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { bundledKeys } from "../scripts/loopback/bundled-world.js";
import { addToJson, addToYaml } from "../src/files/edit.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { rowOf } from "./support/world.js";

const SUGGEST = "suggest --offline --types list.txt";

async function answers(names, flags = "--offline") {
  const { json } = sandbox({ "list.txt": names.join("\n"), "keys.txt": "AWS::S3::Bucket\nAWS::CodeBuild::Project" });
  const suggestions = await json(`suggest --types list.txt ${flags}`);
  return Object.fromEntries(suggestions.map((suggestion) => [suggestion.disco_type, suggestion]));
}

describe("suggest", () => {
  const SURE = {
    "aws.rds-subnet-group": "AWS::RDS::DBSubnetGroup",
    aws_ebs_volume: "AWS::EC2::Volume",
    "aws/apig/apikey": "AWS::ApiGateway::ApiKey",
    azure_aks_cluster: "Microsoft.ContainerService/managedClusters",
    azure_cosmos_db_account: "Microsoft.DocumentDB/databaseAccounts",
    gcp_gke_node_pool: "container.googleapis.com/NodePool",
  };

  test("is sure of well-known short names, gives its reason, and does not depend on order", async () => {
    const found = await answers(Object.keys(SURE));
    for (const [name, key] of Object.entries(SURE)) {
      expect(found[name]).toMatchObject({ upstream_key: key, confidence: "high", reason: expect.any(String) });
      expect(found[name].alternatives.length).toBeLessThanOrEqual(3);
    }
    expect(found.aws_ebs_volume.reason).toContain("ebs stands for");
    expect(await answers(Object.keys(SURE).reverse())).toEqual(found);
  });

  test("names a short form once, however many of its meanings fit", async () => {
    expect((await answers(["aws_lb"])).aws_lb.reason.match(/lb stands for/g)).toHaveLength(1);
  });

  test("says none where there is no such key, and nothing of a covered type", async () => {
    const found = await answers(["aws_zebra_crossing", "aws_s3_bucket"]);
    expect(Object.values(found)).toEqual([
      {
        provider: "aws",
        disco_type: "aws_zebra_crossing",
        confidence: "none",
        reason: expect.any(String),
        alternatives: [],
      },
    ]);
  });

  test("does not guess at a real key that only this source omits", async () => {
    const found = await answers(["aws_devicefarm_project"], "--upstream keys.txt");
    expect(found.aws_devicefarm_project).toMatchObject({
      confidence: "none",
      reason: expect.stringContaining("AWS::DeviceFarm::Project is real"),
    });
  });

  test("changes no matrix by itself, and the matrix points to it", async () => {
    const { disco } = sandbox({ "list.txt": "aws_ebs_volume" });
    await disco(SUGGEST);
    const { code, stderr } = await disco("coverage --offline --types list.txt --check-strict");
    expect([code, stderr]).toEqual([1, expect.stringContaining("disco suggest")]);
  });
});

describe("suggest --write", () => {
  test("adds at once the aliases that its own aliases make sure", async () => {
    // Clipped services, so that the names depend on each other for what their prefixes mean.
    const keys = Object.values(await bundledKeys("azure")).flat();
    const names = keys
      .filter((_, index) => index % 8 === 0)
      .map((key) => `azurerm_${key.split(".")[1].slice(0, 4)}_${key.split("/").at(-1)}`.toLowerCase());
    const { disco, json } = sandbox({ "list.txt": names.join("\n") });
    const sure = (suggestions) => suggestions.filter(({ confidence }) => confidence === "high").length;

    const atFirstSight = sure(await json(SUGGEST));
    expect(sure(await json(`${SUGGEST} --write`))).toBeGreaterThan(atFirstSight);
    expect((await disco(`${SUGGEST} --write`)).stderr).toContain("nothing to write");
  });

  test("makes a config for a plain list, once", async () => {
    const { disco, json, read } = sandbox({ "list.txt": "aws_ebs_volume\naws_zebra_crossing\ngcp_gke_node_pool" });
    await disco(`${SUGGEST} --write`);
    const config = read("disco.config.yaml");
    expect(config).toMatchInlineSnapshot(`
      "providers:
        aws:
          source: public
          types:
            - file: list.txt
          aliases:
            aws_ebs_volume: AWS::EC2::Volume
        gcp:
          source: public
          types:
            - file: list.txt
          aliases:
            gcp_gke_node_pool: container.googleapis.com/NodePool
      "
    `);
    expect(rowOf(await json("coverage --offline"), "aws_ebs_volume").bucket).toBe("covered");

    for (const command of [SUGGEST, "suggest --offline"]) {
      expect((await disco(`${command} --write`)).stderr).toContain("nothing to write");
    }
    expect(read("disco.config.yaml")).toBe(config);
  });

  test("keeps names that came from stdin", async () => {
    const { disco, json } = sandbox();
    await disco("suggest --offline --types - --write", { input: "aws_ebs_volume\naws_s3_bucket" });
    expect((await json("coverage --offline"))[0].summary.covered).toBe(2);
  });

  test("keeps a manifest's comments, order, line ends and aliases", async () => {
    const lines = [
      "# Ours.",
      "provider: aws",
      "aliases:",
      "    aws_ebs_volume:   AWS::Wrong::Volume  # on purpose",
      "",
      "types: [aws_ebs_volume,  aws.rds-subnet-group]",
      "",
    ];
    const { disco, read } = sandbox({ "aws.yaml": lines.join("\r\n") });
    const { stderr } = await disco("suggest --offline --types aws.yaml --write");
    expect(stderr).toContain("aws_ebs_volume has an alias already");
    expect(read("aws.yaml")).toBe(
      lines.toSpliced(4, 0, "    aws.rds-subnet-group: AWS::RDS::DBSubnetGroup").join("\r\n"),
    );
  });

  test("adds to a JSON config", async () => {
    const config = '{\n\t// Ours.\n\t"providers": { "aws": { "types": ["aws_ebs_volume"] } }\n}\n';
    const { disco, read } = sandbox({ "disco.config.json": config });
    await disco("suggest --offline --write");
    expect(read("disco.config.json")).toContain("// Ours.");
    expect((await disco("coverage --offline --check-strict")).code).toBe(0);
  });

  test("writes any name as text, whatever shape the map had", () => {
    const yamls = ["", "# note\n", "a: 1\naliases:\n", "aliases: {}\n", "aliases: { x: y }", "aliases:\n  x: y"];
    const jsons = ["{}", '{"aliases":null}', '{"aliases":{"x":"y"}}'];
    const cases = [...yamls.map((text) => [addToYaml, text]), ...jsons.map((text) => [addToJson, text])];
    fc.assert(
      fc.property(fc.constantFrom(...cases), fc.string({ minLength: 2 }), fc.string(), ([add, text], name, key) => {
        const before = parse(text);
        const after = parse(add(text, ["aliases"], new Map([[name, key]])));
        expect(after).toEqual({ ...before, aliases: { ...before?.aliases, [name]: key } });
      }),
    );
  });
});

describe("explain", () => {
  const files = {
    "disco.config.yaml": `providers:
  aws:
    types: [{ file: list.txt }]
    aliases:
      aws_queue: AWS::SQS::Queue
    ignore:
      - { pattern: "AWS::OpsWorks::*", reason: retired }`,
    "list.txt": "aws_queue\naws_s3_bucket\naws_ebs_volume",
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
    ["aws_ebs_volume", /upstream-missing[^]*nearest keys +AWS::EC2::Volume/],
    ["aws::sqs::queue", /covered\n +reached by +aws_queue \(list.txt:1\)/],
    ["AWS::OpsWorks::App", /uncovered, ignored\n +ignore rule +AWS::OpsWorks::\* \(disco.config.yaml:7\): retired/],
  ])("%s", async (name, facts) => {
    expect((await explain(name)).stdout).toMatch(facts);
  });

  test("gives the nearest names to an unknown one", async () => {
    expectRefusal(await explain("aws_s3_bukket"), /nearest names are aws_s3_bucket/);
  });
});
