import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { inTerminal } from "./support/terminal.js";

const PARTS = ["s3/bucket", "sqs/queue", "sns/topic", "iam/role", "kms/key", "efs/file_system"];
const NEW_PART = "glue/crawler";
const snake = (part) => `aws_${part.replace("/", "_")}`;
const pascal = (part) => part.replace(/(?:^|[/_])(.)/g, (_, letter) => letter.toUpperCase());
const AWS = PARTS.map(snake);
const MORE = ["eks_cluster", "glue_job", "ecr_repository", "ssm_document", "iam_user", "iam_group", "ecs_service"].map(
  snake,
);
const GCP = ["google_compute_disk", "google_storage_bucket", "google_pubsub_topic", "google_dns_policy"];

const filesFor = (items, fileOf) => Object.fromEntries(items.map(fileOf));
const each = (items, lineOf) => items.map((item) => `${lineOf(item)}\n`).join("");
const table = (names) => `| Resource | Note |\n| --- | --- |\n${each(names, (name) => `| \`${name}\` | fine |`)}`;

async function declared(box) {
  const rows = (await box.json("coverage")).flatMap((matrix) => matrix.rows);
  return [...new Set(rows.flatMap((row) => row.disco_type || []))].sort();
}

async function initIn(files, flags = "") {
  const box = sandbox(files);
  const { code, stderr } = await box.disco(`init --offline${flags}`);
  if (code !== 0) throw new Error(stderr);
  return { ...box, stderr };
}

// Each has more names than any project below.
const NOISE = {
  ...filesFor(["node_modules/x/types.txt", "vendor/types.txt", "tests/types.txt", "CHANGELOG.md"], (path) => [
    path,
    each([...AWS, ...MORE], String),
  ]),
  ...filesFor(MORE, (name) => [`site/icons/${name}.svg`, "<svg/>"]),
  "docs/settings.md": table([..."abcdefghij"].map((letter) => `AWS_SETTING_${letter.toUpperCase()}X`)),
};

/** How a project lays out some types, and the name that each then has. */
const LAYOUTS = {
  "a table in the README": [(parts) => ({ "README.md": `# Tool\n\n${table(parts.map(snake))}` }), snake],
  "a page for each type": [(parts) => filesFor(parts, (part) => [`docs/tables/${snake(part)}.md`, ""]), snake],
  "files with a prefix, beside a base class and tests": [
    (parts) => ({
      ...filesFor(parts, (part) => [`aws/table_${snake(part)}.go`, ""]),
      ...filesFor(parts, (part) => [`aws/table_${snake(part)}_test.go`, ""]),
      "aws/table_aws_base.go": "",
    }),
    snake,
  ],
  "a folder for each service": [
    (parts) => ({ ...filesFor(parts, (part) => [`tool/aws/${part}.py`, ""]), "tool/aws/s3/__init__.py": "" }),
    String,
  ],
  "the same folder under every service": [
    (parts) => ({
      ...filesFor(parts, (part) => [`services/${part.split("/")[0]}/handlers/${snake(part)}.py`, ""]),
      "services/s3/server.py": "",
    }),
    snake,
  ],
  "a folder for each type": [(parts) => filesFor(parts, (part) => [`rules/${snake(part)}/encrypted.rego`, ""]), snake],
  "a twin of each file": [
    (parts) =>
      filesFor(
        parts.flatMap((part) => [snake(part), `${snake(part)}_info`]),
        (name) => [`modules/${name}.py`, ""],
      ),
    snake,
  ],
  "a field of each class, and one in a comment": [
    (parts) => ({
      ...filesFor(parts, (part) => [`src/unit${part.length}${part[1]}.py`, `class A:\n    kind = "${snake(part)}"\n`]),
      "src/later.py": '# kind = "aws_iam_user"\n',
    }),
    snake,
  ],
  "a constant for each type": [
    (parts) =>
      filesFor(parts, (part) => [
        `pkg/unit${part.length}${part[1]}.go`,
        `const ${pascal(part)}Resource = "${pascal(part)}"\n`,
      ]),
    pascal,
  ],
  "a method that returns the name": [
    (parts) =>
      filesFor(parts, (part) => [
        `pkg/unit${part.length}${part[1]}.go`,
        `func (r R) Type() string {\n\treturn "${snake(part)}"\n}\n`,
      ]),
    snake,
  ],
  "a map from names to code": [
    (parts) => ({
      "plugin.go": `var tables = map[string]Table{\n${each(parts, (part) => `\t"${snake(part)}": new${pascal(part)}(),`)}}\n`,
    }),
    snake,
  ],
  "a list beside a list of what is not supported": [
    (parts) => ({
      "kinds.py": `SUPPORTED = [\n${each(parts, (part) => `    "${snake(part)}",`)}]\nUNSUPPORTED = [\n${each(MORE, (name) => `    "${name}",`)}]\n`,
    }),
    snake,
  ],
  "an enum": [
    (parts) => ({ "aws/Kinds.java": `enum ResourceType {\n${each(parts, (part) => `  ${pascal(part)},`)}}\n` }),
    pascal,
  ],
  "classes whose properties have types too": [
    (parts) =>
      filesFor(parts, (part) => [
        `lib/${part.length}${part[1]}.py`,
        `TYPE = "${snake(part)}"\nclass Tag:\n    TYPE = "${snake(part)}.Tag"\n`,
      ]),
    snake,
  ],
  "a schema for each type": [
    (parts) =>
      filesFor(parts, (part) => [
        `schemas/${part.length}${part[1]}.json`,
        { typeName: snake(part), required: ["aws_iam_user"] },
      ]),
    snake,
  ],
};

