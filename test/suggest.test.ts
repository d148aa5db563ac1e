import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { declarationsFor } from "../src/declared/declarations.js";
import { get } from "../src/index.js";
import { match } from "../src/matrix/match.js";
import { suggestionsFor } from "../src/run/suggest.js";
import { wordSplitter } from "../src/suggest/words/split.js";
import { bundledListing } from "../src/upstream/bundled.js";
import { sandbox } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const where = () => "list.txt";
const entries = (record, entryOf) => new Map(Object.entries(record).map(([name, entry]) => [name, entryOf(entry)]));

/** The suggestions by name, against the bundled data or against `keys`. */
async function answers(cloud, names, { keys, aliases = {}, unlisted = {}, pending = [] } = {}) {
  const provider = get(cloud);
  const manifest = {
    types: names.map((discoType) => ({ discoType, service: "", where })),
    ignore: [],
    provider: cloud,
    aliases: entries(aliases, (key) => ({ keys: [key], where })),
    unlisted: entries(unlisted, (reason) => ({ reason, where })),
    pending: new Map(pending.map((name) => [name, { where }])),
  };
  const declared = await declarationsFor(provider, [manifest]);
  const bundled = await bundledListing(provider);
  const types = keys?.map((key) => ({ key, service: provider.serviceOf(key) }));
  const listing = types ? { ...bundled, file: "keys.txt", types } : bundled;
  const matched = { ...match(provider, declared, listing.types), declared, listing, beyondScope: [] };
  return Object.fromEntries((await suggestionsFor(matched)).map((entry) => [entry.discoType, entry]));
}

const sureOf = (found) => Object.values(found).filter(({ confidence }) => confidence === "high");
const sureKeys = (found) => Object.fromEntries(sureOf(found).map((entry) => [entry.discoType, entry.upstreamKey]));

describe("high", () => {
  const SURE = {
    aws: {
      "aws.rds-subnet-group": "AWS::RDS::DBSubnetGroup",
      aws_ebs_volumes: "AWS::EC2::Volume",
      "aws/apig/apikey": "AWS::ApiGateway::ApiKey",
      ELBv2TargetGroup: "AWS::ElasticLoadBalancingV2::TargetGroup",
    },
    azure: {
      azure_aks_cluster: "Microsoft.ContainerService/managedClusters",
      azure_cosmos_db_account: "Microsoft.DocumentDB/databaseAccounts",
      devtestlab: "Microsoft.DevTestLab/labs",
      devtestlabvirtualmachine: "Microsoft.DevTestLab/labs/virtualmachines",
      appserviceplan: "Microsoft.Web/serverfarms",
      "azure.lb-probe": "Microsoft.Network/loadBalancers/probes",
    },
    gcp: {
      gcp_gke_node_pool: "container.googleapis.com/NodePool",
      SchedulerJob: "cloudscheduler.googleapis.com/Job",
      "gcp.tags-tag-value": "cloudresourcemanager.googleapis.com/TagValue",
    },
  };

  test.each(Object.entries(SURE))(
    "for short, product and run-together names of %s, in any order",
    async (cloud, keys) => {
      const found = await answers(cloud, Object.keys(keys));
      expect(sureKeys(found)).toEqual(keys);
      expect(await answers(cloud, Object.keys(keys).reverse())).toEqual(found);
    },
  );

  test("gives reasons that a person can check", async () => {
    const found = await answers("aws", ["aws_ebs_volumes", "aws_lbs", "aws.db-instance"]);
    expect(found.aws_ebs_volumes.reason).toContain("ebs stands for");
    expect(found.aws_lbs.reason.match(/lb stands for/g)).toHaveLength(1);
    expect(found["aws.db-instance"]).toMatchObject({
      upstreamKey: "AWS::RDS::DBInstance",
      reason: expect.stringContaining("it is like aws_db_instance"),
    });
  });

  test.each([
    ["fits one key in the registry", "policy-assignment", "Microsoft.Authorization/policyAssignments"],
    [
      "fits one key, and begins like other services' names",
      "serviceendpointpolicy",
      "Microsoft.Network/serviceEndpointPolicies",
    ],
    ["is Terraform's, run together", "virtualhubroutetable", "Microsoft.Network/virtualHubs/hubRouteTables"],
    ["is Terraform's, in the plural", "AzureLinuxWebAppSlots", "Microsoft.Web/sites/slots"],
    ["is Terraform's, with a plural in -ys", "pointtositevpngateways", "Microsoft.Network/p2svpnGateways"],
    ["is a product's", "budget", "Microsoft.Consumption/budgets"],
    ["leaves out its parent", "compute-dedicated-host", "Microsoft.Compute/hostGroups/hosts"],
    [
      "repeats its parent's words",
      "compute-virtual-machine-scale-set-vm",
      "Microsoft.Compute/virtualMachineScaleSets/virtualMachines",
    ],
  ])("for a name that %s", async (_, name, key) => {
    expect(sureKeys(await answers("azure", [name]))[name]?.toLowerCase()).toBe(key.toLowerCase());
  });

  test("for a bare service with one main type, unless a sibling spells that type out", async () => {
    expect(sureKeys(await answers("aws", ["aws.kms", "aws.sqs"]))).toEqual({
      "aws.kms": "AWS::KMS::Key",
      "aws.sqs": "AWS::SQS::Queue",
    });
    expect((await answers("aws", ["aws.kms", "aws.kms-key"]))["aws.kms"]).toMatchObject({
      confidence: "low",
      reason: expect.stringContaining("aws.kms-key spells this key out"),
    });
  });

  test("reaches a pending name", async () => {
    const found = await answers("aws", ["aws_ebs_volumes"], { pending: ["aws_ebs_volumes"] });
    expect(sureKeys(found)).toEqual({ aws_ebs_volumes: "AWS::EC2::Volume" });
  });
});

