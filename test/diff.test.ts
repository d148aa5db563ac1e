import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorReply } from "../scripts/loopback/wire.js";
import { build } from "../src/matrix/build.js";
import { diffMatrices } from "../src/matrix/diff.js";
import { configFor, inGit, project, TWO_TYPES } from "./support/project.js";
import { expectRefusal } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const [BUCKET, QUEUE, TOPIC] = ["AWS::S3::Bucket", "AWS::SQS::Queue", "AWS::SNS::Topic"];
const NOTHING = { code: 0, gained: [], lost: [], missing: [] };
const MIXED = "aws_s3_bucket\naws_sns_topic\naws_bogus_thing\n";

test("for any two lists, the keys covered before, plus gained, less lost, are the keys covered after", () => {
  const keys = ["Alpha", "Beta", "Gamma", "Delta", "Epsilon"];
  const key = fc.constantFrom(...keys, ...keys.map((name) => name.toUpperCase()), "Unlisted");
  const list = fc.dictionary(fc.constantFrom(..."abcdefgh"), fc.array(key, { maxLength: 3 }), {
    noNullPrototype: true,
  });
  const upstream = keys.map((name) => ({ key: name, service: "greek" }));
  const matrixOf = (aliases) =>
    build(
      "test",
      Object.keys(aliases).map((discoType) => ({ service: "", discoType })),
      aliases,
      undefined,
      upstream,
    );
  const coveredBy = (aliases) =>
    keys.filter((name) =>
      Object.values(aliases)
        .flat()
        .some((alias) => alias.toLowerCase() === name.toLowerCase()),
    );

  fc.assert(
    fc.property(list, list, (before, after) => {
      const diff = diffMatrices(matrixOf(before), matrixOf(after));
      const [gained, lost] = [diff.gained, diff.lost].map((rows) => rows.map(({ upstreamKey }) => upstreamKey));
      const result = [...coveredBy(before), ...gained].filter((name) => !lost.includes(name));
      expect(result.sort()).toEqual(coveredBy(after).sort());
      expect(coveredBy(before).length + gained.length - lost.length).toBe(result.length);
    }),
    { seed: 20, numRuns: 500 },
  );
});

