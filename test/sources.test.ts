import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ACCESS_TOKEN } from "../scripts/loopback/azure.js";
import { errorReply } from "../scripts/loopback/wire.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { keysOf, withClouds } from "./support/world.js";

const RUN = "coverage --types types.txt";
const sourcesOf = (report) => report.map(({ source }) => source);

function filesUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .map((name) => join(folder, name));
}

describe("auto", () => {
  test("reads live with credentials, and the public sources without", async () => {
    expect(sourcesOf(await (await withClouds()).json(RUN))).toEqual(["live", "live", "live"]);
    const { json, world } = await withClouds({ signedIn: false });
    const report = await json(RUN);
    expect(sourcesOf(report)).toEqual(["public", "public", "live"]);
    expect(keysOf(report[0]).sort()).toEqual(world.aws["us-east-1"].toSorted());
    expect(keysOf(report[1]).sort()).toEqual(world.bicep);
  });

  test("finds credentials in the AWS CLI's files, where a region alone is none", async () => {
    const { json, write } = await withClouds({
      signedIn: false,
      files: { config: "[default]\nregion=eu-west-1\n" },
      env: { AWS_CONFIG_FILE: "config" },
    });
    expect(sourcesOf(await json(`${RUN} --provider aws`))).toEqual(["public"]);
    write("config", "[default]\naws_access_key_id=A\naws_secret_access_key=B\n");
    expect(sourcesOf(await json(`${RUN} --provider aws`))).toEqual(["live"]);
  });

  test("goes on with the public source past stale credentials, unless it is a gate or a flag named them", async () => {
    const stale = { listTypes: [403, "ExpiredToken"], login: [401, "invalid_client"] };
    const interfere = (seen) =>
      stale[seen.route] && !seen.url.pathname.includes("openid") ? errorReply(seen, ...stale[seen.route]) : undefined;
    const { disco } = await withClouds({ interfere });
    const plain = await disco(`${RUN} -o json`);
    expect(sourcesOf(JSON.parse(plain.stdout))).toEqual(["public", "public", "live"]);
    expect(plain.stderr).toMatch(/aws: the credentials .*ExpiredToken.*reading the public source/);
    for (const flags of [
      "--check-strict",
      "--min-coverage 0",
      "--write out.md",
      "--source live",
      "--provider azure --subscription s",
    ]) {
      expectRefusal(await disco(`${RUN} ${flags}`), /hint: .*--source public/);
    }
  });

  test("shows the bundled data and its age with no network, unless it is a gate or a source is named", async () => {
    const { disco } = sandbox();
    const plain = await disco("coverage -o json");
    expect(sourcesOf(JSON.parse(plain.stdout))).toEqual(["bundled", "bundled", "bundled"]);
    expect(plain.stderr).toMatch(/aws: no network .*bundled data, [\d,]+ days? old/);
    expectRefusal(await disco("coverage --check-strict"), /cannot reach/);
    expectRefusal(await disco("coverage --source public"), /cannot reach/);
  });

  test("does not fall back when a server answers with an error", async () => {
    const { disco } = await withClouds({ signedIn: false, interfere: (seen) => errorReply(seen, 404, "Gone") });
    expectRefusal(await disco(RUN), /HTTP 404/);
  });
});

test("a public download follows a redirect", async () => {
  const interfere = ({ url }) =>
    url.pathname === "/moved" ? { status: 302, headers: { location: "/index.json" }, body: "" } : undefined;
  const { json, env } = await withClouds({ interfere });
  const report = await json(`${RUN} --provider azure --source public`, {
    env: { DISCO_AZURE_INDEX_URL: `${env.AWS_ENDPOINT_URL}/moved` },
  });
  expect(keysOf(report[0])).toHaveLength(3);
});

describe("the cache", () => {
  test("answers the second look, and says its age", async () => {
    const { disco, clouds } = await withClouds();
    const first = await disco(RUN);
    clouds.requests.length = 0;
    const second = await disco(RUN);
    expect([second.stdout, clouds.requests]).toEqual([first.stdout, []]);
    expect(second.stderr.match(/from the cache, \w+ old/g)).toHaveLength(3);
  });

  test.each(["--refresh", "--check-strict", "--region us-west-2", "--source public", "--provider gcp --all-services"])(
    "is passed over with %s",
    async (flags) => {
      const { disco } = await withClouds();
      await disco(RUN);
      const { code, stderr } = await disco(`${RUN} ${flags.includes("gcp") ? "" : "--provider aws "}${flags}`);
      expect({ code, isCached: stderr.includes("cache") }).toEqual({ code: 0, isCached: false });
    },
  );

  test.each([
    ["cut short", (entry) => entry.slice(0, 40)],
    ["altered", (entry) => entry.replace("AWS::SQS::Queue", "AWS::SQS::Other")],
    ["over an hour old", (entry) => entry.replace(/"storedAt":\d+/, `"storedAt":${Date.now() - 3_601_000}`)],
  ])("is a miss if its entry is %s", async (_, damage) => {
    const { disco, env } = await withClouds();
    const first = await disco(`${RUN} --provider aws`);
    const [path] = filesUnder(env.HOME);
    writeFileSync(path, damage(readFileSync(path, "utf8")));
    expect(await disco(`${RUN} --provider aws`)).toEqual(first);
  });

  test("is no error if it cannot be written", async () => {
    const { disco, cwd } = await withClouds();
    const file = join(cwd, "types.txt");
    expect((await disco(RUN, { env: { XDG_CACHE_HOME: file, HOME: file, LOCALAPPDATA: file } })).code).toBe(0);
  });

  test("does not keep a partial answer", async () => {
    const { disco, env } = await withClouds({
      interfere: (seen) => (seen.url.pathname.endsWith("alpha") ? errorReply(seen, 404, "Gone") : undefined),
    });
    expect((await disco(`${RUN} --provider gcp`)).code).toBe(0);
    expect(filesUnder(env.HOME)).toEqual([]);
  });
});

test("no secret reaches the output, the log or the cache, even if a server echoes it", async () => {
  const { disco, world, clouds, env } = await withClouds({ env: { AWS_SESSION_TOKEN: "loopback-session-token" } });
  const good = await disco(`${RUN} --verbose`);
  expect(good.stderr.match(/: 200, .* ms$/gm)).toHaveLength(clouds.requests.length);
  world.interfere = ({ headers, form }) => ({
    status: 400,
    body: JSON.stringify({ error: "bad", error_description: `${JSON.stringify(headers)} ${form}` }),
  });
  const bad = await disco(`${RUN} --verbose --refresh --source live`);
  const everything =
    [good, bad].flatMap(Object.values).join() +
    filesUnder(env.HOME)
      .map((path) => readFileSync(path, "utf8"))
      .join();
  const secrets = [env.AWS_SECRET_ACCESS_KEY, env.AWS_SESSION_TOKEN, env.AZURE_CLIENT_SECRET, ACCESS_TOKEN];
  expect([bad.code, secrets.filter((secret) => everything.includes(secret))]).toEqual([2, []]);
});