describe("never high", () => {
  test.each([
    ["a name in a key's form", "aws", ["AWS::Acme::Application", "AWS::S3::Buckett"]],
    ["a classic namespace", "azure", ["Microsoft.ClassicCompute/virtualMachines", "azure_classic_storage_account"]],
    ["another generation", "aws", ["aws.api-gateway-route", "aws.waf-geo-match-sets", "apigatewayv2-usage-plan"]],
    ["a part", "aws", ["aws.s3-bucket-versioning", "aws.sqs-queue-encryption", "aws.lambda-function-tags"]],
    ["a metric", "gcp", ["gcp_spanner_instance_metric_cpu", "gcp_spanner_instance_metric_cpu_daily"]],
    ["a bare service with several types", "azure", ["cdn", "compute", "network", "security"]],
    ["a generic word", "azure", ["application", "app", "account", "endpoint", "policy", "workspace"]],
    ["a generic word that fits one key", "aws", ["tag"]],
    ["a directory object", "azure", ["application-certificate", "application-secret", "service-principal", "aad-user"]],
    ["another kind of thing", "aws", ["aws.ecr-registries", "aws.macie-findings"]],
  ])("%s", async (_, cloud, names) => {
    const found = await answers(cloud, names);
    expect(Object.keys(found).sort()).toEqual(names.toSorted());
    expect(sureOf(found).filter(({ upstreamKey }) => upstreamKey)).toEqual([]);
  });

  test("a name in a key's form is offered no key of another service", async () => {
    const [only] = Object.values(await answers("aws", ["AWS::Acme::Application"]));
    expect([only.confidence, only.upstreamKey]).toEqual(["none", undefined]);
  });

  test("a name with an alias, the user's or a built-in one, whose key is absent", async () => {
    const keys = ["AWS::DocDB::DBInstance", "AWS::EC2::Volume"];
    const aliases = { aws_ebs_volumes: "AWS::Wrong::Volume" };
    const found = await answers("aws", ["aws_db_instance", "aws_ebs_volumes"], { keys, aliases });
    expect(found.aws_db_instance.confidence).toBe("none");
    expect(found.aws_ebs_volumes).toMatchObject({ confidence: "low", upstreamKey: "AWS::EC2::Volume" });
  });
});

