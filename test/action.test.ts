import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { describe, expect, test } from "vitest";
import { errorReply } from "../scripts/loopback/wire.js";
import { ACTION } from "./support/action-runner.js";
import { basicAuth } from "./support/github-server.js";
import { BASELINE, QUEUE, TOKEN, withRepository } from "./support/repository.js";

test("the action and the workflows are valid", () => {
  expect(validateAction(readFileSync("action.yml", "utf8")).errors).toEqual([]);
  for (const name of readdirSync(".github/workflows")) {
    expect(validateWorkflow(readFileSync(`.github/workflows/${name}`, "utf8")).errors).toEqual([]);
  }
});

test("no expression is pasted into a script", () => {
  expect(ACTION.runs.steps.filter(({ run }) => run?.includes("${{"))).toEqual([]);
});

test("the token goes only to the steps that run git and gh", () => {
  const given = ACTION.runs.steps.filter((step) => JSON.stringify(step).includes("inputs.token"));
  expect(given.map(({ id }) => id)).toEqual(["base", "comment", "fetch", "keep", "pull-request"]);
});

test("the docs have every input and output", () => {
  const docs = readFileSync("docs/ci.md", "utf8");
  for (const name of Object.keys({ ...ACTION.inputs, ...ACTION.outputs })) expect(docs).toContain(`| \`${name}\` `);
});

