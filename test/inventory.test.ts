import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { typeOfArn } from "../providers/aws/arn.js";
import { all } from "../src/index.js";
import { refuseInventory } from "../src/inventory/detect.js";
import { readInventory } from "../src/inventory/read.js";
import { terraformInventory } from "../src/inventory/terraform.js";

const ACCOUNT = "444455556666";
const arn = (service, resource) => `arn:aws:${service}:eu-north-1:${ACCOUNT}:${resource}`;
const BUCKET = "arn:aws:s3:::kestrel-photos";
const QUEUE = arn("sqs", "kestrel-jobs");
const GROUP = "/subscriptions/7f1c/resourceGroups/kestrel";
const DISK = `${GROUP}/providers/Microsoft.Compute/disks/kestrel-1`;
const asset = (name, more) => ({ name: `//pubsub.googleapis.com/${name}`, assetType: TOPIC, ...more });
const TOPIC = "pubsub.googleapis.com/Topic";

const textOf = (content) => (typeof content === "string" ? content : JSON.stringify(content, null, 2));
const countsIn = (inventory) =>
  inventory && Object.fromEntries(inventory.map(({ type, ids, withoutId }) => [type, ids.size + withoutId]));

async function count(content, chunkLength = Infinity) {
  const text = textOf(content);
  const chunks = [];
  for (let at = 0; at < text.length; at += chunkLength) chunks.push(text.slice(at, at + chunkLength));
  return countsIn(await readInventory({ name: "saved", start: text, chunks }, all()));
}

const TWO = { "s3:bucket": 1, "sqs:queue": 1 };
const INVENTORIES = {
  "Resource Explorer": [
    { Resources: [{ Arn: BUCKET, ResourceType: "s3:bucket" }], Count: { TotalResources: 1, Complete: true } },
    { "s3:bucket": 1 },
  ],
  "Resource Explorer's CSV": [
    `Identifier,Resource type,AWS account\r\n"kestrel, one",s3:bucket,${ACCOUNT}\r\nkestrel,sqs:queue,${ACCOUNT}\r\n`,
    TWO,
  ],
  "the tagging API": [
    { ResourceTagMappingList: [{ ResourceARN: BUCKET }, { ResourceARN: QUEUE }], PaginationToken: "" },
    TWO,
  ],
  "the tagging API as YAML": [`ResourceTagMappingList:\n- ResourceARN: ${BUCKET}\n- ResourceARN: ${QUEUE}\n`, TWO],
  "pages saved one after another, with a resource in both": [
    textOf({ Resources: [{ Arn: BUCKET }], NextToken: "x" }) + textOf({ Resources: [{ Arn: BUCKET }, { Arn: QUEUE }] }),
    TWO,
  ],
  "AWS Config's counts": [
    {
      resourceCounts: [
        { resourceType: "AWS::IAM::Role", count: 9 },
        { resourceType: "Acme::Mail::Box", count: 2 },
      ],
    },
    { "AWS::IAM::Role": 9, "Acme::Mail::Box": 2 },
  ],
  "an AWS Config query": [{ Results: ['{"COUNT(*)":4,"resourceType":"AWS::IAM::Role"}'] }, { "AWS::IAM::Role": 4 }],
  "AWS Config's deleted resources": [
    {
      configurationItems: [
        { resourceType: "AWS::IAM::Role", resourceId: "a", configurationItemStatus: "OK" },
        { resourceType: "AWS::IAM::Role", resourceId: "b", configurationItemStatus: "ResourceDeleted" },
        { resourceType: "AWS::IAM::User", resourceId: "c", resourceDeletionTime: "2026-01-01" },
      ],
    },
    { "AWS::IAM::Role": 1 },
  ],
  "ARNs, one a line": [`# saved\n${BUCKET}\n\n${QUEUE}\n`, TWO],
  "ARNs as text output": [`${BUCKET}\t${QUEUE}\n`, TWO],
  "ARNs as an array": [[BUCKET, QUEUE], TWO],
  "ARNs under any title": [`Owner;What we found\nkestrel;${BUCKET}\nkestrel;${QUEUE}\n`, TWO],
  "ids of two clouds": [`${BUCKET}\n${DISK}\n${QUEUE}\n`, { ...TWO, "Microsoft.Compute/disks": 1 }],
  "Azure ids": [
    [
      GROUP,
      `${GROUP}/providers/Microsoft.Sql/servers/providers/databases/kestrel`,
      `${DISK}/providers/Microsoft.Authorization/locks/a`,
    ].join("\n"),
    {
      "Microsoft.Resources/resourceGroups": 1,
      "Microsoft.Sql/servers/databases": 1,
      "Microsoft.Authorization/locks": 1,
    },
  ],
  "az resource list, with a type in two cases": [
    [
      { id: `${DISK}0`, type: "microsoft.compute/disks" },
      { id: DISK, type: "Microsoft.Compute/disks" },
    ],
    { "Microsoft.Compute/disks": 2 },
  ],
  "az resource list as a table": [
    "Name       ResourceGroup    Type\n---------  ---------------  -----------------------\nkestrel-1  kestrel          Microsoft.Compute/disks\n",
    { "Microsoft.Compute/disks": 1 },
  ],
  "a Resource Graph summary, whatever the count's name": [
    { data: [{ n: 12, type: "microsoft.compute/disks" }], skip_token: null, total_records: 1 },
    { "microsoft.compute/disks": 12 },
  ],
  "a summary from a spreadsheet": [
    "Our estate\n\ntype;count_\nmicrosoft.compute/disks;1.400\nmicrosoft.web/sites;9\nSaved in May\n",
    { "microsoft.compute/disks": 1400, "microsoft.web/sites": 9 },
  ],
  "the Azure portal's CSV": [
    `NAME,TYPE,RESOURCE LINK\n"kestrel-1","Disk","https://portal.azure.com/#@kestrel.example/resource${DISK}/overview"\n`,
    { "Microsoft.Compute/disks": 1 },
  ],
  "gcloud's JSON": [[asset("a"), asset("b"), asset("c", { state: "DELETED" })], { [TOPIC]: 2 }],
  "gcloud's YAML": [
    `---\nancestors:\n- projects/1\nassetType: ${TOPIC}\nname: //pubsub.googleapis.com/a\n---\nassetType: ${TOPIC}\nname: //pubsub.googleapis.com/b\n`,
    { [TOPIC]: 2 },
  ],
  "an export of assets": [
    `{"name":"//pubsub.googleapis.com/a","asset_type":"${TOPIC}"}\n{"name":"//pubsub.googleapis.com/b","asset_type":"${TOPIC}"}\n`,
    { [TOPIC]: 2 },
  ],
};

