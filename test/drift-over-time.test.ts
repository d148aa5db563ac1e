import { describe, expect, test } from "vitest";
import { revised } from "../scripts/loopback/gcp.js";
import { errorReply } from "../scripts/loopback/wire.js";
import { expectRefusal } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const QUIET = { code: 0, added: [], removed: [], broken: [] };
const compute = (...names) => names.map((name) => `compute.googleapis.com/${name}`);
const alphaDead = (seen) => (seen.url.pathname.endsWith("alpha") ? errorReply(seen, 404, "NOT_FOUND") : undefined);

/** A baseline from 1 March, and a way to run the check on a later day of that month. */
async function nights(provider, options = {}) {
  const box = await withClouds(options);
  const run = (day, words) =>
    box.disco(`${words} --provider ${provider} --types types.txt`, {
      env: { DISCO_TODAY: `2026-03-${String(day).padStart(2, "0")}` },
    });
  const snapshot = (day) => run(day, "snapshot --out base.json");
  const drift = (day, flags) => run(day, `drift --baseline base.json ${flags}`);
  async function night(day, flags = "--update") {
    const { code, stdout, stderr } = await drift(day, `${flags} -o json`);
    if (code === 2) throw new Error(stderr);
    return { code, ...JSON.parse(stdout)[0], stderr };
  }
  if (!options.files?.["base.json"]) expect((await snapshot(1)).code).toBe(0);
  return { ...box, snapshot, drift, night };
}

describe("a grace", () => {
  const without = (world, key) => (world.aws["us-east-1"] = world.aws["us-east-1"].filter((listed) => listed !== key));

  test("starts only under --update, and ends on its last day", async () => {
    const { world, night, snapshot } = await nights("aws", { files: { "disco.config.yaml": "grace: 14d" } });
    without(world, "AWS::SQS::Queue");
    expect(await night(2, "--grace 14d")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("only under --update"),
    });
    const waiting = { code: 0, broken: [{ since: "2026-03-02", waiting: true }] };
    expect(await night(2, "--update --fail-on broken,removed")).toMatchObject(waiting);
    await snapshot(9);
    expect(await night(15, "--fail-on broken")).toMatchObject(waiting);
    expect((await night(15, "--grace 0")).code).toBe(1);
    expect(await night(16)).toMatchObject({ code: 1, broken: [{ since: "2026-03-02" }] });
  });

  test("is forgotten when the key returns, which is said once", async () => {
    const { world, night } = await nights("aws");
    const flags = "--update --grace 3d --fail-on broken,added";
    without(world, "AWS::SQS::Queue");
    await night(2, flags);
    world.aws["us-east-1"].push("AWS::SQS::Queue");
    expect(await night(3, flags)).toMatchObject({ code: 0, broken: [], returned: ["AWS::SQS::Queue"] });
    expect(await night(4, flags)).not.toHaveProperty("returned");
    without(world, "AWS::SQS::Queue");
    expect(await night(20, flags)).toMatchObject({ code: 0, broken: [{ since: "2026-03-20" }] });
  });

  test("must be a duration, which is checked before the baseline is looked for", async () => {
    expectRefusal(
      await (await withClouds()).disco("drift --baseline absent.json --grace 14"),
      /--grace 14 is not a duration/,
    );
  });
});

describe("a GCP document's revision", () => {
  const files = { "types.txt": "gcp:compute:disk" };

  test("changes no byte if it is newer, and removes nothing if it is older", async () => {
    const gcp = { "compute:v1": revised("20260220", ["disks", "routers"]) };
    const { night, read } = await nights("gcp", { gcp, files });
    const baseline = read("base.json");
    gcp["compute:v1"] = revised("20260301", ["disks", "routers"]);
    expect(await night(2)).toMatchObject(QUIET);
    gcp["compute:v1"] = revised("20260210", ["routers"]);
    expect(await night(3)).toMatchObject({ ...QUIET, stderr: expect.stringMatching(/older revision.*compute v1/) });
    expect(read("base.json")).toBe(baseline);
    gcp["compute:v1"] = revised("20260303", ["routers"]);
    expect(await night(4)).toMatchObject({ code: 1, removed: compute("Disk") });
    gcp["compute:v1"] = revised("20260301", ["disks", "routers"]);
    expect(await night(5)).toMatchObject({ code: 1, added: [], broken: [{ since: "2026-03-04" }] });
  });
});

