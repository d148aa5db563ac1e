import { describe, expect, test } from "vitest";
import { armNamespaces } from "../scripts/loopback/azure.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { rowOf } from "./support/world.js";

describe("--upstream", () => {
  const summaries = [
    { TypeName: "AWS::S3::Bucket", Type: "RESOURCE" },
    { TypeName: "AWS::Hooks::Guard", Type: "HOOK" },
    { TypeName: "Vendor::Thing::One", Type: "RESOURCE", PublisherId: "abc" },
  ];
  const { disco, json } = sandbox({
    "keys.txt": Buffer.from("\ufeff# ours\r\nAWS::S3::Bucket\r\n\r\naws::s3::bucket\r\n", "utf16le"),
    "aws.json": { TypeSummaries: summaries },
    "part.json": { TypeSummaries: summaries, NextToken: "more" },
    "damaged.json": { TypeSummaries: [...summaries, { TypeName: "AWS::SQS::Queue " }] },
    "az.json": armNamespaces(["Microsoft.Network/virtualNetworks"]),
    "gcp.txt": "unreached.googleapis.com/Thing",
    "empty.txt": "# nothing\n",
    "other.json": { hello: "world" },
  });

  test("reads a plain list, and the AWS CLI's output less hooks and third parties", async () => {
    for (const flags of ["keys.txt --provider aws", "aws.json"]) {
      const report = await json(`coverage --filter covered,uncovered --upstream ${flags}`);
      expect(report).toMatchObject([{ provider: "aws", source: "file", rows: [{ upstream_key: "AWS::S3::Bucket" }] }]);
    }
  });

  test("tells of a damaged key", async () => {
    expect((await disco("coverage --upstream damaged.json")).stderr).toContain(
      '"AWS::SQS::Queue " is not a key of aws',
    );
  });

  test("reads az's output as ARM's list", async () => {
    expect(
      rowOf(await json("coverage --upstream az.json"), "azure:microsoft.network:virtual-networks/subnets").bucket,
    ).toBe("synthetic");
  });

  test("takes a GCP list whole", async () => {
    expect(
      rowOf(await json("coverage --provider gcp --upstream gcp.txt"), "unreached.googleapis.com/Thing").bucket,
    ).toBe("uncovered");
  });

  test.each([
    ["keys.txt", /exactly one provider/],
    ["keys.txt --provider azure", /keys.txt:2: .*not a key of azure/],
    ["part.json", /only part of the list/],
    ["aws.json --provider gcp", /no list for gcp/],
    ["empty.txt --provider aws", /empty/],
    ["other.json", /holds no list/],
    ["absent.txt", /no such file/],
  ])("refuses %s", async (flags, cause) => {
    expectRefusal(await disco(`coverage --upstream ${flags}`), cause);
  });
});
