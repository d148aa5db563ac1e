import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { bundledKeys } from "../scripts/loopback/bundled-world.js";
import { all } from "../src/index.js";
import { indexByKey } from "../src/matrix/keys.js";
import { resolver } from "../src/matrix/resolve.js";
import { readFile } from "./support/reading.js";
import { DISCO, sandbox } from "./support/sandbox.js";
import { rowOf, withClouds } from "./support/world.js";

// Real keys that the packages behind the bundled data lack.
const EXCEPTIONS = [
  /^apigee\.googleapis\.com\//,
  /^Microsoft\.Authorization\/roleManagementPolicies$/,
  /^microsoft\.insights\/components\/apiKeys$/,
  /^Oracle\.Database\/resourceAnchors$/,
];

describe.each(all())("the Terraform aliases of $name", async (provider) => {
  const { keys, parts, unlisted, lookalikes } = await provider.tool.aliases();
  const bundled = Object.values(await bundledKeys(provider.name)).flat();

  test("lead to keys of the bundled data", () => {
    const known = new Set(bundled);
    const named = [keys, parts].flatMap(Object.values).flat();
    expect(named.filter((key) => !known.has(key) && !EXCEPTIONS.some((own) => own.test(key)))).toEqual([]);
  });

  test("say one thing of each name", () => {
    const names = [keys, parts, unlisted, lookalikes].flatMap(Object.keys);
    expect(new Set(names).size).toBe(names.length);
    expect(names.filter((name) => !name.startsWith(provider.tool.prefix))).toEqual([]);
  });

  test("call no name unlisted that spelling would cover", () => {
    const resolve = resolver(provider, indexByKey(bundled.map((key) => ({ key, service: "" }))));
    expect(Object.keys(unlisted).filter((name) => resolve(name).found)).toEqual([]);
  });
});

async function rowsFor(names, flags = "--offline", files = {}) {
  const report = await sandbox({ "list.txt": names.join("\n"), ...files }).json(`coverage --types list.txt ${flags}`);
  return names.map((name) => rowOf(report, name));
}

test("famous names are covered unaided, and the reason says how", async () => {
  const famous = {
    aws_instance: "AWS::EC2::Instance",
    aws_iam_policy: "AWS::IAM::ManagedPolicy",
    aws_db_instance: "AWS::RDS::DBInstance",
    azurerm_linux_virtual_machine: "Microsoft.Compute/virtualMachines",
    google_project: "cloudresourcemanager.googleapis.com/Project",
  };
  expect(await rowsFor(Object.keys(famous))).toMatchObject(
    Object.values(famous).map((key) => ({
      bucket: "covered",
      upstream_key: key,
      reason: "by a built-in Terraform alias",
    })),
  );
});

test("the user's alias and synthetic rule come first", async () => {
  const aws = { aliases: { aws_vpc: "AWS::EC2::Subnet" }, synthetic: [{ pattern: "aws_*", reason: "ours" }] };
  const rows = await rowsFor(["aws_vpc", "aws_instance"], "--offline", { "disco.config.json": { providers: { aws } } });
  expect(rows).toMatchObject([{ upstream_key: "AWS::EC2::Subnet" }, { bucket: "synthetic", reason: "ours" }]);
  expect(rows[0].reason).toBeUndefined();
});

test("a part is covered only beside its owner", async () => {
  const [[alone], [beside]] = await Promise.all([
    rowsFor(["aws_s3_bucket_versioning"]),
    rowsFor(["aws_s3_bucket_versioning", "aws_s3_bucket"]),
  ]);
  expect(alone).toMatchObject({
    bucket: "synthetic",
    service: "s3",
    reason: expect.stringMatching(/^a part of AWS::S3::Bucket,/),
  });
  expect(beside).toMatchObject({ bucket: "covered", upstream_key: "AWS::S3::Bucket" });
});

test("a name with no key is synthetic until a key is spelt like it, and a lookalike for good", async () => {
  const names = ["aws_ami", "aws_lex_bot"];
  expect(await rowsFor(names)).toMatchObject([{ bucket: "synthetic" }, { bucket: "synthetic" }]);
  const later = await rowsFor(["aws_ami_copy"], "--upstream keys.txt", { "keys.txt": "AWS::AMI::Copy" });
  expect(later).toMatchObject([{ bucket: "covered" }]);
});

test("a key that a source lacks is drift, unless the gap is the bundled data's own", async () => {
  const [gone] = await rowsFor(["aws_instance"], "--upstream keys.txt", { "keys.txt": "AWS::S3::Bucket" });
  expect(gone).toMatchObject({ bucket: "upstream-missing", upstream_key: "AWS::EC2::Instance" });
  expect(await rowsFor(["google_apigee_environment"])).toMatchObject([{ bucket: "synthetic" }]);
});

test("an alias brings its API into the scope", async () => {
  const { json } = await withClouds({ files: { "list.txt": "google_service_account" } });
  expect(rowOf(await json("coverage --types list.txt --source live"), "google_service_account").bucket).toBe("covered");
});

test("the files load only for a run that has such names", async () => {
  const probe = 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));';
  const { run } = sandbox({ "probe.cjs": probe, "list.txt": "aws_instance\ngcp:compute:disk" });
  const loaded = async (...flags) =>
    (await run(process.execPath, ["-r", "./probe.cjs", DISCO, "coverage", "--offline", ...flags])).stderr.match(
      /terraform-\w+(?=\.data)/g,
    );
  expect([await loaded(), await loaded("--types", "list.txt")]).toEqual([null, ["terraform-aws"]]);
});

test("a script lists the names of a newer provider that have no entry", async () => {
  const declaring = (name) => `static readonly tfResourceType = "${name}";`;
  const { run } = sandbox({
    "package/lib/instance/index.d.ts": declaring("aws_instance"),
    "package/lib/zebra/index.d.ts": declaring("aws_zebra_crossing"),
    "package/lib/data-aws-region/index.d.ts": declaring("aws_region"),
  });
  const tsx = pathToFileURL(resolve("node_modules/tsx/dist/loader.mjs")).href;
  const result = await run(process.execPath, ["--import", tsx, resolve("scripts/terraform-names.ts"), "package"]);
  expect(result).toMatchObject({ code: 0, stdout: "aws_zebra_crossing\n" });
});

test.each([
  ["a.txt", (names) => names.join("\n")],
  ["a.json", (names) => Object.fromEntries(names.map((name) => [name, true]))],
  ["a.md", (names) => `| Type | Note |\n| - | - |\n${names.map((name) => `| ${name} | |\n`).join("")}`],
])("no name that has an alias is taken for a title, a mark or a label in %s", async (file, write) => {
  const maps = await Promise.all(all().map(({ tool }) => tool.aliases()));
  const names = maps.flatMap(({ keys, parts, unlisted }) => [keys, parts, unlisted].flatMap(Object.keys));
  const read = new Set((await readFile(file, write(names))).names);
  expect(names.filter((name) => !read.has(name))).toEqual([]);
});