describe("a dead version", () => {
  const files = { "types.txt": "gcp:compute:disk\ngcp:compute:preview-thing\ngcp:compute:never-listed" };
  const registry = () => ({
    "compute:v1": ["disks", "routers", "addresses"],
    "compute:alpha": ["previewThings"],
    "compute:beta": [],
  });

  test("keeps its own keys, while the other versions are judged", async () => {
    const { world, night, snapshot } = await nights("gcp", { gcp: registry(), files });
    world.interfere = alphaDead;
    world.gcp["compute:v1"] = ["disks", "addresses"];
    const stderr = expect.stringMatching(/compute \(alpha\)\n[^]*not judged.*gcp:compute:preview-thing/);
    expect(await night(2)).toMatchObject({ ...QUIET, removed: compute("Router"), stderr });
    expect((await snapshot(2)).code).toBe(0);
    world.gcp["compute:v1"] = ["addresses"];
    expect(await night(3)).toMatchObject({ code: 1, removed: compute("Disk") });
    world.interfere = undefined;
    world.gcp["compute:alpha"] = ["novelties"];
    expect(await night(4)).toMatchObject({ added: compute("Novelty"), removed: compute("Disk", "PreviewThing") });
  });

  test("is judged around once a version 1 baseline has been updated", async () => {
    const list = {
      ...{ source: "live", origin: "Discovery API", changed: "2026-01-01", scope: ["compute"] },
      partlyRead: { compute: ["alpha"] },
      services: { compute: compute("Address", "Disk", "PreviewThing", "Router") },
    };
    const baseline = { format: "disco-snapshot", version: 1, providers: { gcp: list } };
    const { world, night } = await nights("gcp", {
      gcp: registry(),
      interfere: alphaDead,
      files: { ...files, "base.json": baseline },
    });
    expect(await night(2)).toMatchObject(QUIET);
    world.gcp["compute:v1"] = ["routers", "addresses"];
    expect(await night(3)).toMatchObject({ code: 1, removed: compute("Disk") });
  });

  test("is an outage if nothing else is read", async () => {
    const { world, drift } = await nights("gcp", { gcp: { "compute:alpha": ["disks"] }, files });
    world.interfere = alphaDead;
    expectRefusal(await drift(2, "--update"), /no key could be read of compute/);
  });
});

test("a list that lost more than a fifth is refused each night, until a snapshot accepts it", async () => {
  const { world, drift, night, snapshot, read } = await nights("aws");
  const baseline = read("base.json");
  world.aws["us-east-1"] = world.aws["us-east-1"].slice(0, 170);
  for (const day of [2, 3]) {
    expectRefusal(
      await drift(day, "--update --fail-on none"),
      /lacks 43 of the baseline's 213 keys[^]*disco snapshot --provider aws --source live/,
    );
  }
  expect(read("base.json")).toBe(baseline);
  await snapshot(4);
  expect(await night(5)).toMatchObject(QUIET);
});

test.each(["cloud", "all"])("the config's scope: %s widens a baseline quietly, and is then watched", async (scope) => {
  const { world, night, write } = await nights("gcp");
  write("disco.config.yaml", `providers: { gcp: { scope: ${scope} } }`);
  expect(await night(2)).toMatchObject(QUIET);
  world.gcp["storage:v1"] = ["buckets", "folders"];
  expect(await night(3)).toMatchObject({ ...QUIET, added: ["storage.googleapis.com/Folder"] });
});
