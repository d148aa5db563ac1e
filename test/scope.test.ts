import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cloudApis } from "../providers/gcp/cloud.js";
import { bundledKeys } from "../scripts/loopback/bundled-world.js";
import { jsonReply } from "../scripts/loopback/wire.js";
import { coverage } from "../src/index.js";
import { progressOf } from "../src/matrix/summary.js";
import { nextUpLines } from "../src/render/next.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { keysOf, rowOf, withClouds } from "./support/world.js";

const CLOUD = "https://docs.cloud.google.com/product";
const ELSEWHERE = "https://developers.google.com/product";

test("an API is Google Cloud's if any version is documented there, but for the exceptions", () => {
  const directory = [
    ["run", ELSEWHERE],
    ["run", "https://cloud.google.com/run/"],
    ["brandNew", CLOUD],
    ["youtube", ELSEWHERE],
    ["lookalike", "https://cloud.google.com.example/"],
    ["unlinked", undefined],
    ["compute", ELSEWHERE],
    ["sql", CLOUD],
  ].map(([name, documentationLink]) => ({ name, documentationLink }));
  expect(cloudApis(directory)).toEqual(["brandnew", "compute", "run"]);
});

async function withDirectory(types) {
  const links = {
    storage: undefined,
    brandnew: CLOUD,
    sql: CLOUD,
    sqladmin: CLOUD,
    youtube: ELSEWHERE,
    newads: ELSEWHERE,
  };
  const entryAt = ({ origin }, [name, documentationLink]) => ({
    ...{ name, version: "v1", documentationLink },
    discoveryRestUrl: `${origin}/documents/${name}:v1`,
  });
  return withClouds({
    gcp: Object.fromEntries(Object.keys(links).map((name) => [`${name}:v1`, ["buckets", "things"]])),
    interfere: ({ route, url }) =>
      route === "directory" ? jsonReply({ items: Object.entries(links).map((link) => entryAt(url, link)) }) : undefined,
    files: { "types.txt": types.join("\n") },
  });
}

const RUN = "coverage --provider gcp --types types.txt";
const servicesIn = ([matrix]) => [...new Set(keysOf(matrix).map((key) => key.split(".")[0]))].sort();

test("--scope cloud reads the bundled set and new Cloud APIs, the same from the cache and from its snapshot", async () => {
  const { disco, json, seen } = await withDirectory(["gcp:storage:bucket"]);
  const report = await json(`${RUN} --scope cloud`);
  expect(servicesIn(report)).toEqual(["brandnew", "sqladmin", "storage"]);
  expect(report[0]).toMatchObject({ summary: { percent: 16.7 }, narrowed: { scope: "cloud" } });
  expect(await json(`${RUN} --scope cloud`)).toEqual(report);
  expect(seen("document")).toHaveLength(3);

  await disco("snapshot --provider gcp --types types.txt --scope cloud --out saved.json");
  expect((await json(`${RUN} --scope cloud --upstream saved.json`))[0].rows).toEqual(report[0].rows);
});

test("a type outside the set matches, and the rest of its API does not count", async () => {
  const report = await (await withDirectory(["gcp:storage:bucket", "gcp:youtube:thing"])).json(`${RUN} --scope cloud`);
  expect(rowOf(report, "gcp:youtube:thing").bucket).toBe("covered");
  expect(rowOf(report, "youtube.googleapis.com/Bucket")).toMatchObject({
    ignored: true,
    reason: "outside --scope cloud",
  });
  expect(report[0].summary.percent).toBe(28.6);
});

test("an outage in the set cannot lift the percentage past --min-coverage", async () => {
  const { disco, world } = await withDirectory(["gcp:storage:bucket"]);
  const { interfere } = world;
  world.interfere = (seen) => (seen.url.pathname.endsWith("sqladmin:v1") ? jsonReply({}) : interfere(seen));
  expectRefusal(await disco(`${RUN} --scope cloud --min-coverage 20`), /sqladmin v1/);
  const strict = await disco(`${RUN} --scope cloud --check-strict`);
  expect(strict).toMatchObject({ code: 0, stderr: expect.stringMatching(/partly read.*sqladmin/) });
});

test("what to build next names only Cloud APIs, live and offline, whatever the scope", async () => {
  const { disco } = await withDirectory(["gcp:storage:bucket", "gcp:youtube:thing"]);
  const { stdout } = await disco(`${RUN} --scope all -o markdown`);
  expect(stdout).toContain(
    "Nearest to finishing: `storage` (1 of 2)\n- Largest untouched: `brandnew` (2), `sqladmin` (2)\n",
  );

  for (const scope of ["reached", "all"]) {
    const [matrix] = await coverage({ provider: "gcp", offline: true, scope });
    const named = nextUpLines(matrix, String).flatMap(({ items }) => items);
    expect(named).toContainEqual(expect.stringMatching(/^aiplatform /));
    expect(named.join()).not.toMatch(/dfareporting|displayvideo|merchantapi/);
  }
});

test("a saved list gives the same set, and one of a narrower scope is warned of", async () => {
  const keys = [
    "storage.googleapis.com/Bucket",
    "run.googleapis.com/Job",
    "sql.googleapis.com/User",
    "drive.googleapis.com/File",
  ];
  const { disco, json } = sandbox({ "types.txt": "gcp:storage:bucket", "keys.txt": keys.join("\n") });
  expect(servicesIn(await json(`${RUN} --scope cloud --upstream keys.txt`))).toEqual(["run", "storage"]);

  await disco("snapshot --provider gcp --types types.txt --offline --out saved.json");
  expect((await disco(`${RUN} --scope cloud --upstream saved.json`)).stderr).toMatch(/saved with a narrower scope/);
});

test("under --scope cloud a new name never lowers the percentage", async () => {
  const { cwd, write } = sandbox();
  const shareOf = async (names) => {
    write("types.txt", ["storage.googleapis.com/Bucket", ...names].join("\n"));
    const [{ rows }] = await coverage({
      provider: "gcp",
      offline: true,
      scope: "cloud",
      types: [join(cwd, "types.txt")],
    });
    const { done, total } = progressOf(rows);
    return done / total;
  };
  const key = fc.constantFrom(...Object.values(await bundledKeys("gcp")).flat());
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(key, { minLength: 1, maxLength: 4 }), async (names) => {
      expect(await shareOf(names)).toBeGreaterThanOrEqual(await shareOf(names.slice(1)));
    }),
    { numRuns: 12 },
  );
});
