import { describe, expect, test } from "vitest";
import { ENABLED_SUBSCRIPTION } from "../scripts/loopback/azure.js";
import { errorReply, jsonReply } from "../scripts/loopback/wire.js";
import { expectRefusal } from "./support/sandbox.js";
import { keysOf, rowOf, withClouds } from "./support/world.js";

const LIVE = "coverage --source live --types types.txt";

describe("aws", () => {
  test("reads every page, the empty one too, and keeps every name", async () => {
    const { json, seen, world } = await withClouds();
    const [matrix] = await json(`${LIVE} --provider aws`);
    expect(keysOf(matrix).sort()).toEqual(world.aws["us-east-1"].toSorted());
    expect(Object.fromEntries(seen("listTypes")[0].form)).toMatchObject({
      Visibility: "PUBLIC",
      Type: "RESOURCE",
      "Filters.Category": "AWS_TYPES",
      MaxResults: "100",
    });
  });

  test.each([
    ["the environment's region", { AWS_REGION: "us-west-2" }, "", "us-east-1"],
    ["a region in another partition", { AWS_REGION: "cn-north-1" }, "", "cn-north-1"],
    ["several regions", {}, " --region us-west-2 --regions cn-north-1", "cn-north-1 + us-west-2"],
  ])("given %s", async (_, env, flags, regions) => {
    const { disco } = await withClouds({ env });
    expect((await disco(`${LIVE} --provider aws${flags}`)).stderr).toContain(
      `live (CloudFormation ListTypes, ${regions})`,
    );
  });

  test("gives the union of regions", async () => {
    const { json } = await withClouds();
    const report = await json(`${LIVE} --provider aws --region us-east-1,us-west-2`);
    expect(keysOf(report[0])).toEqual(expect.arrayContaining(["AWS::SQS::Queue", "AWS::DeviceFarm::Project"]));
  });

  test("signs in with --profile, through its role, in its partition", async () => {
    const config =
      "[profile base]\naws_access_key_id=BASE\naws_secret_access_key=s\n[profile ci]\nregion=cn-north-1\nsource_profile=base\nrole_arn=arn:aws-cn:iam::1:role/r";
    const { disco, seen } = await withClouds({ files: { config }, env: { AWS_CONFIG_FILE: "config" } });
    expect((await disco("coverage --provider aws --profile ci --summary")).code).toBe(0);
    expect(seen("assumeRole")[0].headers.authorization).toMatch(/Credential=BASE\/\d+\/cn-north-1/);
    expect(seen("listTypes")[0].headers.authorization).toMatch(/Credential=ASSUMED\/\d+\/cn-north-1/);
    expectRefusal(await disco("coverage --provider aws --profile typo"), /no usable credentials/);
  });

  test("refuses a region that could bend the host name", async () => {
    const { disco } = await withClouds();
    expectRefusal(await disco(`${LIVE} --provider aws --region example.com/x`), /is not an AWS region/);
  });
});

describe("azure", () => {
  test("reads the tenant's list, or a subscription's", async () => {
    const { json, seen } = await withClouds();
    const [matrix] = await json(`${LIVE} --provider azure`);
    expect(keysOf(matrix)).toEqual([
      "Microsoft.Sql/servers",
      "Microsoft.Network/operations",
      "Microsoft.Network/virtualNetworks",
      "Microsoft.Web/sites",
    ]);
    await json(`${LIVE} --provider azure`, { env: { AZURE_SUBSCRIPTION_ID: "from-env" } });
    await json(`${LIVE} --provider azure --subscription from-flag`, { env: { AZURE_SUBSCRIPTION_ID: "from-env" } });
    const paths = new Set(seen("arm").map(({ url }) => url.pathname));
    expect([...paths]).toEqual([
      "/providers",
      "/subscriptions/from-env/providers",
      "/subscriptions/from-flag/providers",
    ]);
  });

  test("takes the first enabled subscription if the tenant's list is refused", async () => {
    const interfere = (request) =>
      request.url.pathname === "/providers" ? errorReply(request, 403, "AuthorizationFailed") : undefined;
    const { disco, seen } = await withClouds({ interfere });
    expect(await disco(`${LIVE} --provider azure`)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("one subscription"),
    });
    expect(seen("arm").at(-1).url.pathname).toBe(`/subscriptions/${ENABLED_SUBSCRIPTION}/providers`);
  });

  test("excuses a child type that ARM leaves out, only if it is real and ARM has its parent", async () => {
    const names = ["network:virtual-networks/subnets", "network:virtual-networks/nonsense", "keyvault:vaults/keys"];
    const { json } = await withClouds({
      files: { "types.txt": names.map((name) => `azure:microsoft.${name}`).join("\n") },
    });
    const report = await json(LIVE);
    expect(names.map((name) => rowOf(report, `azure:microsoft.${name}`).bucket)).toEqual([
      "synthetic",
      "upstream-missing",
      "upstream-missing",
    ]);
  });

  test("does not carry its token to another origin", async () => {
    const { disco, world, seen } = await withClouds();
    const elsewhere = await withClouds();
    const nextLink = `${elsewhere.clouds.endpoints.DISCO_AZURE_ENDPOINT}/providers?page=1`;
    world.interfere = ({ route }) => (route === "arm" ? jsonReply({ value: [], nextLink }) : undefined);
    expectRefusal(await disco(`${LIVE} --provider azure`), /another origin/);
    expect([seen("arm").length, elsewhere.clouds.requests]).toEqual([1, []]);
  });
});

describe("gcp", () => {
  const apisRead = (seen) => [...new Set(seen("document").map(({ url }) => url.pathname.split("/")[2]))].sort();

  test("reads every version of the APIs in scope, compressed", async () => {
    const { json, seen } = await withClouds();
    expect(keysOf((await json(`${LIVE} --provider gcp`))[0])).toContain("compute.googleapis.com/PreviewThing");
    expect(apisRead(seen)).toEqual(["compute:alpha", "compute:v1", "iam:v1"]);
    expect(seen("document").every(({ headers }) => headers["user-agent"].includes("gzip"))).toBe(true);
  });

  test.each(["--services storage", "--all-services"])("widens its scope with %s", async (flag) => {
    const { json } = await withClouds();
    expect(keysOf((await json(`${LIVE} --provider gcp ${flag}`))[0])).toContain("storage.googleapis.com/Bucket");
  });

  test("finds the scope of names in any spelling, even for a type or an API newer than the bundled data", async () => {
    const names = ["StorageBucket", "google_compute_preview_thing", "google_brand_new_widget"];
    const { json, seen, world } = await withClouds({ files: { "types.txt": names.join("\n") } });
    world.gcp["brandnew:v1"] = ["widgets"];
    expect((await json(`${LIVE} --provider gcp`))[0].summary).toMatchObject({ covered: 3, upstream_missing: 0 });
    expect(apisRead(seen)).toEqual(["brandnew:v1", "compute:alpha", "compute:v1", "storage:v1"]);
  });
});

test("the order of the registries' answers changes no byte of any format", async () => {
  const { disco, world } = await withClouds();
  const outputs = () =>
    Promise.all(
      ["table", "markdown", "json", "csv", "html", "badge"].map(
        async (format) => (await disco(`${LIVE} --refresh -o ${format}`)).stdout,
      ),
    );
  const forwards = await outputs();
  world.aws["us-east-1"].reverse();
  world.arm.reverse();
  world.gcp = Object.fromEntries(
    Object.entries(world.gcp)
      .map(([id, paths]) => [id, paths.toReversed()])
      .reverse(),
  );
  expect(forwards).not.toContain("");
  expect(await outputs()).toEqual(forwards);
});
