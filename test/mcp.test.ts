import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished, test, vi } from "vitest";
import { errorReply } from "../scripts/loopback/wire.js";
import { DISCO, expectRefusal, sandbox } from "./support/sandbox.js";
import { replaceAwsKey, withClouds } from "./support/world.js";

async function connect({ cwd, env }, flags) {
  const client = new Client({ name: "test", version: "1" });
  const args = [DISCO, "mcp", ...flags.split(" ")];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd, env, stderr: "ignore" }));
  onTestFinished(() => client.close());

  async function call(name, given = {}, options = undefined) {
    const { content, isError = false } = await client.callTool({ name, arguments: given }, options);
    expect(content[0].text.length).toBeLessThanOrEqual(16_000);
    return { text: content[0].text, isError };
  }
  async function ask(name, given) {
    const { text, isError } = await call(name, given);
    if (isError) throw new Error(text);
    return text;
  }
  return { client, call, ask };
}

const cursorIn = (text) => /cursor: "(.*)"\n$/.exec(text)?.[1];
const OFFLINE = "--offline --types list.txt";
const LIST = { "list.txt": "aws_sqs_queue\naws.rds-subnet-group\naws_zebra_crossing" };

test("lists four read-only tools, each with every argument described", async () => {
  const { tools } = await (await connect(sandbox(), "--offline")).client.listTools();
  expect(
    tools.map(({ name, inputSchema }) => [name, Object.keys(inputSchema.properties), inputSchema.required]),
  ).toEqual([
    ["coverage", ["provider", "services", "filter", "only", "cursor"], undefined],
    ["explain", ["name"], ["name"]],
    ["suggest", ["provider", "cursor"], undefined],
    ["drift", ["baseline", "cursor"], undefined],
  ]);
  for (const { annotations, inputSchema } of tools) {
    expect(annotations.readOnlyHint).toBe(true);
    expect(Object.values(inputSchema.properties).filter(({ description }) => !description)).toEqual([]);
  }
});

test("coverage gives the overview, or a service's rows with facts and links", async () => {
  const { ask } = await connect(sandbox(LIST), OFFLINE);
  const overview = await ask("coverage");
  expect(overview).toMatch(/1 of 3 names matched[^]*\| sqs \| 1 \|[^]*`aws_zebra_crossing`/);
  expect(overview).not.toContain("AWS::SQS::QueuePolicy");

  const rows = await ask("coverage", { services: ["SQS"], filter: ["uncovered"] });
  expect(rows).toMatch(/\| `AWS::SQS::QueuePolicy` \| .*stable.* \| <https:.*aws-resource-sqs-queuepolicy.html> \|/);
  expect(rows).not.toMatch(/aws_sqs_queue|AWS::S3/);
});

test("explain and suggest say why a name does not match, and what would", async () => {
  const box = sandbox(LIST);
  const { ask } = await connect(box, OFFLINE);
  expect(await ask("explain", { name: "aws_zebra_crossing" })).toMatch(
    /- bucket: upstream-missing\n- declared: list.txt:3/,
  );
  expect(await ask("suggest")).toMatch(/Confidence high \(1\)[^]*`aws.rds-subnet-group` \| `AWS::RDS::DBSubnetGroup`/);
  box.write("list.txt", "aws_sqs_queue");
  expect(await ask("suggest")).toBe("No type is upstream-missing.\n");
});

