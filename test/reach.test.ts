import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorReply } from "../scripts/loopback/wire.js";
import { coverage, get } from "../src/index.js";
import { transport } from "../src/net/transport.js";
import { LOOPBACK, resolving, startHeldPort } from "./support/network.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const RUN = "coverage --types types.txt";
const DEFAULT_HOSTS = { DISCO_AWS_SCHEMA_URL: "", DISCO_AZURE_INDEX_URL: "", DISCO_GCP_DISCOVERY_URL: "" };
const sourcesOf = (report) => report.map(({ source }) => source);
const portOf = ({ endpoints }) => Number(new URL(endpoints.AWS_ENDPOINT_URL).port);
const onLinux = test.runIf(process.platform === "linux");

describe("a host that does not exist", () => {
  test("is no network, if that holds for every host", async () => {
    const { json } = sandbox({}, { ...resolving(), ...DEFAULT_HOSTS });
    expect(sourcesOf(await json("coverage --region us-east-1,us-west-2"))).toEqual(["bundled", "bundled", "bundled"]);
  });

  test("is exit 2 for a mistyped region, though nothing else is asked", async () => {
    const { disco } = sandbox({}, { ...resolving(), ...DEFAULT_HOSTS });
    expectRefusal(await disco("coverage --provider aws --region us-esat-1"), /us-esat-1 is not a region/);
  });

  test("is exit 2 for one region, while another is slow to answer", async () => {
    const { disco, clouds } = await withClouds({ signedIn: false });
    const env = {
      ...resolving({ "us-east-1.test": { ...LOOPBACK, delay: 400 } }),
      DISCO_AWS_SCHEMA_URL: `http://{region}.test:${portOf(clouds)}/zip/{region}`,
    };
    expectRefusal(await disco(`${RUN} --provider aws --region us-east-1,us-west-2`, { env }), /reach us-west-2.test/);
  });

  test.each([
    ["first", "DISCO_AWS_SCHEMA_URL"],
    ["last", "DISCO_GCP_DISCOVERY_URL"],
  ])("is exit 2 for the %s cloud, while the others answer", async (_, variable) => {
    const { disco } = await withClouds({ signedIn: false, env: { ...resolving(), [variable]: "http://gone.test/" } });
    const result = await disco(RUN);
    expectRefusal(result, /cannot reach gone.test: ENOTFOUND/);
    expect(result.stderr).not.toMatch(/no network/);
  });
});

test("a region too new to be known is read like any other", async () => {
  const { json } = await withClouds({ signedIn: false, aws: { "eu-east-9": ["AWS::S3::Bucket"] } });
  expect(sourcesOf(await json(`${RUN} --provider aws --region eu-east-9`))).toEqual(["public"]);
});

test("a program that has lost the network since its last run gets the bundled data", async () => {
  const { env } = await withClouds();
  const sources = async () => sourcesOf(await coverage({ provider: "azure", refresh: true }));
  vi.stubEnv("DISCO_AZURE_INDEX_URL", env.DISCO_AZURE_INDEX_URL);
  const before = await sources().finally(() => vi.unstubAllEnvs());
  expect([before, await sources()]).toEqual([["public"], ["bundled"]]);
});

describe("slow is not absent:", () => {
  test("a slow lookup", async () => {
    const { json, clouds } = await withClouds({ signedIn: false });
    const env = {
      ...resolving({ "slow.test": { ...LOOPBACK, delay: 1500 } }),
      DISCO_AZURE_INDEX_URL: `http://slow.test:${portOf(clouds)}/index.json`,
    };
    expect(sourcesOf(await json(`${RUN} --provider azure`, { env }))).toEqual(["public"]);
  });

  onLinux.each([400, 2200])("a first address that takes %i ms, where the last refuses", async (delay) => {
    const { json, clouds, cwd } = await withClouds({ signedIn: false });
    const { port, release } = await startHeldPort(portOf(clouds));
    const env = {
      ...resolving({ "far.test": { addresses: ["127.0.0.1", "127.0.0.2"] } }),
      DISCO_AZURE_INDEX_URL: `http://far.test:${port}/index.json`,
    };
    const report = json(`${RUN} --provider azure`, { env });
    await vi.waitUntil(() => existsSync(join(cwd, "lookups.log")), 30_000);
    await sleep(delay).then(release);
    expect(sourcesOf(await report)).toEqual(["public"]);
  });
});

