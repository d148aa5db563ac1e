import { copyFileSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished, test } from "vitest";
import { expectRefusal, sandbox } from "../support/sandbox.js";
import { replaceAwsKey, withClouds } from "../support/world.js";

const NAME = process.platform === "win32" ? "disco.exe" : "disco";

// A copy in a folder of its own, so that it cannot lean on dist or node_modules.
const EXECUTABLE = join(sandbox().cwd, NAME);
copyFileSync(resolve("release", NAME), EXECUTABLE);

const runIn = (box, args) => box.run(EXECUTABLE, args.split(" "), { env: { PATH: "" } });

test.each([
  "--version",
  "--help",
  ...["table", "json", "csv", "html", "badge"].map((o) => `coverage --offline -o ${o}`),
])("prints what the package prints for %s", async (args) => {
  const box = sandbox();
  const result = await runIn(box, args);
  expect(result.code).toBe(0);
  expect(result).toEqual(await box.disco(args));
});

test.each(["live", "public"])("fetches the three clouds' %s lists", async (source) => {
  const box = await withClouds();
  const args = `coverage --source ${source} --types types.txt --check-strict`;
  const result = await runIn(box, args);
  expect(result.code).toBe(0);
  expect(result).toEqual(await box.disco(args));
});

test("sets a project up, and its gate then passes", async () => {
  const names = ["s3_bucket", "sqs_queue", "sns_topic", "iam_role", "iam_user", "kms_key", "lambda_function"];
  const more = ["dynamodb_table", "ecs_cluster", "eks_cluster", "ecr_repository", "iam_group"];
  const rows = [...names, ...more].map((name) => `| aws_${name} |\n`).join("");
  const box = sandbox({ "README.md": `# Supported resources\n\n| Type |\n| --- |\n${rows}` });
  expect(await runIn(box, "init --offline")).toMatchObject({ code: 0 });
  const { code, stdout } = await runIn(box, "coverage --offline --check-strict -o json");
  expect([code, JSON.parse(stdout)[0].summary.covered]).toEqual([0, 12]);
});

test("exits 1 for drift and 2 for bad input", async () => {
  const box = await withClouds();
  const flags = "--provider aws --types types.txt";
  expect(await runIn(box, `snapshot --out baseline.json ${flags}`)).toMatchObject({ code: 0 });
  replaceAwsKey(box.world, "AWS::SQS::Queue", "AWS::Other::Thing");
  expect(await runIn(box, `drift --baseline baseline.json ${flags}`)).toMatchObject({ code: 1 });
  expectRefusal(await runIn(box, "coverage --types absent.txt"), "absent.txt");
});

test("measures against a bundled list", async () => {
  const box = sandbox({ "types.txt": "aws_sqs_queue" });
  const args = "coverage --offline --types types.txt --against aws-config --summary";
  expect(await runIn(box, args)).toEqual({ ...(await box.disco(args)), code: 0 });
});

test("needs git for a diff with a revision, but not for one with a saved report", async () => {
  const box = sandbox({ "types.txt": "aws_sqs_queue\naws_sns_topic\n" });
  const flags = "--offline --types types.txt";
  box.write("before.json", (await runIn(box, `coverage ${flags} -o json`)).stdout);
  box.write("types.txt", "aws_sqs_queue\n");
  expect(await runIn(box, `diff before.json ${flags}`)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("AWS::SNS::Topic"),
  });
  expectRefusal(await runIn(box, `diff ${flags}`), /git/);
});

test("loads a plugin", async () => {
  const box = sandbox();
  const args = ["coverage", "--config", resolve("examples/kubernetes/disco.config.yaml")];
  const result = await box.run(EXECUTABLE, args, { env: { PATH: "" } });
  expect(result.stdout).toMatch(/k8s:core:pod +covered/);
  expect(result).toEqual(await box.disco(args));
});

test("names the package that a plugin lacks", async () => {
  const box = sandbox({ "disco.config.yaml": "plugins: [./plugin.mjs]", "plugin.mjs": 'import "not-installed";' });
  expectRefusal(await runIn(box, "coverage"), /plugin \.\/plugin\.mjs: Cannot find package 'not-installed'/);
});

test("serves MCP", async () => {
  const { cwd, env } = sandbox();
  const client = new Client({ name: "test", version: "1" });
  const server = { command: EXECUTABLE, args: ["mcp", "--offline"], cwd, env: { ...env, PATH: "" }, stderr: "ignore" };
  await client.connect(new StdioClientTransport(server));
  onTestFinished(() => client.close());
  const { content } = await client.callTool({ name: "explain", arguments: { name: "AWS::SQS::Queue" } });
  expect(content[0].text).toContain("aws:sqs:queue");
});

test.each([
  ["LICENSE", "MIT License"],
  ["NODE-LICENSE.txt", "Node.js is licensed"],
  ["THIRD-PARTY-NOTICES.txt", "commander"],
])("comes with %s", (name, text) => {
  expect(readFileSync(join("release", name), "utf8")).toContain(text);
});
