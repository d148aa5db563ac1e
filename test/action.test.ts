import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { describe, expect, test } from "vitest";
import { errorReply } from "../scripts/loopback/wire.js";
import { ACTION, actionRunner } from "./support/action-runner.js";
import { replaceAwsKey, withClouds } from "./support/world.js";

test("the action and the workflows are valid", () => {
  expect(validateAction(readFileSync("action.yml", "utf8")).errors).toEqual([]);
  for (const name of readdirSync(".github/workflows")) {
    expect(validateWorkflow(readFileSync(`.github/workflows/${name}`, "utf8")).errors).toEqual([]);
  }
});

test("no expression is pasted into a script", () => {
  expect(ACTION.runs.steps.filter(({ run }) => run.includes("${{"))).toEqual([]);
});

describe.skipIf(process.platform === "win32")("the action's steps", () => {
  const INPUTS = { types: "types.txt", docs: "docs/my $(touch hacked) coverage.md" };

  async function afterFirstNight() {
    const box = await withClouds({ signedIn: false });
    const runAction = await actionRunner(box);
    const night = () => runAction(INPUTS);
    const pushed = async (path) =>
      (await box.run("git", ["-C", ".runner/origin", "show", `disco/nightly:${path}`])).stdout;
    return { ...box, night, pushed, first: await night() };
  }

  test("make the baseline on the first night, and raise no alarm on a quiet one", async () => {
    const { first, night, pushed, cwd } = await afterFirstNight();
    expect(first).toMatchObject({ code: 0, calls: "create", summary: expect.stringContaining("first night") });
    expect(await pushed("disco.baseline.json")).toContain('"source": "public"');
    expect(await pushed(INPUTS.docs)).toContain("`aws:s3:bucket`");
    expect(existsSync(join(cwd, "hacked"))).toBe(false);

    expect(await night()).toMatchObject({ code: 0, calls: "", summary: expect.stringContaining("**aws**: no change") });
  });

  test("fail with 1 on drift, and still update the one pull request", async () => {
    const { night, pushed, world, read } = await afterFirstNight();
    replaceAwsKey(world, "AWS::SQS::Queue", "AWS::SimpleQueue::Queue");
    const { summary, ...result } = await night();
    expect(result).toMatchObject({ code: 1, calls: "edit", stdout: expect.stringContaining("title=Cloud drift") });
    expect(summary).toContain("### Broken in aws");
    expect(read(".runner/body")).toBe(summary);
    for (const path of ["disco.baseline.json", INPUTS.docs]) expect(await pushed(path)).toContain("SimpleQueue");
  });

  test("fail with 2 on an outage, and change nothing", async () => {
    const { night, pushed, world, read } = await afterFirstNight();
    world.interfere = (seen) => (seen.route === "bicepIndex" ? errorReply(seen, 403, "Denied") : undefined);
    expect(await night()).toMatchObject({ code: 2, calls: "", summary: expect.stringMatching(/no drift[^]*HTTP 403/) });
    expect(read("disco.baseline.json")).toBe(await pushed("disco.baseline.json"));
  });

  test("cut a long report to GitHub's limits, and say by how much", async () => {
    const { night, world, read } = await afterFirstNight();
    world.bicep.push(...Array.from({ length: 20_000 }, (_, index) => `Microsoft.Flood/aLongNameOfAType${index}`));
    const { code, summary } = await night();
    expect(code).toBe(0);
    for (const [text, limit] of [
      [summary, 1 << 20],
      [read(".runner/body"), 65_536],
    ]) {
      expect(limit - Buffer.byteLength(text)).toSatisfy((room) => room >= 0 && room < 1000);
      const left = Number(/(\d+) of \d+ lines are left out/.exec(text)[1]);
      expect(text.match(/Microsoft.Flood/g).length + left).toBe(20_000);
    }
  });
});
