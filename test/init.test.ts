import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const AWS = ["aws_s3_bucket", "aws_sqs_queue", "aws_sns_topic", "aws_iam_role", "aws_kms_key", "aws_ecs_cluster"];
const GCP = ["gcp_compute_disk", "gcp_storage_bucket", "gcp_pubsub_topic"];
const BARE = ["sqs-queue", "sns-topic", "kms-key", "iam-role"];

const table = (names) =>
  `| Resource | Note |\n| --- | --- |\n${names.map((name) => `| \`${name}\` | fine |\n`).join("")}`;
const configOf = ({ read }) => parse(read("disco.config.yaml"));
const typesOf = (box) =>
  Object.fromEntries(Object.entries(configOf(box).providers).map(([name, { types }]) => [name, types]));

test("goes from a list to a gate that is green today, and bites tomorrow", async () => {
  const { disco, read, write, seen, cwd } = await withClouds({ signedIn: false });
  write("types.txt", `${read("types.txt")}\naws_zebra_crossing\n`);
  const { code, stdout } = await disco("init");
  expect(code).toBe(0);
  expect(stdout).toMatch(/aws: .*2 of 3 names matched, 1 pending[^]*Next:\n( {2}disco .*\n){4}$/);
  expect(readdirSync(cwd).sort()).toEqual(["disco.baseline.json", "disco.config.yaml", "types.txt"]);
  expect(configOf({ read })).toMatchObject({
    grace: "14d",
    providers: {
      aws: {
        source: "public",
        regions: ["us-east-1"],
        types: [{ file: "types.txt" }],
        pending: ["aws_zebra_crossing"],
      },
      gcp: { scope: "cloud" },
    },
  });
  expect(seen("directory")).toHaveLength(1);

  const [gate, drift, snapshot] = await Promise.all(
    ["coverage --check-strict", "drift --baseline disco.baseline.json", "snapshot --out -"].map((args) => disco(args)),
  );
  expect([gate.code, drift.code]).toEqual([0, 0]);
  expect(read("disco.baseline.json")).toBe(snapshot.stdout);

  write("types.txt", `${read("types.txt")}aws_pelican_crossing`);
  expect((await disco("coverage --check-strict")).code).toBe(1);
});

test("offline, pins the bundled data and makes no baseline", async () => {
  const { disco, read, cwd } = sandbox({ "list.txt": "aws_s3_bucket\naws_ebs_volumes\naws_zebra_crossing" });
  expect((await disco("init --offline")).stdout).toContain("disco snapshot --source public");
  expect(readdirSync(cwd).sort()).toEqual(["disco.config.yaml", "list.txt"]);
  expect(read("disco.config.yaml")).toMatchInlineSnapshot(`
    "# Which resource types this project covers, for disco-coverage.

    # Registries drop keys and bring them back, so \`disco drift --update\` waits this long before it fails.
    grace: 14d

    providers:
      aws:
        # Pinned, so that every machine reads the same registry.
        source: bundled
        # Where a registry also lists other products' APIs, \`cloud\` leaves those out.
        scope: cloud
        # Read on every run. A new name that matches no key fails --check-strict.
        types:
          # Why this list: most of its names are types.
          - file: list.txt
            from: list
            exact: true
        # Names that spelling alone does not match. Correct any that is wrong.
        aliases:
          aws_ebs_volumes: AWS::EC2::Volume
        # Not matched yet, and failing no gate. \`disco suggest --review\` settles them.
        pending:
          - aws_zebra_crossing
    "
  `);
});

test("an alias to a key that its API no longer has becomes pending", async () => {
  const box = await withClouds({
    files: { "types.txt": "gcp:compute:disk\ngcp_gke_node_pool" },
    gcp: { "compute:v1": ["disks"], "container:v1": ["projects.locations.clusters"] },
  });
  await box.disco("init --scope reached");
  expect(configOf(box).providers.gcp).toMatchObject({ pending: ["gcp_gke_node_pool"] });
  expect(configOf(box).providers.gcp.aliases).toBeUndefined();
  expect(box.read("disco.baseline.json")).toBe((await box.disco("snapshot --out -")).stdout);
});

test.concurrent.for([
  ["among one cloud's", ["aws_s3_bucket", "k8s_pod"]],
  ["among several clouds'", ["aws_s3_bucket", "aws_sqs_queue", "gcp_compute_disk", "k8s_pod"]],
])("a name of no known cloud %s is pending", async ([, names], { expect }) => {
  const box = sandbox({ "list.txt": names.join("\n") });
  await box.disco("init --offline --types list.txt");
  expect(configOf(box).providers.aws.pending).toEqual(["k8s_pod"]);
  expect((await box.disco("coverage --check-strict")).code).toBe(0);
});

test("pins a column and a section, and copies piped names", async () => {
  const page = `# Old\n\n${table(GCP)}\n# New\n\n${table(AWS)}`;
  const box = sandbox({ "page.md": page });
  await box.disco("init --offline --types page.md --section New --column Resource");
  expect(typesOf(box)).toEqual({ aws: [{ file: "page.md", column: "Resource", section: "New", exact: true }] });

  const piped = sandbox();
  await piped.disco("init --offline --types -", { input: BARE.join("\n") });
  expect(typesOf(piped)).toEqual({ aws: BARE });
});

test("a baseline that an interrupted run left is kept", async () => {
  const { disco, read, cwd } = await withClouds({ signedIn: false });
  await disco("init");
  const [config, baseline] = [read("disco.config.yaml"), read("disco.baseline.json")];
  rmSync(join(cwd, "disco.config.yaml"));
  expect((await disco("init")).stdout).toContain("Kept disco.baseline.json");
  expect([read("disco.config.yaml"), read("disco.baseline.json")]).toEqual([config, baseline]);
});

test("--types of which nothing matches is refused", async () => {
  const { disco, cwd } = sandbox({ "list.txt": "aws_zebra_crossing\naws_pelican_crossing" });
  expectRefusal(await disco("init --offline --types list.txt"), /list.txt: none of its names matches a key/);
  expect(readdirSync(cwd)).toEqual(["list.txt"]);
});

test.concurrent.for([
  ["a config", { "disco.config.json": "{}" }, /disco.config.json exists already/],
  ["a baseline", { "disco.baseline.json": "mine" }, /disco.baseline.json exists already/],
  ["no list", { "list.txt": "milk\neggs" }, /found no list of cloud resource types/],
  ["a registry that cannot be read", {}, /cannot read the public source/],
])("with %s, it is exit 2 and nothing is written", async ([, files, cause]) => {
  const { disco, cwd } = sandbox({ "list.txt": AWS.join("\n"), ...files });
  const before = readdirSync(cwd);
  expectRefusal(await disco("init --source public --timeout 3s"), cause);
  expect(readdirSync(cwd)).toEqual(before);
});
