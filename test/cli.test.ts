import { describe, expect, test } from "vitest";
import { DISCO, expectRefusal, sandbox } from "./support/sandbox.js";
import { SMALL_MATRIX, SMALL_RUN } from "./support/small-matrix.js";
import { withClouds } from "./support/world.js";

const { disco, json, run, write } = sandbox(SMALL_MATRIX);
const onPosix = test.skipIf(process.platform === "win32");
const shell = (line) => run("bash", ["-c", `disco() { "$0" "${DISCO}" "$@"; }; ${line}`, process.execPath]);

test("a pipe gets the header and the rows, and stderr the rest", async () => {
  expect(await disco(SMALL_RUN)).toMatchInlineSnapshot(`
    {
      "code": 0,
      "stderr": "aws: source: file (keys.txt, a plain list)
    1 upstream-missing row: \`disco suggest --types aws.yaml --upstream keys.txt\` proposes aliases
    ",
      "stdout": "PROVIDER  SERVICE   DISCO TYPE     BUCKET            UPSTREAM KEY
    aws       acm       aws:acm:cert   covered           AWS::CertificateManager::Certificate
    aws       s3        aws_s3_bucket  covered           AWS::S3::Bucket
    aws       opsworks  -              uncovered         AWS::OpsWorks::App
    aws       s3        -              uncovered         AWS::S3::BucketPolicy
    aws       sqs       -              uncovered         AWS::SQS::Queue
    aws       sqs       -              uncovered         AWS::SQS::QueuePolicy
    aws       kms       aws:kms:grant  synthetic         -
    aws       old       aws:old:thing  upstream-missing  AWS::Old::Thing
    ",
    }
  `);
});

test.each(["", "coverage", "snapshot", "drift", "suggest", "explain", "providers", "completion"])(
  "disco %s --help has examples",
  async (command) => {
    const { code, stdout } = await disco(`${command} --help`.trim());
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Examples:\n {2}\$ /)]);
  },
);

test("providers lists the three clouds", async () => {
  expect((await json("providers")).map(({ provider }) => provider)).toEqual(["aws", "azure", "gcp"]);
});

test.each([
  ["covrage", /Did you mean coverage/],
  ["coverage --provider azur", /Did you mean azure/],
  ["coverage --offline --services lamda", /Did you mean lambda/],
  ["coverage --filter coverd", /Did you mean covered/],
  ["coverage -o jsn", /Did you mean json/],
  ["coverage --source cloud", /auto, live, public, bundled/],
  ["coverage --provider=", /empty/],
  ["coverage --timeout soon", /60s, 2m or 500ms/],
  ["coverage --min-coverage 101", /0 to 100/],
  ["coverage --offline --source live", /contradicts/],
  ["coverage --write a.md --check a.md", /cannot be used with/],
  ["coverage --types absent.txt", /no such file/],
  ["drift --baseline absent.json", /disco snapshot --out absent.json/],
  ["drift --baseline absent.json --fail-on none,added", /contradicts itself/],
])("disco %s is exit 2", async (command, cause) => {
  expectRefusal(await disco(command), cause);
});

describe("--filter and --services", () => {
  test("the summary counts after --services and before --filter", async () => {
    const [{ summary, rows }] = await json(`${SMALL_RUN} --services S3 --services kms --filter uncovered,synthetic`);
    expect(summary).toEqual({ covered: 1, uncovered: 1, synthetic: 1, upstream_missing: 0, ignored: 0, percent: 50 });
    expect(rows.map(({ bucket }) => bucket)).toEqual(["uncovered", "synthetic"]);
  });

  test.each(["acm", "certificatemanager"])("a row answers to the service %s", async (service) => {
    expect((await json(`${SMALL_RUN} --services ${service}`))[0].rows).toMatchObject([{ disco_type: "aws:acm:cert" }]);
  });

  test.each([
    ["--check-strict", 1],
    ["--min-coverage 40", 0],
    ["--min-coverage 40.1", 1],
  ])("%s judges the rows that they hide", async (gate, code) => {
    const result = await disco(`${SMALL_RUN} ${gate} --services s3 --filter covered`);
    expect(result).toMatchObject({ code, stdout: expect.stringContaining("AWS::S3::Bucket") });
  });
});