describe("no key", () => {
  test("says none of a made-up name, and nothing of a covered type", async () => {
    expect(Object.values(await answers("aws", ["aws_zebra_crossing", "aws_s3_bucket"]))).toEqual([
      {
        provider: "aws",
        discoType: "aws_zebra_crossing",
        confidence: "none",
        reason: expect.any(String),
        alternatives: [],
      },
    ]);
  });

  test("calls a real thing with no key unlisted, and says on whose word", async () => {
    const found = {
      ...(await answers("aws", ["ami", "EC2Image"])),
      ...(await answers("azure", ["KeyVaultCertificate"])),
    };
    expect(Object.values(found).map((entry) => [entry.confidence, entry.upstreamKey, entry.unlisted])).toEqual([
      ["high", undefined, "IAM's service reference has it as ec2:image"],
      ["high", undefined, "IAM's service reference has it as ec2:image"],
      ["high", undefined, expect.stringContaining("like azurerm_key_vault_certificate: ")],
    ]);
  });

  test("calls a directory object unlisted, where the name says whose it is", async () => {
    const found = await answers("azure", ["aad-user", "AzureADGroup", "entra_application"]);
    expect(
      Object.values(found)
        .map(({ unlisted }) => unlisted)
        .sort(),
    ).toEqual(["application", "group", "user"].map((object) => `Microsoft Graph has it as entra:${object}`));
  });

  test("does not, once a source has a key for it", async () => {
    const found = await answers("aws", ["ami"], { keys: ["AWS::EC2::Image"] });
    expect([found.ami.upstreamKey, found.ami.unlisted]).toEqual(["AWS::EC2::Image", undefined]);
  });

  test("does not guess at a key that this source omits", async () => {
    const found = await answers("aws", ["aws_devicefarm_project"], { keys: ["AWS::CodeBuild::Project"] });
    expect(found.aws_devicefarm_project).toMatchObject({
      confidence: "none",
      reason: expect.stringMatching(/^AWS::DeviceFarm::Project is in another region, or retired.*--region/),
    });
  });
});

describe("a second run", () => {
  const POOL =
    `ami ebs vpc-peering rds-cluster rds-cluster-metric rds-instance rds-instance-logs rds-proxy rds-parameter-group
    ecs-task ecs-cluster-services transit-attachment transit-gateway scaling-policy asg alb alb-listener cloudwatch-log-group
    aws_lb aws_lb_target_group_attachment glacier-vault recovery-cluster recovery-control-panel`.split(/\s+/);

  test("finds nothing more, and changes no other answer", async () => {
    await fc.assert(
      fc.asyncProperty(fc.subarray(POOL, { minLength: 12 }), async (names) => {
        const first = await answers("aws", names);
        const stored = (field) =>
          Object.fromEntries(sureOf(first).flatMap((entry) => (entry[field] ? [[entry.discoType, entry[field]]] : [])));
        const second = await answers("aws", names, { aliases: stored("upstreamKey"), unlisted: stored("unlisted") });
        expect(sureOf(first)).not.toEqual([]);
        expect(Object.values(second)).toEqual(Object.values(first).filter(({ confidence }) => confidence !== "high"));
      }),
      { seed: 1, numRuns: 4 },
    );
  });

  test("still learns from an alias that it would not have guessed", async () => {
    const names = ["zork_alpha", "zork_beta", "zork_cluster"];
    const aliases = { zork_alpha: "AWS::MemoryDB::User", zork_beta: "AWS::MemoryDB::ACL" };
    expect((await answers("aws", names)).zork_cluster.upstreamKey).not.toBe("AWS::MemoryDB::Cluster");
    expect((await answers("aws", names, { aliases })).zork_cluster.upstreamKey).toBe("AWS::MemoryDB::Cluster");
  });

  test("writes nothing from an API that the first run's aliases brought into scope", async () => {
    const gcp = { "container:v1": ["projects.clusters", "projects.clusters.nodeGadgets"] };
    const { json, read } = await withClouds({ gcp, files: { "list.txt": "gcp_gke_cluster\ngcp_gke_node_gadget" } });
    const write = "suggest --source public --types list.txt --write";
    expect((await json(write)).filter(({ confidence }) => confidence === "high")).toHaveLength(1);
    const config = read("disco.config.yaml");
    expect(await json(write)).toMatchObject([
      { confidence: "low", upstream_key: "container.googleapis.com/NodeGadget" },
    ]);
    expect(read("disco.config.yaml")).toBe(config);
  });
});

test("splitting words loses no letter", () => {
  const split = wordSplitter(["DevTestLab", "virtualMachines", "cloudscheduler"], []);
  const piece = fc.oneof(
    fc.constantFrom("dev", "test", "lab", "virtual", "machines", "cloud", "v2"),
    fc.stringMatching(/^[a-z]{1,6}$/),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 8 }), (pieces) => {
      expect(
        split(pieces.join(""))
          .map(({ text }) => text)
          .join(""),
      ).toBe(pieces.join(""));
    }),
    { seed: 1 },
  );
});

test("suggest changes no matrix by itself, and the matrix points to it", async () => {
  const { disco } = sandbox({ "list.txt": "aws_ebs_volumes" });
  await disco("suggest --offline --types list.txt");
  const { code, stderr } = await disco("coverage --offline --types list.txt --check-strict");
  expect([code, stderr]).toEqual([1, expect.stringContaining("disco suggest")]);
});
