import { describe, expect, test } from "vitest";
import { sandbox } from "./support/sandbox.js";

const SUGGEST = "suggest --offline --types list.txt";

async function answers(names, flags = "--offline") {
  const { json } = sandbox({ "list.txt": names.join("\n"), "keys.txt": "AWS::S3::Bucket\nAWS::CodeBuild::Project" });
  const suggestions = await json(`suggest --types list.txt ${flags}`);
  return Object.fromEntries(suggestions.map((suggestion) => [suggestion.disco_type, suggestion]));
}

describe("suggest", () => {
  const SURE = {
    "aws.rds-subnet-group": "AWS::RDS::DBSubnetGroup",
    aws_ebs_volumes: "AWS::EC2::Volume",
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
    expect(found.aws_ebs_volumes.reason).toContain("ebs stands for");
    expect(await answers(Object.keys(SURE).reverse())).toEqual(found);
  });

  test("names a short form once, however many of its meanings fit", async () => {
    expect((await answers(["aws_lbs"])).aws_lbs.reason.match(/lb stands for/g)).toHaveLength(1);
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
    const { disco } = sandbox({ "list.txt": "aws_ebs_volumes" });
    await disco(SUGGEST);
    const { code, stderr } = await disco("coverage --offline --types list.txt --check-strict");
    expect([code, stderr]).toEqual([1, expect.stringContaining("disco suggest")]);
  });
});