describe.each(Object.entries(INVENTORIES))("%s", (_, [content, counts]) => {
  test("is counted, wherever its chunks end", async () => {
    for (const chunkLength of [Infinity, 1, 7, 64]) expect(await count(content, chunkLength)).toEqual(counts);
  });

  test("is refused as a list of types, with a command to paste", async () => {
    const refusal = refuseInventory({ name: "my list", text: textOf(content) }, "my list");
    await expect(refusal).rejects.toMatchObject({ hint: expect.stringMatching(/--against ['"]my list['"]/) });
  });
});

test.each([
  ["a next token", { Resources: [{ Arn: BUCKET }], NextToken: "x" }, /more pages/],
  ["a pagination token", { PaginationToken: "x", ResourceTagMappingList: [{ ResourceARN: BUCKET }] }, /more pages/],
  ["a token in YAML", `NextToken: x\nResources:\n- Arn: ${BUCKET}\n`, /more pages/],
  [
    "a cap on any page",
    textOf({ Resources: [{ Arn: BUCKET }], Count: { Complete: false } }) + textOf({ Resources: [] }),
    /its cap/,
  ],
  ["fewer records than its total", { data: [{ id: DISK }], total_records: 2 }, /more pages/],
  ["a next link", { value: [{ id: DISK }], nextLink: "https://next" }, /more pages/],
  ["a truncated result", { data: [{ id: DISK }], resultTruncated: "true" }, /its cap/],
  ["Google's token", { assets: [asset("a")], nextPageToken: "x" }, /more pages/],
  ["no resources", { Resources: [] }, /no resources/],
  ["a record of no type", [{ Arn: BUCKET }, { Name: "kestrel" }], /record 2 names no resource type/],
  [
    "a count that is no number",
    { resourceCounts: [{ resourceType: "AWS::IAM::Role", count: "kestrel" }] },
    /whole number/,
  ],
  ["an end that is cut off", textOf([{ Arn: BUCKET }, { Arn: QUEUE }]).slice(0, -9), /cut short/],
  [
    "labels for types",
    "NAME,TYPE,RESOURCE GROUP,SUBSCRIPTION\nkestrel,Disk,kestrel,Live\n",
    /neither a resource's type/,
  ],
  ["an empty count", "type,count\nmicrosoft.web/sites,\n", /whole number/],
  ["no header", `RESOURCETAGMAPPINGLIST\t${BUCKET}\n`, /without a header/],
])("an inventory with %s is an error that quotes nothing of it", async (_, content, cause) => {
  const error = await count(content).catch((thrown) => thrown);
  expect(error.message).toMatch(cause);
  expect(error.message + error.hint).not.toMatch(/kestrel|444455556666/);
});

test("an inventory that comes a page at a time is whole once the pages are appended, as the hint says", async () => {
  const first = { resourceCounts: [{ resourceType: "AWS::S3::Bucket", count: 3 }], nextToken: "x" };
  const last = { resourceCounts: [{ resourceType: "AWS::SQS::Queue", count: 2 }] };
  await expect(count(first)).rejects.toMatchObject({ hint: expect.stringMatching(/^Append the other pages/) });
  expect(await count(textOf(first) + textOf(last))).toEqual({ "AWS::S3::Bucket": 3, "AWS::SQS::Queue": 2 });
});

test.each([
  ["names", "aws_s3_bucket\naws_sqs_queue\n"],
  ["records of types", [{ type: "AWS::S3::Bucket", tier: 1 }]],
  ["types with an example", `Name,Example\nAWS::S3::Bucket,${BUCKET}\n`],
  ["where types can move", "Type,Resource group,Subscription\nMicrosoft.Web/sites,Yes,No\n"],
  ["a page", `[![badge](a.svg)](b)\n\n| Type | Example |\n| - | - |\n| aws_s3_bucket | ${BUCKET} |\n`],
  ["CloudFormation's types", [{ Arn: "arn:aws:cloudformation:us-east-1::type/resource/AWS-S3-Bucket" }]],
  ["Azure's namespaces", [{ id: "/subscriptions/7f1c/providers/Microsoft.Compute", resourceTypes: [] }]],
  ["Google's asset types", [{ assetType: TOPIC }]],
])("a list of %s is no inventory", async (_, content) => {
  expect(await count(content)).toBeUndefined();
});

test("a page that opens with an ARN is not refused", async () => {
  await expect(
    refuseInventory({ name: "README.md", text: `Usage\n${BUCKET}\n` }, "README.md"),
  ).resolves.toBeUndefined();
});

test.each([
  [arn("logs", "log-group:/aws/lambda/kestrel:*"), "logs:log-group"],
  [arn("logs", "log-group:kestrel:log-stream:one"), "logs:log-group/log-stream"],
  [arn("sns", "kestrel:0a1b"), "sns:subscription"],
  [arn("elasticloadbalancing", "loadbalancer/kestrel"), "elasticloadbalancing:loadbalancer"],
  [arn("elasticloadbalancing", "loadbalancer/net/kestrel/0a1b"), "elasticloadbalancing:loadbalancer/net"],
  [arn("ecs", "service/kestrel"), "ecs:service"],
  ["arn:aws-cn:iam::444455556666:role/a/path/kestrel", "iam:role"],
  [arn("newservice", "widget/kestrel"), "newservice:widget"],
  [arn("newservice", "kestrel"), "newservice:unknown"],
])("%s is of the type %s", (given, type) => {
  expect(typeOfArn(given)).toBe(type);
});

test("any JSON inventory gives its counts, whatever its tags hold and wherever its chunks end", async () => {
  const record = fc.record({ type: fc.constantFrom("s3:bucket", "rds:db"), tags: fc.jsonValue({ maxDepth: 2 }) });
  await fc.assert(
    fc.asyncProperty(fc.array(record, { minLength: 1 }), fc.integer({ min: 1, max: 99 }), async (records, length) => {
      const Resources = records.map(({ type, tags }) => ({ Properties: [tags, '"]},\\'], ResourceType: type }));
      const expected = {};
      for (const { type } of records) expected[type] = (expected[type] ?? 0) + 1;
      expect(await count({ Before: [[1], "["], Resources, After: {} }, length)).toEqual(expected);
    }),
  );
});

describe("a Terraform state", () => {
  const read = (state, notify = () => undefined) =>
    countsIn(terraformInventory({ name: "state", text: textOf(state) }, notify));
  const managed = (type, more) => ({ mode: "managed", type, name: "kestrel", ...more });

  test("counts managed instances, and names the types of no cloud", () => {
    const notices = [];
    const resources = [
      managed("aws_instance", { instances: [{}, {}] }),
      managed("aws_vpc", { instances: [] }),
      managed("random_id", { instances: [{}] }),
      { mode: "data", type: "aws_ami", instances: [{}] },
    ];
    expect(read({ terraform_version: "1.9.0", resources }, (notice) => notices.push(notice))).toEqual({
      aws_instance: 2,
    });
    expect(notices).toEqual(["state: left out the types of no known cloud: random_id"]);
  });

  test("as `terraform show -json` prints it, counts every module", () => {
    const root_module = { resources: [managed("aws_vpc")], child_modules: [{ resources: [managed("aws_vpc")] }] };
    expect(read({ terraform_version: "1.9.0", values: { root_module } })).toEqual({ aws_vpc: 2 });
  });

  test("that is cut short is an error", () => {
    expect(() => read('{ "terraform_version": "1.9.0", "resources": [{ "name": "kestrel')).toThrow(
      /^state: this Terraform state is damaged or was cut short$/,
    );
  });
});