test("pages to the end with no row lost or doubled, and refuses a cursor that an edit has outdated", async () => {
  const box = sandbox(LIST);
  const { ask, call } = await connect(box, OFFLINE);
  const pages = [await ask("coverage", { filter: ["uncovered"] })];
  while (cursorIn(pages.at(-1))) pages.push(await ask("coverage", { cursor: cursorIn(pages.at(-1)) }));
  const [{ rows }] = await box.json(`coverage ${OFFLINE} --filter uncovered`);
  expect(pages.length).toBeGreaterThan(5);
  expect(pages.join("").match(/(?<=\| `)\w+::\w+::\w+/g)).toEqual(rows.map((row) => row.upstream_key));

  box.write("list.txt", "aws_s3_bucket");
  expect(await call("coverage", { cursor: cursorIn(pages[0]) })).toEqual({
    isError: true,
    text: expect.stringContaining("has changed"),
  });
});

test("sees an edit between calls, and fetches nothing again", async () => {
  const box = await withClouds({
    interfere: (seen) => (seen.url.pathname.endsWith("alpha") ? errorReply(seen, 404, "NotFound") : undefined),
  });
  const { ask } = await connect(box, "--types types.txt --source live --refresh");
  expect(await ask("coverage")).toMatch(/partly read[^]*2 of 2 names matched/);
  const fetched = box.clouds.requests.length;

  box.write("types.txt", "aws:s3:bucket\naws:old:thing\ngcp:compute:address");
  expect(await ask("coverage", { services: ["old", "compute"] })).toMatch(/`aws:old:thing`[^]*`gcp:compute:address`/);
  expect(box.clouds.requests.length).toBe(fetched);

  box.write("types.txt", "gcp:storage:bucket");
  expect(await ask("coverage")).toContain("1 of 1 name matched");
});

test("every page of every answer from the built-in catalogue says so, with the folder that was searched", async () => {
  const box = sandbox();
  await box.disco("snapshot --offline --out disco.baseline.json");
  const { call, ask } = await connect(box, "--offline");
  const first = await ask("coverage");
  const answers = [
    first,
    await ask("coverage", { cursor: cursorIn(first) }),
    await ask("explain", { name: "aws:s3:bucket" }),
    (await call("explain", { name: "aws_zebra" })).text,
    await ask("suggest"),
    await ask("drift"),
  ];
  for (const answer of answers)
    expect(answer).toMatch(/sample catalogue.*no disco.config.yaml was found in .*disco-test-/);

  box.write("disco.config.yaml", "providers: { aws: { types: [aws_vpc] } }");
  expect(await ask("coverage")).not.toContain("sample catalogue");
  expect(await ask("coverage", { provider: ["gcp"] })).toMatch(/sample catalogue.*config.yaml lists no types for gcp/);
});

test("coverage and explain answer from --against", async () => {
  const { ask } = await connect(
    sandbox({ ...LIST, "arns.txt": "arn:aws:sqs:us-east-1:1:a\narn:aws:s3:::b" }),
    `${OFFLINE} --against arns.txt`,
  );
  expect(await ask("coverage")).toMatch(/50% of your 2 resources[^]*missed: `s3:bucket` \(1\)/);
  expect(await ask("coverage", { services: ["s3"] })).toMatch(/`s3:bucket` \| 1 \|.*aws-resource-s3-bucket.html/);
  expect(await ask("explain", { name: "sqs:queue" })).toContain("covered by: aws_sqs_queue");
});

test("drift finds the baseline beside the config, from a folder below it or elsewhere", async () => {
  const box = sandbox({
    "project/disco.config.yaml": "providers: { aws: { types: [aws_vpc] } }",
    "project/src/keep": "",
  });
  await box.disco("snapshot --offline --out disco.baseline.json", { folder: "project" });
  const below = await connect({ ...box, cwd: join(box.cwd, "project/src") }, "--offline");
  const above = await connect(box, "--offline --config project/disco.config.yaml");
  for (const { ask } of [below, above]) expect(await ask("drift")).toMatch(/no change/i);
});

test("drift reports against a baseline, leaves it alone, and reads none outside the folder", async () => {
  const box = await withClouds();
  await box.disco("snapshot --types types.txt --provider aws --out project/disco.baseline.json");
  await box.disco("snapshot --types types.txt --provider aws --out outside.json");
  const before = box.read("project/disco.baseline.json");
  replaceAwsKey(box.world, "AWS::SQS::Queue", "AWS::New::Thing");
  symlinkSync(box.cwd, join(box.cwd, "project/up"), "junction");

  const { ask, call } = await connect({ ...box, cwd: join(box.cwd, "project") }, "--types ../types.txt --provider aws");
  expect(await ask("drift")).toMatch(/`AWS::SQS::Queue` \| `aws:sqs:queue`[^]*AWS::New::Thing/);
  expect(box.read("project/disco.baseline.json")).toBe(before);
  for (const baseline of ["../outside.json", join(box.cwd, "outside.json"), "up/outside.json"]) {
    const { text, isError } = await call("drift", { baseline });
    expect([isError, text]).toEqual([true, expect.stringContaining("outside the project's folder")]);
  }
});

test("a slow fetch sends progress and can be cancelled, an outage is an error, and the server lives on", async () => {
  let hungUp = false;
  const box = await withClouds({
    interfere(_, response) {
      response.on("close", () => (hungUp = true));
      return "taken";
    },
  });
  const { ask, call } = await connect(box, "--types types.txt --provider aws --source live");
  const cancel = new AbortController();
  const onprogress = ({ message }) => message.includes("1 request") && cancel.abort(new Error(message));
  await expect(call("coverage", {}, { signal: cancel.signal, onprogress })).rejects.toThrow("Fetching aws (1 request)");
  await vi.waitFor(() => expect(hungUp).toBe(true), 20_000);

  box.world.interfere = (seen) => errorReply(seen, 403, "AccessDenied");
  const { text, isError } = await call("coverage");
  expect([isError, text]).toEqual([true, expect.stringMatching(/^error: aws: cannot read .*\nhint: /)]);

  box.world.interfere = undefined;
  expect(await ask("coverage")).toContain("2 of 2 names matched");
});

test("a bad argument is an error with a hint", async () => {
  const { call } = await connect(sandbox(LIST), `${OFFLINE} --provider aws`);
  const answers = [
    [await call("coverage", { service: ["s3"] }), /unknown argument "service"\nhint: Did you mean services/],
    [await call("coverage", { services: "s3" }), /services: .*\nhint: Give a list, even of one: \["s3"\]/],
    [await call("coverage", { services: ["sqss"] }), /unknown service "sqss"\nhint: Did you mean sqs/],
    [await call("coverage", { filter: ["uncoverd"] }), /\nhint: Did you mean uncovered/],
    [await call("coverage", { cursor: "2" }), /no such cursor\nhint: /],
    [await call("suggest", { provider: ["gcp"] }), /\nhint: Choose from aws\./],
    [await call("explain"), /^error: name: .*\nhint: /],
    [await call("drift"), /no baseline .*\nhint: Make one/],
  ];
  for (const [answer, cause] of answers) expect(answer).toEqual({ isError: true, text: expect.stringMatching(cause) });
});

test("stdout carries only the protocol, whatever a plugin prints, and the server ends with stdin", async () => {
  const plugin = `console.log("loading");
    export default { name: "noisy", emits: () => [], aliases: () => ({}), algorithmicKey: () => "",
      fetch: async () => (process.stdout.write("fetching"), [{ key: "thing", service: "s" }]) };`;
  const { cwd, env } = sandbox({ "noisy.mjs": plugin, "disco.config.json": { plugins: ["./noisy.mjs"] } });
  const server = spawn(process.execPath, [DISCO, "mcp", "--provider", "noisy"], { cwd, env });
  let stdout = "";
  server.stdout.on("data", (chunk) => (stdout += chunk));
  const hello = { protocolVersion: "2025-06-18", capabilities: {}, clientInfo: { name: "test", version: "1" } };
  for (const message of [
    { id: 1, method: "initialize", params: hello },
    { id: 2, method: "tools/call", params: { name: "coverage", arguments: {} } },
  ]) {
    server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  }
  await vi.waitFor(() => expect(stdout).toContain("0 of 1 upstream type"), 30_000);
  server.stdin.end();
  expect(await once(server, "close")).toEqual([0, null]);
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).id),
  ).toEqual([1, 2]);
});

test("no list can come from stdin", async () => {
  expectRefusal(await sandbox().disco("mcp --types -"), /carries the protocol/);
});
