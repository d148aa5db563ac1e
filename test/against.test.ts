import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import keyless from "../providers/aws/keyless.json" with { type: "json" };
import otherNames from "../providers/aws/other-names.json" with { type: "json" };
import { coverage, get, summarize } from "../src/index.js";
import { resourceShare } from "../src/render/qualifiers.js";
import { isReportIn } from "../src/render/recognise.js";
import { bundledListing } from "../src/upstream/bundled.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { inTerminal } from "./support/terminal.js";

/** The matrices of a manifest or a list of names against another list, through the library. */
async function matricesOf(types, list, options = {}) {
  const { cwd, write } = sandbox({ "config.yaml": "" });
  const pathOf = (name, content) => {
    write(name, Array.isArray(content) ? content.join("\n") : content);
    return join(cwd, name);
  };
  const paths = { types: pathOf("types", types), against: pathOf("list", list), config: join(cwd, "config.yaml") };
  return coverage({ offline: true, ...paths, ...options });
}

/** Each row as "name bucket type". */
async function rowsOf(...given) {
  const [{ rows }] = await matricesOf(...given);
  return rows.map(({ discoType = "-", bucket, ignored, upstreamKey = "-" }) =>
    [discoType, ignored ? "ignored" : bucket, upstreamKey].join(" "),
  );
}

describe("a list's type is covered", () => {
  test("by a name with the same key, and a name that it lacks is synthetic or upstream-missing", async () => {
    expect(await rowsOf(["aws_db_instance", "aws_vpc", "aws_zebra"], ["rds:db", "sqs:queue"])).toEqual([
      "aws_db_instance covered rds:db",
      "- uncovered sqs:queue",
      "aws_vpc synthetic -",
      "aws_zebra upstream-missing -",
    ]);
  });

  test("by an alias to it, and by spelling where it has no key", async () => {
    const types = { types: ["aws_machine_image", "aws.glacier-vault"], aliases: { aws_machine_image: "ec2:image" } };
    expect(await rowsOf(types, ["ec2:image", "glacier:vaults"])).toEqual([
      "aws_machine_image covered ec2:image",
      "aws.glacier-vault covered glacier:vaults",
    ]);
  });

  test("by any of the keys that share its ARNs, and by AWS Config's name for its key", async () => {
    expect(
      await rowsOf(["AWS::Neptune::DBCluster", "AWS::ACM::Certificate"], ["rds:cluster", "acm:certificate"]),
    ).toEqual(["AWS::ACM::Certificate covered acm:certificate", "AWS::Neptune::DBCluster covered rds:cluster"]);
  });

  test("only by its own name, if that name is in the list", async () => {
    expect(await rowsOf(["aws:s3:bucket"], ["aws:s3:bucket", "AWS::S3::Bucket"])).toEqual([
      "aws:s3:bucket covered aws:s3:bucket",
      "- uncovered AWS::S3::Bucket",
    ]);
  });

  test("not by another of Terraform's names, but by another tool's with the same prefix", async () => {
    expect(await rowsOf(["aws_alb", "aws_ec2_instance"], ["aws_lb", "aws_instance"])).toEqual([
      "aws_ec2_instance covered aws_instance",
      "- uncovered aws_lb",
      "aws_alb synthetic -",
    ]);
  });

  test("through Google's other name for a key, in an API that is otherwise not read", async () => {
    const list = ["logging.googleapis.com/LogSink", "apps.k8s.io/Deployment", "redis.googleapis.com/Instance"];
    const [{ rows, beyondScope }] = await matricesOf(["google_logging_project_sink"], list);
    expect(beyondScope).toBeUndefined();
    expect(rows).toMatchObject([
      { bucket: "covered", registryKeys: ["logging.googleapis.com/Sink"] },
      { ignored: true, service: "k8s" },
      { bucket: "uncovered", registryKeys: ["redis.googleapis.com/Instance"], facts: { listable: true } },
    ]);
  });
});

