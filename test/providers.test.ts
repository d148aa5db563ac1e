import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDocument } from "../providers/gcp/document.js";
import { collectionType } from "../providers/gcp/keys.js";
import { outline } from "../providers/gcp/outline.js";
import { bundledKeys, bundledWorld } from "../scripts/loopback/bundled-world.js";
import { all, get } from "../src/index.js";
import { ignoreMatcher } from "../src/matrix/ignore.js";
import { fromStored, toStored } from "../src/upstream/listing.js";
import { detailsShape } from "../src/snapshot/details.js";
import { readSnapshot } from "../src/snapshot/file.js";
import { formatSnapshot } from "../src/snapshot/format.js";
import { sandbox } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

test.each([
  ["aws", "aws:ec2:vpc-endpoint", "AWS::Ec2::VpcEndpoint"],
  ["aws", "aws_s3_bucket", ""],
  ["azure", "azure:microsoft.sql:servers/firewall-rules", "microsoft.sql/servers/firewallrules"],
  ["azure", "azure:microsoft.sql:servers:firewall-rules", "microsoft.sql/servers/firewallrules"],
  ["gcp", "gcp:compute:url-map", "compute.googleapis.com/UrlMap"],
])("%s keys %s", (provider, name, key) => {
  expect(get(provider).algorithmicKey(name)).toBe(key);
});

describe.each(all())("$name", (provider) => {
  test("has aliases only for declared types that the algorithmic key gets wrong", () => {
    const declared = provider.emits().map(({ discoType }) => discoType);
    expect(new Set(declared).size).toBe(declared.length);
    for (const [name, keys] of Object.entries(provider.aliases())) {
      expect(declared).toContain(name);
      expect(String(keys).toLowerCase()).not.toBe(provider.algorithmicKey(name).toLowerCase());
    }
  });

  test("ships a snapshot that is valid, and just as disco would write it", async () => {
    const path = `providers/${provider.name}/snapshot.json`;
    const stored = (await readSnapshot(path)).get(provider.name);
    const again = toStored(fromStored(stored, provider), stored.changed);
    expect(formatSnapshot(new Map([[provider.name, again]]))).toBe(readFileSync(path, "utf8"));
  });

  test("ships valid facts for just the keys of that snapshot", async () => {
    const { groups, paths } = JSON.parse(readFileSync(`providers/${provider.name}/facts.json`, "utf8"));
    const keys = Object.values(await bundledKeys(provider.name)).flat();
    expect(groups.flatMap((group) => group.keys).sort()).toEqual(keys.sort());
    for (const { facts } of groups) expect(detailsShape.facts.parse(facts)).toEqual(facts);
    expect(Object.keys(paths)).toEqual(provider.name === "gcp" ? keys : []);
  });
});

test("the catalogues pass --check-strict offline, and are of a useful size", async () => {
  const { code, stdout } = await sandbox().disco("coverage --offline --check-strict --summary -o json");
  const [aws, azure, gcp] = JSON.parse(stdout).map(({ summary }) => summary.covered);
  expect({ code, isLarge: aws >= 300 && azure >= 120 && gcp >= 60 }).toEqual({ code: 0, isLarge: true });
});

test("the catalogues pass --check-strict against clouds of the real size", async () => {
  const { disco } = await withClouds(await bundledWorld());
  expect(await disco("coverage --source live --check-strict --summary")).toMatchObject({ code: 0 });
});

describe("Azure's rules", () => {
  const ruleFor = ignoreMatcher(get("azure").ignoreRules());

  test.each([
    "Compute/operations",
    "Compute/locations",
    "Compute/locations/usages",
    "Compute/checkNameAvailability",
    "Compute/locations/fooOperationResults",
    "AwsConnector/s3Buckets",
    "Fabric.Admin/fabricLocations",
    "RecoveryServices/vaults/operationResults",
    "CostManagement/operationStatus",
    "Sql/managedInstances/operations",
  ])("ignore %s", (key) => {
    expect(ruleFor(`Microsoft.${key}`)).toBeDefined();
  });

  test.each([
    "ApiManagement/service/apis/operations",
    "ApiManagement/service/workspaces/apis/operations",
    "ApiManagement/service/tags/operationLinks",
    "ProviderHub/providerRegistrations/operations",
    "Edge/disconnectedOperations",
    "AzureStackHCI/clusters",
    "Sql/servers/administrators",
    "Network/networkManagers/securityAdminConfigurations",
  ])("spare %s, which a user can create", (key) => {
    expect(ruleFor(`Microsoft.${key}`)).toBeUndefined();
  });

  test("take nothing else from the Bicep index than operations, regions and quotas", async () => {
    const hit = Object.values(await bundledKeys("azure"))
      .flat()
      .filter(ruleFor);
    const expected = /AwsConnector\/|\.Admin\/|operations?(results|status)?$|\/(locations|usages)$/i;
    expect(hit.length).toBeGreaterThan(100);
    expect(hit.filter((key) => !expected.test(key))).toEqual([]);
  });
});

