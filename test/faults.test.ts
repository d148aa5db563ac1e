import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { typesPage } from "../scripts/loopback/aws.js";
import { errorReply, jsonReply } from "../scripts/loopback/wire.js";
import { expectRefusal } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const SOURCES = [
  ["aws", "live", "listTypes"],
  ["aws", "public", "schemaZip"],
  ["azure", "live", "arm"],
  ["azure", "public", "bicepIndex"],
  ["gcp", "live", "directory"],
];

const on = (route, interfere) => (request, response) =>
  request.route === route ? interfere(request, response) : undefined;

function breakOff(_, response) {
  response.writeHead(200, { "content-length": 500 }).write("{", () => response.destroy());
  return "taken";
}

function stall(_, response) {
  response.writeHead(200, { "content-length": 500 }).write("{");
  return "taken";
}

const EMPTY = {
  listTypes: typesPage([]),
  schemaZip: { body: zipSync({}) },
  arm: jsonReply({ value: [] }),
  bicepIndex: jsonReply({ resources: {} }),
  directory: jsonReply({ items: [] }),
};

describe.each(SOURCES)("%s, %s", (provider, source, route) => {
  const command = `coverage --types types.txt --provider ${provider} --source ${source} --check-strict`;

  test("comes through throttling and broken answers with the result of a clean run", async () => {
    const { disco, world, clouds } = await withClouds();
    const clean = await disco(command);
    clouds.requests.length = 0;
    const throttled = (request) =>
      route === "listTypes" ? errorReply(request, 400, "Throttling") : errorReply(request, 429, "Busy");
    world.interfere = on(route, (request, response) =>
      request.page === 0
        ? [breakOff, throttled, throttled, throttled][request.tries - 1]?.(request, response)
        : undefined,
    );
    expect(clean.code).toBe(0);
    expect(await disco(command)).toEqual(clean);
  });

  test.each([
    ["a denial", (request) => errorReply(request, 403, "AccessDenied"), /403 AccessDenied/],
    ["a sign-in page", () => ({ body: "<!DOCTYPE html><title>Sign in</title>" }), /HTML page/],
    ["some other document", () => jsonReply({ status: "ok" }), /the answer is not|empty list/],
    ["a list of nothing", () => EMPTY[route], /empty list/],
    [
      "a Retry-After past the deadline",
      (request) => errorReply(request, 429, "Busy", { "retry-after": "3600" }),
      /3600 s lies past the deadline/,
    ],
  ])("refuses %s", async (_, reply, cause) => {
    const { disco } = await withClouds({ interfere: on(route, reply) });
    const result = await disco(command);
    expectRefusal(result, cause);
    expect(result.stderr).not.toMatch(/timed out/);
  });

  test.each([
    ["no answer", () => "taken"],
    ["headers, then silence", stall],
  ])("ends at --timeout on %s", async (_, reply) => {
    const { disco } = await withClouds({ interfere: on(route, reply) });
    expectRefusal(await disco(`${command} --timeout 900ms`), /timed out after 900ms/);
  });
});

test("a later page that stays down is an outage, not a shorter list", async () => {
  const { disco } = await withClouds({
    interfere: (request) => (request.page > 0 ? errorReply(request, 500, "InternalFailure") : undefined),
  });
  expectRefusal(await disco("coverage --types types.txt"), /aws: .*HTTP 500.*\n.*azure: .*HTTP 500/);
});

test("a later page that is half sent, or has no list, is an outage too", async () => {
  const bodies = { listTypes: typesPage(["AWS::S3::Bucket"], "9").body.split("</TypeSummaries>")[0], arm: "{}" };
  const { disco } = await withClouds({
    interfere: ({ page, route }) => (page > 0 ? { body: bodies[route] } : undefined),
  });
  expectRefusal(await disco("coverage --types types.txt"), /aws: .*not a page.*\n.*azure: .*not a page/);
});

test("a repeated page token ends the fetch", async () => {
  const again = {
    listTypes: () => typesPage(["AWS::S3::Bucket"], "same"),
    arm: ({ url }) => jsonReply({ value: [], nextLink: url.href }),
  };
  const { disco } = await withClouds({ interfere: (request) => again[request.route]?.(request) });
  expectRefusal(
    await disco("coverage --types types.txt"),
    /aws: .*repeated a page token.*\n.*azure: .*repeated a page token/,
  );
});

test("a hung token request ends at --timeout", async () => {
  const { disco } = await withClouds({ interfere: on("login", () => "taken") });
  expectRefusal(await disco("coverage --provider azure --timeout 1s"), /timed out after 1s/);
});

test("a login service that is down is not taken for stale credentials", async () => {
  const { disco, seen } = await withClouds({ interfere: on("login", (request) => errorReply(request, 503, "Down")) });
  expectRefusal(await disco("coverage --provider azure"), /HTTP 503/);
  expect(seen("bicepIndex")).toEqual([]);
});

test("Retry-After sets the wait", async () => {
  const busyOnce = (request) =>
    request.tries === 1 ? errorReply(request, 503, "Busy", { "retry-after": "1" }) : undefined;
  const { disco } = await withClouds({ interfere: on("directory", busyOnce) });
  expect(await disco("coverage --provider gcp --types types.txt --verbose")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("retry 1 in 1000 ms"),
  });
});

test("an answer past 256 MiB unpacked is refused, as gzip and as zip", async () => {
  const mebibyte = gzipSync(Buffer.alloc(1 << 20));
  const gzipBomb = { headers: { "content-encoding": "gzip" }, body: Buffer.concat(Array(257).fill(mebibyte)) };
  const zipBomb = Buffer.from(zipSync({ "aws-a-b.json": new Uint8Array(1 << 20) }, { level: 0 }));
  // Marks the entry as deflated, to 300 MiB.
  zipBomb.writeUInt16LE(8, zipBomb.indexOf("PK\x01\x02") + 10);
  zipBomb.writeUInt32LE(300 << 20, zipBomb.indexOf("PK\x01\x02") + 24);
  const { disco } = await withClouds({
    interfere: ({ route }) => ({ bicepIndex: gzipBomb, schemaZip: { body: zipBomb } })[route],
  });
  expectRefusal(await disco("coverage --provider aws,azure --source public"), /aws: .*256 MiB.*\n.*azure: .*256 MiB/);
});

test("a schema in the zip that has lost its name is an outage", async () => {
  const body = zipSync({
    "aws-s3-bucket.json": strToU8('{"typeName":"AWS::S3::Bucket"}'),
    "aws-sqs-queue.json": strToU8("{}"),
  });
  const { disco } = await withClouds({ interfere: on("schemaZip", () => ({ body })) });
  expectRefusal(await disco("coverage --provider aws --source public"), /aws-sqs-queue.json.*no typeName/);
});