test("ignore rules apply by name or through every key, and the last rule decides", async () => {
  const ignore = ["*", "!AWS::SQS::*", "!AWS::RDS::*"].map((pattern) => ({ pattern, reason: "not ours" }));
  expect(await rowsOf({ types: ["aws_vpc"], ignore }, ["ec2:image", "rds:db", "sns:topic", "sqs:queue"])).toEqual([
    "- ignored ec2:image",
    "- uncovered rds:db",
    "- ignored sns:topic",
    "- uncovered sqs:queue",
    "aws_vpc synthetic -",
  ]);
});

test("--only applies through the key, and keeps a type that has none", async () => {
  const rows = await rowsOf(["aws_vpc"], ["aws_ami", "aws_sqs_queue_policy", "aws:sqs:queue"], { only: "taggable" });
  expect(rows.filter((row) => row.includes("ignored"))).toEqual(["- ignored aws_sqs_queue_policy"]);
});

describe("for any lists", () => {
  const NAMES =
    `aws_s3_bucket aws_s3_bucket_versioning aws:s3:bucket AWS::S3::Bucket s3:bucket aws_lb aws_alb aws_ami ec2:image
    aws:ec2:image rds:db aws_db_instance AWS::DocDB::DBInstance AWS::ACM::Certificate aws_acm_certificate aws_zebra aws.zebra
    aws_instance aws_ec2_instance AWS::Config::ResourceCompliance aws_iam_policy aws_iam_role_policy_attachment`.split(
      /\s+/,
    );
  const list = fc.shuffledSubarray(NAMES, { minLength: 1 }).map((names) => ["aws_vpc", ...names]);
  const summaryOf = async (types, against) => summarize((await matricesOf(types, against, { provider: "aws" }))[0]);

  test("a list against itself is 100%", () =>
    fc.assert(
      fc.asyncProperty(list, async (names) => {
        const whole = { percent: 100, covered: names.length, uncovered: 0, upstreamMissing: 0 };
        expect(await summaryOf(names, names)).toMatchObject(whole);
      }),
      { numRuns: 30 },
    ));

  test("adding a declared name never lowers the percentage", () =>
    fc.assert(
      fc.asyncProperty(list, list, fc.constantFrom(...NAMES), async (types, against, added) => {
        const [before, after] = [await summaryOf(types, against), await summaryOf([...types, added], against)];
        expect(after.percent).toBeGreaterThanOrEqual(before.percent);
      }),
    ));
});

test("the table of other names holds only keys, and keyless.json none of its names", async () => {
  const keys = new Set((await bundledListing(get("aws"))).types.map(({ key }) => key));
  expect(
    Object.values(otherNames.keys)
      .flat()
      .filter((key) => !keys.has(key)),
  ).toEqual([]);
  const names = Object.entries(keyless.services).flatMap(([service, types]) =>
    types.map((type) => `${service}:${type}`),
  );
  expect(names.filter((name) => otherNames.keys[name]?.length)).toEqual([]);
  expect(names).toContain("ec2:image");
  expect(otherNames.keys["networkmanager:peering"]).toEqual(["AWS::NetworkManager::TransitGatewayPeering"]);
});

test.each([
  [999, 1000, 99],
  [1, 1000, 1],
  [0, 5, 0],
  [5, 5, 100],
])("%i of %i resources is shown as %i percent", (covered, total, percent) => {
  const rows = [
    { bucket: "covered", upstreamKey: "a", resources: covered },
    { bucket: "uncovered", upstreamKey: "b", resources: total - covered },
  ];
  expect(resourceShare({ rows }).percent).toBe(percent);
});