test("GCP's rules ignore operations and locations, and spare resources that are named like them", () => {
  const ruleFor = ignoreMatcher(get("gcp").ignoreRules());
  const keys = [
    "run/Operation",
    "compute/ZoneOperation",
    "run/Location",
    "apim/ApiOperation",
    "compute/InterconnectLocation",
  ];
  expect(keys.map((key) => Boolean(ruleFor(key.replace("/", ".googleapis.com/"))))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});

describe("Discovery documents", () => {
  const singulars = `addresses Address indexes Index analyses Analysis anywhereCaches AnywhereCache timeSeries TimeSeries
    policies Policy aliases Alias batches Batch ragCorpora RagCorpus people Person skus Sku metadata Metadata sendAs SendAs
    uptimeCheckIps UptimeCheckIp ads Ad databases Database releases Release testMatrices TestMatrix apis Api
    messageBuses MessageBus accountstatuses Accountstatus targetHttpsProxies TargetHttpsProxy licenses License`;

  test.each(singulars.match(/\w+\s+\w+/g).map((pair) => pair.split(/\s+/)))("%s is %s", (collection, name) => {
    expect(collectionType("api", collection, ["list"]).key).toBe(`api.googleapis.com/${name}`);
  });

  test("give a type for each readable collection, at any depth", () => {
    const having = (method) => ({ methods: { [method]: { id: "x" } } });
    const resources = {
      projects: { ...having("create"), resources: { schemas: having("get"), methods: having("aggregatedList") } },
    };
    const { types } = readDocument("api", Buffer.from(JSON.stringify({ schemas: { resources }, resources }, null, 2)));
    expect(types.map(({ key }) => key)).toEqual(["api.googleapis.com/Schema", "api.googleapis.com/Method"]);
  });

  test("keep their collections when outlined, whatever else they hold", () => {
    const name = fc.oneof(fc.constantFrom("resources", "methods", "schemas"), fc.stringMatching(/^[a-z{}"\\]{1,5}$/));
    const { collection } = fc.letrec((tie) => ({
      collection: fc.record({
        extra: fc.jsonValue({ maxDepth: 2 }),
        methods: fc.dictionary(name, fc.record({ description: name, parameters: fc.jsonValue({ maxDepth: 2 }) }), {
          maxKeys: 2,
        }),
        resources: fc.oneof({ maxDepth: 2 }, fc.constant({}), fc.dictionary(name, tie("collection"), { maxKeys: 2 })),
      }),
    }));
    const shape = ({ methods, resources }) => [
      Object.keys(methods),
      Object.entries(resources).map(([key, own]) => [key, shape(own)]),
    ];
    fc.assert(
      fc.property(collection, fc.constantFrom(0, 2), (document, indent) => {
        const outlined = outline(JSON.stringify(document, null, indent));
        expect(shape(JSON.parse(outlined))).toEqual(shape(document));
      }),
    );
  });

  test("lose their schemas, whatever braces and quotes the strings hold", () => {
    const resources = { disks: { description: 'a "{" \\', methods: { get: { id: "}", response: { $ref: "Disk" } } } } };
    const padding = '{"\\'.repeat(10).padEnd(2 ** 20, "x");
    const outlined = outline(JSON.stringify({ schemas: { a: { padding } }, resources }));
    expect(JSON.parse(outlined)).toEqual({ schemas: {}, resources });
  });

  test.each(["{}", "[]", '{"error":{"code":500}}', '{"resources":{"a":{"methods":{"get":{"id":"x'])(
    "are refused if they are %s",
    (body) => {
      expect(() => readDocument("api", Buffer.from(body))).toThrow(/not a Discovery document/);
    },
  );
});
