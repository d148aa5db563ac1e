import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { revised } from "../scripts/loopback/gcp.js";
import { BASELINE, QUEUE, withRepository } from "./support/repository.js";

const GRACE = { grace: "2d" };
const IN_CONFIG = { "disco.config.yaml": "grace: 2d\n" };

/** A repository whose queue type has just lost its key. */
async function withMissedKey(options) {
  const repository = await withRepository(options);
  repository.cloud({ removed: [QUEUE] });
  const verdict = async (day, inputs = GRACE) => (await repository.night(day, inputs)).outputs["exit-code"];
  const pushedGone = async () => JSON.parse(await repository.pushed(BASELINE)).providers.aws.gone;
  return { ...repository, verdict, pushedGone };
}

describe.skipIf(process.platform === "win32")("the action's grace", { timeout: 180_000 }, () => {
  test("counts on while the pull request is not merged, and the baseline in it keeps its bytes", async () => {
    const { night, pushed, pushedGone, pulls } = await withMissedKey();
    expect(await night(2, GRACE)).toMatchObject({ code: 0, annotations: [] });
    const first = await pushed(BASELINE);
    expect(await night(3, GRACE)).toMatchObject({ code: 0, summary: expect.stringContaining("2027-01-02") });
    expect(await night(4, GRACE)).toMatchObject({ code: 1, annotations: ["Cloud drift"] });
    expect(await pushedGone()).toEqual([{ key: QUEUE, since: "2027-01-02" }]);
    expect(await pushed(BASELINE)).toBe(first);
    expect(pulls()).toHaveLength(1);
  });

  test("counts on, from the config, though the pull request is closed, its branch deleted, and no other opens", async () => {
    const { verdict, end, refuse } = await withMissedKey({ files: IN_CONFIG });
    expect(await verdict(2, {})).toBe("0");
    await end("closed");
    refuse("POST");
    expect([await verdict(3, {}), await verdict(4, {})]).toEqual(["0", "1"]);
  });

  test("counts on after a merge, says once that the key is back, and then begins anew", async () => {
    const { night, verdict, end, cloud, pushedGone } = await withMissedKey();
    await verdict(2);
    await end("merged");
    expect(await verdict(4)).toBe("1");

    cloud();
    expect((await night(5, GRACE)).summary).toContain(QUEUE);
    expect((await night(6, GRACE)).summary).not.toContain(QUEUE);
    expect(await pushedGone()).toBeUndefined();

    cloud({ removed: [QUEUE] });
    expect(await verdict(7)).toBe("0");
    expect(await pushedGone()).toEqual([{ key: QUEUE, since: "2027-01-07" }]);
  });

  test("counts on from the ref that the action of 0.2 kept", async () => {
    const fixture = resolve("fixtures/action-v0.2");
    const { night, shell, world, datesRefs } = await withRepository({ isNew: true });
    await shell(`cd author; cp "${fixture}/baseline.json" ${BASELINE}; git add .; git commit -qm baseline; git push -q
      tree=$(printf '100644 blob %s\\tbaseline.json\\n' "$(git hash-object -w "${fixture}/dates.json")" | git mktree)
      git push -q origin "$(git commit-tree "$tree" -m dates):$(cat "${fixture}/ref.txt")"`);
    const kept = await datesRefs();
    world.aws["us-east-1"] = ["AWS::S3::Bucket", "AWS::SNS::Topic"];
    expect(await night(3, GRACE)).toMatchObject({ code: 0, summary: expect.stringContaining("since 2027-01-02") });
    expect((await night(4, GRACE)).code).toBe(1);
    expect(await datesRefs()).toBe(kept);
  });

  test("keeps a date for each key, and reports all that is not merged", async () => {
    const { night, verdict, cloud, pushedGone } = await withMissedKey();
    cloud({ removed: [QUEUE], added: ["AWS::Fresh::Thing"] });
    await verdict(2);
    cloud({ removed: [QUEUE, "AWS::S3::Bucket"], added: ["AWS::Fresh::Thing"] });
    expect((await night(3, { ...GRACE, "fail-on": "added" })).code).toBe(1);
    expect(await pushedGone()).toEqual([
      { key: "AWS::S3::Bucket", since: "2027-01-03" },
      { key: QUEUE, since: "2027-01-02" },
    ]);
  });

  test("is not reset by an older revision of a document that still lists the key", async () => {
    const [old, current] = [revised("20270101", ["buckets", "folders"]), revised("20270102", ["buckets"])];
    const { night, world, pulls } = await withRepository({
      files: { "types.txt": "gcp:storage:folder\n" },
      gcp: { "storage:v1": old },
    });
    const codes = [];
    for (const [index, document] of [current, old, current].entries()) {
      world.gcp["storage:v1"] = document;
      codes.push((await night(2 + index, GRACE)).code);
    }
    expect(codes).toEqual([0, 0, 1]);
    expect(pulls()).toMatchObject([{ state: "open" }]);
  });

  test("does not begin while its date cannot be pushed, but once begun runs out on time", async () => {
    const { night, verdict, remote } = await withMissedKey({ files: IN_CONFIG });
    remote.allows = "read";
    expect(await night(2)).toMatchObject({
      code: 1,
      annotations: ["Dates not kept", "Pull request failed", "Cloud drift"],
    });
    remote.allows = "write";
    expect(await verdict(3)).toBe("0");
    remote.allows = "read";
    expect([await verdict(4), await verdict(5)]).toEqual(["0", "1"]);
  });

  test("loses no date on a night when the dates cannot be fetched, or to another use of the action", async () => {
    const { night, verdict, remote, pushedGone } = await withMissedKey({ files: { "other.txt": "aws:s3:bucket\n" } });
    await verdict(2);
    remote.allows = "nothing";
    expect(await night(3, GRACE)).toMatchObject({ code: 1, summary: expect.stringContaining("Dates not kept") });
    remote.allows = "write";
    expect(await verdict(3, { ...GRACE, types: "other.txt" })).toBe("0");
    expect(await verdict(4)).toBe("1");
    expect(await pushedGone()).toEqual([{ key: QUEUE, since: "2027-01-02" }]);
  });

  test("is none with pull-request: false, from the input or the config, and the remote is left alone", async () => {
    const { night, datesRefs, pulls } = await withMissedKey({ files: IN_CONFIG });
    const inputs = { "pull-request": "false" };
    expect(await night(2, inputs)).toMatchObject({ code: 1, annotations: ["Cloud drift"] });
    expect(await night(2, { ...inputs, ...GRACE })).toMatchObject({
      code: 1,
      annotations: ["No grace", "Cloud drift"],
    });
    expect([await datesRefs(), pulls()]).toEqual(["", []]);
  });

  test("that is no duration is no drift", async () => {
    const { night } = await withMissedKey();
    expect(await night(2, { grace: "soon" })).toMatchObject({ code: 2, summary: expect.stringContaining("soon") });
  });
});