describe("a request", () => {
  onLinux("times out while it connects", async () => {
    const { port } = await startHeldPort();
    const sent = transport({})({ url: new URL(`http://127.0.0.1:${port}/`), timeout: 100 });
    // Timers fire in order, however busy the machine is.
    await expect(Promise.race([sent, sleep(2000)])).rejects.toThrow(`no answer from 127.0.0.1:${port} in 100ms`);
  });

  test("times out while it waits for a proxy's tunnel", async () => {
    const silent = createServer((socket) => onTestFinished(() => void socket.destroy()));
    await once(silent.listen(0, "127.0.0.1"), "listening");
    vi.stubEnv("https_proxy", `http://127.0.0.1:${silent.address().port}`).stubEnv("no_proxy", "none.test");
    onTestFinished(() => {
      vi.unstubAllEnvs();
      silent.close();
    });
    const sent = transport({})({ url: new URL("https://127.0.0.1:1/"), timeout: 200 });
    await expect(sent).rejects.toThrow(/no answer from .* through the proxy .* in 200ms/);
  });

  onLinux("finds no network where its packets are dropped", async () => {
    const { port } = await startHeldPort();
    const sent = transport({ connectTimeout: 100 })({ url: new URL(`http://127.0.0.1:${port}/`) });
    await expect(sent).rejects.toMatchObject({ kind: "unreachable", message: expect.stringContaining("ETIMEDOUT") });
  });
});

describe("the kit", () => {
  const KUBERNETES = [
    "coverage",
    "--config",
    resolve("examples/kubernetes/disco.config.yaml"),
    "--verbose",
    "-o",
    "json",
  ];

  test("retries for the Kubernetes example", async () => {
    const body = `${readFileSync("examples/kubernetes/api-resources.txt", "utf8")}jobs  batch/v1  true  Job\n`;
    const { disco, env, seen } = await withClouds({
      interfere: (request) => (request.tries < 3 ? errorReply(request, 503, "Busy") : { body }),
    });
    const { stdout, stderr } = await disco(KUBERNETES, { env: { API_RESOURCES_URL: `${env.AWS_ENDPOINT_URL}/kinds` } });
    expect(stderr).toMatch(/retry 2 in \d+ ms: .*HTTP 503/);
    expect(seen("other")).toHaveLength(3);
    expect(JSON.parse(stdout)[0].rows).toContainEqual(expect.objectContaining({ upstream_key: "batch/Job" }));
  });

  test("refuses what is no web address, and the example what is no list", async () => {
    const { disco, env } = await withClouds();
    const from = (url) => disco(KUBERNETES, { env: { API_RESOURCES_URL: url } });
    expectRefusal(await from("kinds.txt"), /not an http:\/\/ or https:\/\/ URL/);
    expectRefusal(await from(`${env.AWS_ENDPOINT_URL}/index.json`), /not the output of kubectl/);
  });

  test("is the one that a built-in provider is given, or else its own", async () => {
    const { env } = await withClouds();
    vi.stubEnv("DISCO_AZURE_INDEX_URL", env.DISCO_AZURE_INDEX_URL);
    onTestFinished(() => void vi.unstubAllEnvs());
    const download = async () => new TextEncoder().encode('{"resources":{"A.B/given@2024-01-01":{}}}');
    expect(await get("azure").fetchPublic({ download })).toMatchObject([{ key: "A.B/given" }]);
    expect(await get("azure").fetchPublic({})).toHaveLength(3);
  });
});