describe("pipes", () => {
  write("many.txt", Array.from({ length: 30_000 }, (_, index) => `AWS::Many::Type${index}`).join("\n"));
  const MANY = "disco coverage --provider aws --upstream many.txt --filter uncovered";

  onPosix("awk finds the covered rows", async () => {
    const { stdout } = await shell(`disco ${SMALL_RUN} | awk '$4 == "covered" { print $3 }'`);
    expect(stdout).toBe("aws:acm:cert\naws_s3_bucket\n");
  });

  onPosix("head ends the run quietly", async () => {
    const { code, stderr } = await shell(`set -o pipefail; ${MANY} | head -1`);
    expect([code, stderr]).toEqual([0, expect.not.stringMatching(/error|EPIPE/i)]);
  });

  onPosix("help ends quietly too, for a reader that has gone", async () => {
    expect(await shell("set -o pipefail; disco --help | true")).toMatchObject({ code: 0, stderr: "" });
  });

  onPosix("a slow reader gets every row", async () => {
    expect(Number((await shell(`${MANY} | (sleep 1; wc -l)`)).stdout)).toBe(30_001);
  });
});

describe("a terminal", () => {
  const asTerminal = (stream, columns) => ({
    NODE_OPTIONS: `--import=data:text/javascript,Object.assign(process.${stream},{isTTY:true,columns:${columns}})`,
  });
  const onScreen = async (columns, env) =>
    (await disco(SMALL_RUN, { env: { ...asTerminal("stdout", columns), ...env } })).stdout;

  test("gets what to build next and, last, a boxed summary", async () => {
    expect(await onScreen(80, { NO_COLOR: "1" })).toMatchInlineSnapshot(`
      "PROVIDER  SERVICE  DISCO TYPE     BUCKET   UPSTREAM KEY
      aws       acm      aws:acm:cert   covered  AWS::CertificateManager::Certificate
      aws       s3       aws_s3_bucket  covered  AWS::S3::Bucket

      PROVIDER  SERVICE   DISCO TYPE  BUCKET     UPSTREAM KEY
      aws       opsworks  -           uncovered  AWS::OpsWorks::App
      aws       s3        -           uncovered  AWS::S3::BucketPolicy
      aws       sqs       -           uncovered  AWS::SQS::Queue
      aws       sqs       -           uncovered  AWS::SQS::QueuePolicy

      PROVIDER  SERVICE  DISCO TYPE     BUCKET     UPSTREAM KEY
      aws       kms      aws:kms:grant  synthetic  -

      PROVIDER  SERVICE  DISCO TYPE     BUCKET            UPSTREAM KEY
      aws       old      aws:old:thing  upstream-missing  AWS::Old::Thing

      aws: what to build next
        Nearest to finishing  s3 (1 of 2)
        Largest untouched     sqs (2)
        Source                file (keys.txt, a plain list)

      ┌──────────┬──────────┬─────────┬───────────┬─────────┬───────────┬─────────┐
      │ Provider │ Coverage │ Covered │ Uncovered │ Ignored │ Synthetic │ Missing │
      ├──────────┼──────────┼─────────┼───────────┼─────────┼───────────┼─────────┤
      │ aws      │    40.0% │       2 │         4 │       1 │         1 │       1 │
      └──────────┴──────────┴─────────┴───────────┴─────────┴───────────┴─────────┘
      aws: 2 of 4 names matched
      "
    `);
  });

  test("gets colour, unless NO_COLOR says", async () => {
    expect(await onScreen(160)).toContain("\u001b[32mcovered");
    expect(await onScreen(160, { NO_COLOR: "1" })).not.toContain("\u001b");
  });

  test("shows each provider's progress", async () => {
    const clouds = await withClouds({ latency: 100, env: asTerminal("stderr", 80) });
    const { stderr } = await clouds.disco("coverage --types types.txt");
    for (const provider of ["aws", "azure", "gcp"]) expect(stderr).toContain(`${provider}: fetching`);
  });
});
