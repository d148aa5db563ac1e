import { describe, expect, test } from "vitest";
import { errorReply, jsonReply } from "../scripts/loopback/wire.js";
import { overHttps, startProxy } from "./support/network.js";
import { expectRefusal } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const RUN = "coverage --types types.txt";

describe("a proxy", () => {
  test.each([
    ["live", "http://user:proxy-password@"],
    ["public", ""],
  ])("carries every %s request, unless NO_PROXY says", async (source, prefix) => {
    const { disco, clouds } = await withClouds();
    const { passed, host } = await startProxy();
    const proxied = { ...overHttps(clouds), HTTPS_PROXY: prefix + host };

    const { code, stderr } = await disco(`${RUN} --source ${source} --verbose`, { env: proxied });
    expect([code, stderr.match(/through the proxy/g).length]).toEqual([0, clouds.requests.length]);
    expect(stderr).not.toContain("proxy-password");
    expect(passed.splice(0).length).toBeGreaterThanOrEqual(3);

    expect(
      (await disco(`${RUN} --source ${source} --refresh`, { env: { ...proxied, NO_PROXY: "example.org, 127.0.0.1" } }))
        .code,
    ).toBe(0);
    expect(passed).toEqual([]);
  });

  test("is HTTP_PROXY for a plain endpoint", async () => {
    const { disco, clouds } = await withClouds();
    const { passed, host } = await startProxy();
    expect((await disco(`${RUN} --provider aws`, { env: { HTTP_PROXY: `http://${host}` } })).code).toBe(0);
    expect(passed).toHaveLength(clouds.requests.length);
  });
});

describe("a proxy's refusal", () => {
  const GCP = `${RUN} --provider gcp`;

  /** Clouds whose directory puts IAM's document on a host of its own, as Google's does. */
  function withIamAt(origin) {
    const entry = (name, at) => ({ name, version: "v1", discoveryRestUrl: `${at}/documents/${name}:v1` });
    return withClouds({
      interfere: ({ route, url }) =>
        route === "directory" ? jsonReply({ items: [entry("compute", url.origin), entry("iam", origin)] }) : undefined,
    });
  }

  test.each([
    ["https", 403],
    ["https", 404],
    ["https", 407],
    ["http", 403],
  ])("of an %s host with %i is no withheld document", async (scheme, status) => {
    const { disco } = await withIamAt(`${scheme}://iam.test`);
    const { host } = await startProxy((target) => target.startsWith("iam.test") && status);
    const result = await disco(GCP, { env: { ALL_PROXY: `http://${host}` } });
    expectRefusal(result, `the proxy ${host} answered HTTP ${status} for iam.test`);
  });

  test("is not taken for stale credentials", async () => {
    const { disco, clouds } = await withClouds();
    const { host } = await startProxy(() => 403);
    const result = await disco(`${RUN} --provider aws,azure`, { env: { ...overHttps(clouds), HTTPS_PROXY: host } });
    expectRefusal(result, /aws: .*live source: the proxy .*\n.*azure: .*live source: the proxy/);
  });

  test("is tried again if it is a server error", async () => {
    const { disco, clouds } = await withClouds();
    const statuses = [502];
    const { host } = await startProxy(() => statuses.pop());
    const { code, stderr } = await disco(`${GCP} --verbose`, { env: { ...overHttps(clouds), HTTPS_PROXY: host } });
    expect(stderr).toMatch(/retry 1 .*the proxy .* answered HTTP 502/);
    expect(code).toBe(0);
  });

  test.each(["https", "http"])("is told from the registry's own, over %s", async (scheme) => {
    const { disco, clouds } = await withClouds({
      interfere: (seen) => (seen.url.pathname.endsWith("alpha") ? errorReply(seen, 403, "Forbidden") : undefined),
    });
    const { host, passed } = await startProxy();
    const env = { ...(scheme === "https" && overHttps(clouds)), ALL_PROXY: `http://${host}` };
    expect(await disco(GCP, { env })).toMatchObject({ code: 0, stderr: expect.stringContaining("alpha") });
    expect(passed).not.toEqual([]);
  });
});