test.concurrent.for(Object.entries(LAYOUTS))(
  "finds %s, and sees the next type",
  async ([, [filesOf, nameOf]], { expect }) => {
    const box = await initIn({ ...NOISE, ...filesOf(PARTS) });
    expect(box.read("disco.config.yaml")).toContain("# Why this list: ");
    const grown = [...PARTS, NEW_PART];
    for (const [path, content] of Object.entries(filesOf(grown))) box.write(path, content);
    expect(await declared(box)).toEqual(grown.map(nameOf).sort());
  },
);

describe("the evidence", () => {
  const code = filesFor(AWS, (name) => [`src/${name}.py`, ""]);
  const supported = { "README.md": `# Tool\n\n## Supported resources\n\n${table(AWS)}` };

  test.concurrent.for([
    ["a list called supported over a longer table", { ...supported, "data/x.json": [...AWS.slice(4), ...MORE] }],
    ["code over a table of which it uses a part", { ...code, "data/x.json": [...AWS, ...MORE] }],
    [
      "code over what a template deploys",
      { ...code, "infra/main.tf": each(MORE, (name) => `resource "${name}" "a" {}`) },
    ],
    ["a list over a remark", { "list.txt": each(AWS, String), "docs/tips.md": "# Tips\n\n- `aws_iam_user` is slow\n" }],
  ])("takes %s", async ([, files], { expect }) => {
    expect(await declared(await initIn(files))).toEqual(AWS.toSorted());
  });

  test("takes the code where the docs agree with it, and says why", async () => {
    const box = await initIn({ ...code, ...supported });
    expect(parse(box.read("disco.config.yaml")).providers.aws.types).toMatchObject([
      { files: "src/**/aws_*.py", exact: true },
    ]);
    expect(box.read("disco.config.yaml")).toContain("it has the types that README.md calls supported");
  });

  test("takes a manifest whole, with its aliases", async () => {
    const box = await initIn({
      "types.json": { provider: "aws", types: [...AWS, "thing"], aliases: { thing: "AWS::IAM::User" } },
    });
    expect(parse(box.read("disco.config.yaml")).providers.aws).toEqual({
      source: "bundled",
      scope: "cloud",
      types: [{ file: "types.json" }],
    });
  });

  test.skipIf(spawnSync("git").error)("counts nothing that git ignores", async () => {
    const box = sandbox({ "made/all.txt": each(MORE, String), "list.txt": each(AWS, String), ".gitignore": "made" });
    await box.run("git", ["init"]);
    await box.disco("init --offline");
    expect(await declared(box)).toEqual(AWS.toSorted());
  });

  test("keeps a type whose file is named like another service's helper", async () => {
    const parts = [...PARTS, "apigateway/resource"];
    const box = await initIn(filesFor([...parts, "s3/resource"], (part) => [`aws/${part}.py`, ""]));
    expect(await declared(box)).toEqual(parts.sort());
  });

  test("takes a second cloud that has a list", async () => {
    const box = await initIn({ ...code, ...filesFor(GCP, (name) => [`src/${name}.py`, ""]) });
    expect(await declared(box)).toEqual([...AWS, ...GCP].sort());
  });

  test("names a cloud that is only mentioned, and takes it if told to", async () => {
    const files = { ...code, "docs/state.md": "# State\n\n- `google_storage_bucket`\n" };
    const box = await initIn(files);
    expect(box.stderr).toMatch(/did not take gcp: saw 1 gcp name in docs\/state.md, number 2/);
    expect(await declared(box)).toEqual(AWS.toSorted());
    expect(await declared(await initIn(files, " --choose 1,2"))).toContain("google_storage_bucket");
  });
});