describe("the command", () => {
  const arns = (prefix, count) =>
    Array.from({ length: count }, (_, index) => `arn:aws:${prefix}kestrel-${index}\n`).join("");
  const FILES = {
    "types.txt": "aws_s3_bucket\naws:s3:bucket\naws_vpc\n",
    "arns.txt":
      arns("s3:::", 1200) + arns("sqs:eu-north-1:444455556666:", 50) + arns("rds:eu-north-1:444455556666:db:", 30),
  };
  const RUN = "coverage --offline --types types.txt --against arns.txt";
  const HEADLINE = "94% of your 1,280 resources are of a covered type";

  test("counts a type's resources once, however many names cover it", async () => {
    const [{ against, summary, rows }] = await sandbox(FILES).json(RUN);
    expect(against).toEqual(["arns.txt"]);
    expect(summary).toMatchObject({ percent: 33.3, resources: { covered: 1200, total: 1280 } });
    expect(rows.map(({ resources }) => resources)).toEqual([1200, 1200, 30, 50, undefined]);
  });

  test.each(["table", "markdown", "json", "csv", "html", "badge"])(
    "as %s, names the list and no resource, and can be written again",
    async (format) => {
      const box = sandbox(FILES);
      for (const view of ["", " --summary"]) {
        const { code, stdout, stderr } = await box.disco(`${RUN} --verbose -o ${format}${view}`);
        expect(code).toBe(0);
        expect(format === "table" && !view ? stderr : stdout).toContain("arns.txt");
        expect(stdout + stderr).not.toMatch(/kestrel|444455556666/);
        if (format !== "markdown") expect(isReportIn(format, stdout)).toBe(true);
      }
    },
  );

  test("leads with the share of resources, and builds next what has the most", async () => {
    const box = sandbox(FILES);
    const table = (await box.disco(`${RUN} --summary`)).stdout;
    expect(table).toMatch(new RegExp(`^aws: ${HEADLINE}\n[^]*missed: sqs:queue \\(50\\), rds:db \\(30\\)\n$`));
    expect((await box.disco(`${RUN} -o md`)).stdout).toMatch(new RegExp(`^## aws\n\n\\*\\*${HEADLINE}`));
    const terminal = inTerminal(box, `${RUN} --summary`);
    await terminal.ended;
    expect(terminal.output()).toContain(HEADLINE);
  });

  test("says under a terminal's summary, and on stderr otherwise, that the types are a sample", async () => {
    const box = sandbox(FILES);
    const terminal = inTerminal(box, "coverage --offline --summary");
    await terminal.ended;
    expect(terminal.output()).toMatch(/┘\s+This uses disco's built-in sample catalogue[^]*disco-test-/);
    expect((await box.disco("coverage --offline --against arns.txt -o json")).stderr).toContain("sample catalogue");
    expect((await box.disco(RUN)).stderr).not.toContain("sample catalogue");
  });

  test("joins files, a glob and standard input, and counts a resource once", async () => {
    const box = sandbox({ ...FILES, "more/a.txt": arns("s3:::", 1300), "more/b.txt": arns("sns:us-east-1:1:", 2) });
    const [{ against, summary }] = await box.json(`${RUN} --against more/*.txt --against -`, { input: "aws_vpc\n" });
    expect(against).toEqual(["arns.txt", "more/*.txt", "stdin"]);
    expect(summary).toMatchObject({ percent: 40, resources: { covered: 1300, total: 1382 } });
  });

  test("counts a Terraform state's instances, in any order of its fields", async () => {
    const resources = Object.entries({ aws_vpc: [{}], aws_subnet: [{}, {}] }).map(([type, instances]) => ({
      mode: "managed",
      type,
      instances,
    }));
    const box = sandbox({ ...FILES, "arns.txt": { resources, terraform_version: "1.9.0" } });
    expect((await box.json(RUN))[0].summary.resources).toEqual({ covered: 1, total: 3 });
  });

  test("reads a large inventory in pieces, in PowerShell's encoding too", async () => {
    const box = sandbox(FILES);
    const Resources = arns("s3:::", 9000)
      .trim()
      .split("\n")
      .map((Arn) => ({ Arn, Tag: "é".repeat(1000) }));
    for (const encoding of ["utf8", "utf16le"]) {
      writeFileSync(join(box.cwd, "arns.txt"), `\ufeff${JSON.stringify({ Resources })}`, encoding);
      expect((await box.json(RUN))[0].summary.resources).toEqual({ covered: 9000, total: 9000 });
    }
  });

  test("takes a manifest's list from its folder, for that provider, unless the flag names another", async () => {
    const providers = {
      aws: { types: ["aws_s3_bucket"], against: "arns.txt" },
      gcp: { types: ["google_pubsub_topic"] },
    };
    const box = sandbox({ ...FILES, "disco.config.json": { providers }, "src/keep": "" });
    const listsOf = async (args) => (await box.json(args, { folder: "src" })).map(({ against }) => against);
    expect(await listsOf("coverage --offline")).toEqual([["arns.txt"], undefined]);
    expect(await listsOf("coverage --offline --against aws-config --against aws-iam")).toEqual([
      ["aws-config", "aws-iam"],
    ]);

    await box.disco("snapshot --offline --out base.json");
    expect(box.read("base.json")).toContain("AWS::EC2::VPC");
  });

  test("--check-strict still judges a cloud that the list lacks, and --min-coverage does not", async () => {
    const box = sandbox({ ...FILES, "types.txt": "aws_s3_bucket\ngoogle_zebra\n" });
    const { code, stderr } = await box.disco(`${RUN} --check-strict --min-coverage 30`);
    expect(code).toBe(1);
    expect(stderr.match(/^failed: .*/gm)).toEqual(["failed: --check-strict: gcp has 1 upstream-missing row"]);
    expect((await box.disco(`${RUN} --min-coverage 34`)).stderr).toContain("33.3% of the types in arns.txt, under 34%");
  });

  test("a key that the cloud has removed fails --check-strict, though the list has its other name", async () => {
    const box = sandbox({
      "types.txt": "AWS::SQS::Queue\n",
      "keys.txt": "AWS::S3::Bucket\n",
      "list.txt": "sqs:queue\n",
    });
    const { code, stderr } = await box.disco(
      "coverage --types types.txt --upstream keys.txt --against list.txt --check-strict",
    );
    expect(stderr).toContain("aws has 1 upstream-missing row");
    expect(code).toBe(1);
  });

  test("its JSON report gives the project's names and keys back", async () => {
    const box = sandbox({
      ...FILES,
      "types.txt": { types: ["aws_vpc", "aws_orders"], aliases: { aws_orders: "AWS::RDS::DBInstance" } },
    });
    box.write("report.json", await box.json(RUN));
    expect(await box.json("coverage --offline --types report.json")).toEqual(
      await box.json("coverage --offline --types types.txt"),
    );
  });

  test("explains a name in the list and in the registry", async () => {
    const box = sandbox(FILES);
    const explain = async (name) =>
      (await box.disco(`explain ${name} --offline --types types.txt --against arns.txt`)).stdout;
    expect(await explain("aws_vpc")).toMatch(
      /bucket +synthetic\n.*not in arns.txt[^]*in the registry[^]*bucket +covered/,
    );
    expect(await explain("s3:bucket")).toMatch(
      /s3:bucket \(1,200 resources\)[^]*covered by +aws:s3:bucket\n +aws_s3_bucket/,
    );
  });

  test.each([
    ["--types arns.txt", /is an inventory[^]*`disco coverage --against arns.txt`/],
    ["--provider aws --upstream arns.txt", /is an inventory[^]*`disco coverage --against arns.txt`/],
    ["--against aws-confg", /Did you mean aws-config/],
    ["--types - --against -", /--types and --against cannot both/],
    ["--provider gcp --against arns.txt", /has types of aws, and this run is of gcp/],
    ["--types types.txt --against hosts.txt", /none of its names is a type of aws/],
    ["--against hosts.txt", /cannot tell the cloud/],
    ["--types types.txt --against mixed.txt", /resources' ids among its names/],
  ])("refuses %s", async (args, cause) => {
    const others = { "hosts.txt": "kestrel-one\nkestrel-two\n", "mixed.txt": `aws_vpc\n${arns("s3:::", 3)}` };
    const result = await sandbox({ ...FILES, ...others }).disco(`coverage --offline ${args}`);
    expectRefusal(result, cause);
    expect(result.stderr).not.toContain("kestrel");
  });
});