describe("the report", () => {
  test("is one line with no change, though a name is respelt", async () => {
    const { write, disco } = await project();
    write("types.txt", "aws:sqs:queue\nAWS::S3::Bucket\n");
    for (const format of ["table", "markdown"]) {
      const { code, stdout } = await disco(`diff -o ${format}`);
      expect([code, stdout]).toEqual([0, "No change in coverage: aws 0.1%.\n"]);
    }
  });

  test("leads with the percentages, then the lost, the missing and the gained", async () => {
    const { write, disco, json } = await project({
      ...TWO_TYPES,
      "keys.txt": [BUCKET, QUEUE, TOPIC, "AWS::SNS::Subscription"].join("\n"),
    });
    write("types.txt", `${MIXED}aws:sns:subscription\n`);
    const { code, stdout, stderr } = await disco("diff --upstream keys.txt");
    expect(code).toBe(1);
    expect(stdout.split("\n").filter((line) => !line.startsWith("Check"))).toEqual([
      "aws 50.0% → 75.0% (+2, -1, 1 missing)",
      "",
      "Lost in aws",
      "  - AWS::SQS::Queue  aws_sqs_queue",
      "",
      "Newly missing in aws",
      "  ? aws_bogus_thing  types.txt:3",
      "",
      "Gained in aws",
      "  + AWS::SNS::Subscription  aws:sns:subscription",
      "  + AWS::SNS::Topic         aws_sns_topic",
      "",
    ]);
    expect(stderr).toMatch(/failed: --fail-on lost: aws no longer covers 1 key\nfailed: --fail-on missing/);
    expect(await json("diff --upstream keys.txt")).toMatchObject([
      { provider: "aws", before: { percent: 50 }, after: { percent: 75 }, missing: [{ file: "types.txt", line: 3 }] },
    ]);
  });

  test("in markdown gives the key that was looked for only if it is not the name", async () => {
    const { write, disco } = await project();
    const rowFor = async (name) => {
      write("types.txt", `${TWO_TYPES["types.txt"]}${name}\n`);
      return /^\| `.*/m.exec((await disco("diff -o markdown")).stdout)[0];
    };
    expect(await rowFor("AWS::S3::Bogus")).toBe("| `AWS::S3::Bogus` | `types.txt:3` |");
    expect(await rowFor("aws:s3:bogus")).toMatch(/^\| `aws:s3:bogus` \| `types.txt:3` \| `AWS::s3::bogus` \|$/i);
  });

  test("keeps the losses when markdown is cut, and saves copies of each size", async () => {
    const { write, disco, read, json } = await project();
    const [{ rows }] = await json("coverage --filter uncovered");
    write("types.txt", rows.map((row) => row.upstream_key).join("\n"));
    const { stdout } = await disco("diff --max-bytes 1000 --save-markdown whole.md --save-markdown cut.md:1000");
    expect(Buffer.byteLength(stdout)).toBeLessThanOrEqual(1000);
    expect(stdout).toMatch(/^\*\*aws 0\.1% → 99\.9% [^]*AWS::SQS::Queue[^]*Left out to fit:\*\* 1,\d+ gained rows/);
    expect(read("cut.md")).toBe(stdout);
    expect(read("whole.md")).toContain(rows.at(-1).upstream_key);
    expectRefusal(await disco("diff --save-markdown types.txt"), /would overwrite types.txt/);
  });

  test("gives GitHub an annotation for each missing name, whose text stays text", async () => {
    const { write, disco } = await project({
      "disco.config.yaml": configFor('{ file: "a,b%.json" }'),
      "a,b%.json": [BUCKET],
    });
    write("disco.config.yaml", configFor('{ file: "a,b%.json" }, "::stop-commands::%0A"'));
    write("a,b%.json", `["${BUCKET}",\n"aws_bogus_thing"]`);
    const commands = async (flags) =>
      (await disco(`diff -o github${flags}`)).stdout.match(/^\s*::.*?(?= matches|$)/gm).sort();
    expect(await commands("")).toEqual([
      "::error title=No key in aws,file=a%2Cb%25.json,line=2::aws_bogus_thing",
      "::error title=No key in aws,file=disco.config.yaml,line=4::\\u003a:stop-commands::%250A",
    ]);
    expect((await commands(" --fail-on lost"))[0]).toMatch(/^::warning /);
  });
});

describe("the gate", () => {
  test.each([
    ["", 1],
    ["--fail-on lost", 0],
    ["--fail-on none", 0],
  ])("with a new name that has no key, %s exits %i", async (flags, code) => {
    const { write, changes } = await project();
    write("types.txt", `${TWO_TYPES["types.txt"]}aws_bogus_thing\n`);
    expect(await changes(flags)).toEqual({ ...NOTHING, code, missing: ["aws_bogus_thing"] });
  });

  test("passes a name that was missing already or is pending, and fails one that stops being pending", async () => {
    const config = TWO_TYPES["disco.config.yaml"];
    const { write, changes, commit } = await project({ ...TWO_TYPES, "types.txt": MIXED });
    write("types.txt", `${MIXED}aws_later_thing\n`);
    write("disco.config.yaml", `${config}    pending: [aws_later_thing]\n`);
    expect(await changes()).toEqual(NOTHING);
    await commit();
    write("disco.config.yaml", config);
    expect(await changes()).toMatchObject({ code: 1, missing: ["aws_later_thing"] });
  });

  test("has everything as gained before the first commit and before the first config", async () => {
    const { changes, git, json } = await project(TWO_TYPES, { isEmpty: true });
    expect(await changes()).toEqual({ ...NOTHING, gained: [BUCKET, QUEUE] });
    await git("add types.txt");
    await git("commit -qm list");
    expect(await changes("--provider aws")).toEqual({ ...NOTHING, gained: [BUCKET, QUEUE] });
    expect(await json("diff")).toMatchObject([{ before: { covered: 0, percent: 0 } }]);
  });

  test("has everything as lost for a provider that was dropped, or a config that was deleted", async () => {
    const { write, changes, cwd } = await project();
    write("disco.config.yaml", configFor("gcp:storage:bucket", "gcp"));
    expect(await changes()).toMatchObject({
      code: 1,
      gained: ["storage.googleapis.com/Bucket"],
      lost: [BUCKET, QUEUE],
    });
    rmSync(join(cwd, "disco.config.yaml"));
    expect(await changes()).toEqual({ ...NOTHING, code: 1, lost: [BUCKET, QUEUE] });
  });

  test("takes --types in place of a config, and refuses to run with neither", async () => {
    const { write, changes, disco } = await project({ "types.txt": TWO_TYPES["types.txt"] });
    write("types.txt", BUCKET);
    write("new.txt", TOPIC);
    expect(await changes("--offline --types types.txt --types new.txt")).toMatchObject({
      gained: [TOPIC],
      lost: [QUEUE],
    });
    expectRefusal(await disco("diff --offline"), /neither HEAD nor the working tree declares any types/);
  });

  test("never runs the base's plugins", async () => {
    const config = TWO_TYPES["disco.config.yaml"];
    const { write, changes } = await project({
      ...TWO_TYPES,
      "disco.config.yaml": `${config}plugins: [./old.mjs]\n`,
      "old.mjs": "process.exit(7)",
    });
    write("disco.config.yaml", config);
    expect(await changes()).toEqual(NOTHING);
  });
});

describe("a saved report as the base", () => {
  test("needs no git, and shows what a new alias changes", async () => {
    const { write, disco, changes, cwd } = await project({ ...TWO_TYPES, "types.txt": `${MIXED}aws:ec2:vpc\n` });
    rmSync(join(cwd, ".git"), { recursive: true, force: true });
    const { stdout } = await disco("coverage -o json");
    write("before.json", stdout);
    expect(await changes("before.json")).toEqual(NOTHING);
    write("disco.config.yaml", `${TWO_TYPES["disco.config.yaml"]}    aliases: { "aws:ec2:vpc": "${QUEUE}" }\n`);
    expect(await changes("-", { input: stdout })).toMatchObject({ code: 1, gained: [QUEUE], lost: ["AWS::EC2::VPC"] });
    expectRefusal(await disco("diff"), /not a git repository/);
  });

  test.each(["--summary", "--filter uncovered", "--services s3"])(
    "is refused if it was saved with %s",
    async (flag) => {
      const { write, disco } = await project();
      write("before.json", (await disco(`coverage -o json ${flag}`)).stdout);
      expectRefusal(await disco("diff before.json"), /only some of aws's rows/);
    },
  );
});

describe("against a list", () => {
  const resource = (arn) => `arn:aws:${arn}\n`;
  const INVENTORY = ["s3:::a", "sqs:us-east-1:111122223333:b", "sqs:us-east-1:111122223333:c", "s3:::d"].map(resource);

  test("only the list's types are gained and lost, and the report names it", async () => {
    const { write, disco, json, changes } = await project({ ...TWO_TYPES, "goal.txt": `${BUCKET}\n${TOPIC}\n` });
    write("types.txt", MIXED);
    expect(await changes("--against goal.txt")).toEqual({
      code: 1,
      gained: [TOPIC],
      lost: [],
      missing: ["aws_bogus_thing"],
    });
    expect((await disco("diff --against goal.txt")).stdout).toMatch(/^aws 50.0% → 100.0% \(.+\) against goal.txt\n/);

    // The base's config has no list, and is measured against the working tree's.
    write("disco.config.yaml", `${TWO_TYPES["disco.config.yaml"]}    against: [goal.txt]\n`);
    expect(await json("diff")).toMatchObject([{ against: ["goal.txt"], before: { percent: 50 }, lost: [] }]);
  });

  test("an inventory gives the share of resources, for a provider that was dropped too", async () => {
    const { write, disco, cwd } = await project({ ...TWO_TYPES, "arns.txt": INVENTORY.join("") });
    write("types.txt", BUCKET);
    const report = async (format) => (await disco(`diff --against arns.txt -o ${format}`)).stdout;
    expect(await report("table")).toMatch(/: 100% → 50% of your 4 resources\n[^]*aws_sqs_queue, 2 resources/);
    expect(await report("markdown")).toContain("| `sqs:queue` | `aws_sqs_queue` | 2 |");
    rmSync(join(cwd, "disco.config.yaml"));
    expect(await report("table")).toMatch(/^aws 100.0% → 0.0% \(-2\) against arns.txt: 100% → 0% of your 4 resources/);
  });

  test("a report that was saved against it is a base only against the same list", async () => {
    const { write, disco, changes } = await project({ ...TWO_TYPES, "arns.txt": INVENTORY.join("") });
    write("types.txt", `${BUCKET}\n${QUEUE}\n${TOPIC}\n`);
    write("before.json", (await disco("coverage --against arns.txt -o json")).stdout);
    expect(await changes("before.json --against arns.txt")).toEqual(NOTHING);
    write("types.txt", BUCKET);
    expect(await changes("before.json --against arns.txt")).toEqual({ ...NOTHING, code: 1, lost: ["sqs:queue"] });
    expectRefusal(await disco("diff before.json"), /measured against arns.txt/);
  });
});

describe("the registry", () => {
  const live = (...types) => `providers:\n  gcp:\n    source: live\n    types: [${types.join()}]\n`;

  test("is read once, from the working tree's source, with the APIs that either side reaches", async () => {
    const before = configFor("gcp:storage:bucket, gcp:iam:service-account", "gcp");
    const { write, json, clouds } = await inGit(await withClouds({ files: { "disco.config.yaml": before } }));
    write("disco.config.yaml", live("gcp:storage:bucket"));
    const [diff] = await json("diff");
    const asked = clouds.requests.map(({ url }) => String(url));
    expect(new Set(asked).size).toBe(asked.length);
    expect(diff).toMatchObject({
      before: { percent: 66.7 },
      lost: [{ upstream_key: "iam.googleapis.com/ServiceAccount" }],
    });
    expect(diff.after).toEqual((await json("coverage"))[0].summary);
  });

  test("that is down is exit 2, and no loss", async () => {
    const { world, disco } = await inGit(
      await withClouds({ files: { "disco.config.yaml": live("gcp:storage:bucket") } }),
    );
    world.interfere = (seen) => errorReply(seen, 403, "Denied");
    expectRefusal(await disco("diff"), /403/);
  });

  test("that is partly read cannot judge a new miss there, but an old one stops nothing", async () => {
    const files = { "disco.config.yaml": live("gcp:compute:preview-thing") };
    const { world, write, disco, changes } = await inGit(await withClouds({ files }));
    world.interfere = (seen) => (String(seen.url).includes("alpha") ? errorReply(seen, 403, "Denied") : undefined);
    write("disco.config.yaml", live("gcp:compute:preview-thing", "gcp:compute:disk"));
    expect(await changes()).toEqual({ ...NOTHING, gained: ["compute.googleapis.com/Disk"] });
    write("disco.config.yaml", live("gcp:compute:preview-thing", "gcp:compute:other-thing"));
    expectRefusal(await disco("diff"), /cannot judge gcp:compute:other-thing;/);
  });
});