describe("where lists disagree", () => {
  const files = { "a.txt": each(MORE, String), "b list.txt": each(AWS, String) };

  test("it writes nothing, and prints a command that works", async () => {
    const box = sandbox(files);
    const refusal = await box.disco("init --offline");
    expectRefusal(
      refusal,
      /1 {2}a\.txt\n[^]*7 names, 7 matched[^]*2 {2}b list\.txt\n[^]*disco init --offline --choose 1\n/,
    );
    expect(existsSync(join(box.cwd, "disco.config.yaml"))).toBe(false);
    await box.disco("init --offline --choose 2");
    expect(await declared(box)).toEqual(AWS.toSorted());
  });

  test("it asks in a terminal", async () => {
    const box = sandbox(files);
    const { when, ended, output } = inTerminal(box, "init --offline");
    await when("None of these", "\x1b[B\r");
    expect([await ended, await declared(box)]).toEqual([0, AWS.toSorted()]);
    expect(output()).toContain("Looking for types in 2 files");
  });

  test("--list shows them, even beside a config", async () => {
    const box = await initIn(files, " --choose 1");
    expect(await box.json("init --list")).toMatchObject([
      {
        number: 1,
        provider: "aws",
        types: [{ file: "a.txt" }],
        names: 7,
        matched: 7,
        why: "most of its names are types",
      },
      { number: 2, sample: [AWS[0], AWS[2], AWS[4]] },
    ]);
  });

  test("a longer file that cannot be read is a reason to ask", async () => {
    const box = sandbox({
      "list.txt": each(AWS, String),
      "types.json": JSON.stringify([...AWS, ...MORE]).slice(0, -1),
    });
    expectRefusal(await box.disco("init --offline"), /cannot be read: types\.json/);
  });

  test.concurrent.for([
    ["--choose 9", /no list has that number/],
    ["--choose a.txt", /takes the numbers that --list shows/],
    ["--choose 1 --types a.txt", /cannot be used with/],
    ["-o json", /--output applies to --list/],
    ["--provider gcp", /found no list of gcp resource types/],
  ])("%s is refused", async ([flags, cause]) => {
    expectRefusal(await sandbox(files).disco(`init --offline ${flags}`), cause);
  });
});

test("the pattern takes neither another variable with the same ending, nor a prefix alone", async () => {
  const box = await initIn(filesFor(AWS, (name, at) => [`src/m${at}.py`, `resource_type = "${name}"\n`]));
  box.write("src/later.py", 'parent_type = "aws_vpc"\nresource_type = "aws_" + name\n');
  expect(await declared(box)).toEqual([...AWS].sort());
});

test.each(["template.yaml", "app/serverless.yml"])(
  "what %s deploys is offered, and never taken unasked",
  async (path) => {
    const types = ["SQS::Queue", "SNS::Topic", "S3::Bucket", "IAM::Role", "KMS::Key"];
    const resources = each(types, (type) => `    ${type.split("::")[1]}:\n      Type: AWS::${type}`);
    const above = path === "template.yaml" ? "" : "service: app\nresources:\n";
    const box = sandbox({ [path]: `${above}  Resources:\n${resources}` });
    const { code, stdout, stderr } = await box.disco("init --offline");
    expect([code, stdout + stderr]).toEqual([2, expect.stringContaining("it is what a template deploys")]);
  },
);

test("a list of permissions is no list of types", async () => {
  const actions = ["kafka:ListClusters", "sqs:ListQueues", "sns:ListTopics", "kms:ListKeys", "iam:ListRoles"];
  const box = sandbox({ "permissions.txt": each(actions, String) });
  expectRefusal(await box.disco("init --offline"), /found no list/);
});

test("a long table is offered beside the code for a few of its types", async () => {
  const { default: snapshot } = await import("../providers/aws/snapshot.json", { with: { type: "json" } });
  const keys = Object.values(snapshot.providers.aws.services).flat().slice(0, 60);
  const fileOf = (key) => [`special/${key.slice(5).replace("::", "_")}.go`, "package special\n"];
  const box = sandbox({ "map.txt": each(keys, String), ...filesFor(keys.slice(0, 8), fileOf) });
  expect((await box.disco("init --offline")).code).toBe(2);
  expect((await box.json("init --list")).slice(0, 3).map(({ names }) => names)).toContain(60);
});

test("a folder's list leaves out the subfolder of a later cloud", async () => {
  const later = ["compute/disk", "storage/bucket", "pubsub/topic"].map((part) => `gcp/${part}`);
  const first = [...PARTS, ...MORE.map((name) => name.slice(4).replace("_", "/"))];
  const box = await initIn(
    filesFor([...first, ...later], (part) => [`watchers/${part}.py`, "pass\n"]),
    " --provider aws",
  );
  expect(await declared(box)).toEqual(first.toSorted());
});