describe.skipIf(process.platform === "win32")("the action", { timeout: 180_000 }, () => {
  const NEW = "AWS::Fresh::Thing";

  test("makes the baseline on the first night, and raises no alarm on a quiet one", async () => {
    const { night, pushed, pulls, end, cwd } = await withRepository({ isNew: true });
    const docs = "docs/my $(touch hacked) [a] coverage.md";
    const first = await night(1, { docs });
    expect(first).toMatchObject({ code: 0, annotations: ["No baseline yet"], outputs: { "exit-code": "0" } });
    expect(pulls()).toMatchObject([{ state: "open", base: "trunk", head: "disco/nightly", body: first.summary }]);
    expect(await pushed(BASELINE)).toContain('"source": "public"');
    expect(await pushed(docs)).toContain("`aws:s3:bucket`");
    expect(existsSync(join(cwd, "checkout/hacked"))).toBe(false);

    await end("merged");
    expect(await night(2, { docs })).toMatchObject({
      code: 0,
      annotations: [],
      summary: expect.stringMatching(/no change/i),
    });
    expect(pulls()).toHaveLength(1);
  });

  test("keeps one pull request current, fails with 1 on drift, and closes it when the cloud reverts", async () => {
    const { night, cloud, pulls, pushed, datesRefs, api } = await withRepository();
    cloud({ added: [NEW] });
    expect((await night(2)).code).toBe(0);

    cloud({ added: [NEW], removed: [QUEUE] });
    const { summary, outputs, ...drift } = await night(3);
    expect(drift).toMatchObject({ code: 1, annotations: ["Cloud drift"] });
    expect(summary).toContain(QUEUE);
    expect(summary).toContain(NEW);
    expect(outputs["exit-code"]).toBe("1");
    expect(readFileSync(outputs.report, "utf8")).toBe(summary);
    expect(pulls()).toMatchObject([{ state: "open", body: summary }]);
    expect(await pushed(BASELINE)).toContain(NEW);

    cloud();
    expect(await night(4)).toMatchObject({ code: 0, annotations: [] });
    expect(pulls()).toMatchObject([{ state: "closed" }]);
    expect(api.comments).toMatchObject([{ issue: 1, body: expect.stringContaining("nothing to merge") }]);
    expect(await datesRefs()).toBe("");
  });

  test("fails with 2 on an outage, and changes nothing", async () => {
    const { night, world, pulls, shell } = await withRepository();
    world.interfere = (seen) => errorReply(seen, 403, "Denied");
    const { summary, ...result } = await night(2);
    expect(result).toMatchObject({ code: 2, annotations: ["Could not judge"], outputs: { "exit-code": "2" } });
    expect(summary).toMatch(/no drift[^]*HTTP 403/);
    expect(pulls()).toEqual([]);
    expect(await shell("git -C checkout status --short")).toBe("");
  });

  test("puts the baseline back if the docs cannot be written", async () => {
    const { night, cloud, shell } = await withRepository({ files: { "notes.md": "No markers here.\n" } });
    cloud({ added: [NEW] });
    const { code, summary } = await night(2, { docs: "notes.md" });
    expect(code).toBe(2);
    expect(summary).toContain("notes.md has no markers");
    expect(await shell("git -C checkout status --short")).toBe("");
  });

  test("gives the verdict though the pull request fails", async () => {
    const { night, cloud, refuse } = await withRepository();
    refuse("GET", "POST");
    expect(await night(2)).toMatchObject({ code: 0, annotations: ["Pull request not closed"] });

    cloud({ added: [NEW] });
    expect(await night(3)).toMatchObject({
      code: 2,
      annotations: ["Pull request failed"],
      outputs: { "exit-code": "0" },
    });

    cloud({ removed: [QUEUE] });
    const { summary, ...result } = await night(4);
    expect(result).toMatchObject({ code: 1, annotations: ["Pull request failed", "Cloud drift"] });
    expect(summary).toMatch(/Pull request failed[^]*AWS::SQS::Queue/);
  });

  test("pushes with its token beside the checkout's, and leaves it nowhere", async () => {
    const { night, cloud, remote, pulls, run, install, read } = await withRepository();
    install("spy", 'env >>"$RUNNER_TEMP/seen"');
    const git = (await run("bash", ["-c", "command -v git"])).stdout.trim();
    install("git", `echo "$*" >>"$RUNNER_TEMP/commands"; exec "${git}" "$@"`);
    const before = `git config http.${remote.url}/.extraheader "AUTHORIZATION: basic ${basicAuth("the checkout's")}"
      mkdir -p .git/hooks; cp ../bin/spy .git/hooks/pre-push`;
    cloud({ removed: [QUEUE] });
    const result = await night(2, {}, { before, env: { SHELLOPTS: "xtrace", GIT_TRACE_CURL: "1" } });

    expect(pulls()).toHaveLength(1);
    expect(read("temp/commands")).toContain("push");
    for (const secret of [TOKEN, basicAuth(TOKEN)]) {
      expect(JSON.stringify(result)).not.toContain(secret);
      const found = await run("bash", ["-c", `grep -rlF '${secret}' temp checkout origin "$HOME"`]);
      expect(found).toEqual({ code: 1, stdout: "", stderr: "" });
    }
  });

  test("commits only its own files, and leaves HEAD and the index alone", async () => {
    const { night, cloud, shell, pulls } = await withRepository();
    cloud({ added: [NEW] });
    await night(2, {}, { before: "git checkout -q --detach; touch staged; git add staged" });
    expect(pulls()).toMatchObject([{ base: "trunk" }]);
    expect(await shell("git -C origin diff --name-only trunk disco/nightly")).toBe(`${BASELINE}\n`);
    expect(await shell("git -C checkout status --short")).toBe(` M ${BASELINE}\nA  staged\n`);
  });

  test("asks to merge into the branch that is checked out, and never overwrites that", async () => {
    const { night, cloud, shell, pulls, pushed } = await withRepository();
    await shell("git -C origin branch release trunk");
    const before = "git checkout -qb release";
    cloud({ added: [NEW] });
    for (const branch of ["release", "trunk"]) {
      expect((await night(2, { branch }, { before })).annotations).toEqual(["Wrong branch", "Pull request failed"]);
      expect(await pushed(BASELINE, branch)).not.toContain(NEW);
    }
    await night(2, {}, { before });
    cloud();
    await night(3);
    expect(pulls()).toMatchObject([{ base: "release", state: "open" }]);
  });

  test("cuts a long report to GitHub's limits, from one reading of the clouds", async () => {
    const { night, cloud, pulls, seen } = await withRepository();
    const added = Array.from({ length: 4000 }, (_, index) => `AWS::Flood${index}::${"Long".repeat(70)}`);
    cloud({ added, removed: [QUEUE] });
    const earlier = seen("schemaZip").length;
    const { code, summary, outputs } = await night(2);
    expect(code).toBe(1);
    expect(seen("schemaZip")).toHaveLength(earlier + 1);
    expect(readFileSync(outputs.report, "utf8").match(/AWS::Flood/g)).toHaveLength(4000);
    for (const [text, limit] of [
      [summary, 1 << 20],
      [pulls()[0].body, 65_536],
    ]) {
      expect(limit - Buffer.byteLength(text)).toSatisfy((room) => room >= 0 && room < 3000);
      expect(text).toContain(QUEUE);
      expect(text).toContain("without `--max-bytes`");
    }
  });
});
