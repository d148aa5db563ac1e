import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { errorReply } from "../scripts/loopback/wire.js";
import { BOT } from "./support/github-api.js";
import { QUEUE, withRepository } from "./support/repository.js";

const TOPIC = "AWS::SNS::Topic";
const GAIN = "echo aws:sns:topic >>types.txt";
const LOSS = "echo aws:s3:bucket >types.txt";

async function withProject(options) {
  const repository = await withRepository(options);
  repository.cloud({ added: [TOPIC] });
  return repository;
}

describe.skipIf(process.platform === "win32")("the action on a pull request", { timeout: 180_000 }, () => {
  test("reports a gain in the summary and a comment, and pushes nothing though the cloud has drifted", async () => {
    const { push, api, shell, cloud } = await withProject();
    cloud({ added: [TOPIC], removed: [QUEUE] });
    const { summary, ...result } = await push(GAIN, { docs: "coverage.md", grace: "2d" });
    expect(result).toMatchObject({ code: 0, annotations: [], outputs: { "exit-code": "0" } });
    expect(summary).toMatch(/^\*\*aws [\d.]+% → [\d.]+% \(\+1\)[^]*AWS::SNS::Topic/);
    expect(readFileSync(result.outputs.report, "utf8")).toBe(summary);
    expect(api).toMatchObject({ pulls: [], comments: [{ issue: 7, body: expect.stringContaining(summary) }] });
    expect(await shell("git -C origin for-each-ref --format='%(refname)'; git -C checkout status --short")).toBe(
      "refs/heads/trunk\nrefs/pull/7/head\nrefs/pull/7/merge\n",
    );
  });

  test("fails on a loss, marks a name with no key at its line, and follows fail-on", async () => {
    const { push } = await withProject();
    const { summary, ...result } = await push(`${LOSS}; echo aws:s3:bogus >>types.txt`, { "fail-on": "broken, added" });
    expect(result).toMatchObject({
      code: 1,
      annotations: ["No key in aws,file=types.txt,line=2", "Coverage check failed"],
      outputs: { "exit-code": "1" },
    });
    expect(summary).toMatch(/Lost in aws[^]*AWS::SQS::Queue[^]*types.txt:2/);
    expect((await push(LOSS, { "fail-on": "broken,missing" })).code).toBe(0);
    expect((await push(LOSS, { "fail-on": "none" })).code).toBe(0);
    expect(await push(LOSS, { "fail-on": "lots" })).toMatchObject({ code: 2, summary: expect.stringMatching(/lots/) });
  });

  test("from a fork, whose token may only read, has the same verdict and no comment", async () => {
    const { push, api, remote, refuse } = await withProject();
    remote.allows = "read";
    refuse("POST", "PATCH");
    const summary = expect.stringContaining(TOPIC);
    expect(await push(GAIN)).toMatchObject({ code: 0, annotations: ["No comment"], summary });
    expect(await push(LOSS)).toMatchObject({ code: 1, annotations: ["No comment", "Coverage check failed"] });
    expect(api.comments).toEqual([]);
  });

  test.each([BOT, { login: "maintainer" }])("pushed again, keeps the one comment of $login current", async (user) => {
    const { push, api } = await withProject();
    if (user !== BOT) api.user = user;
    const comment = (body) => api.comments.push({ id: api.comments.length + 1, issue: 7, user: { login: "x" }, body });
    const ours = () => api.comments.filter((posted) => posted.user === user).map(({ body }) => body);
    for (let count = 0; count < 120; count += 1) comment("Looks good.");

    await push("echo notes >notes.md");
    expect(ours()).toEqual([]);
    await push(GAIN);
    comment(ours()[0]);
    await push(LOSS);
    expect(ours()).toEqual([expect.stringContaining(QUEUE)]);
    expect(ours()[0]).not.toContain(TOPIC);
    await push("git checkout -q trunk -- types.txt");
    expect(ours()).toEqual([expect.stringContaining("No change in coverage")]);
  });

  test.each(["merge", "head"])(
    "leaves out what the base branch did meanwhile, with the %s checked out",
    async (ref) => {
      const { push } = await withProject();
      const result = await push("echo notes >notes.md", {}, { ref, onTrunk: GAIN });
      expect(result).toMatchObject({ code: 0, summary: expect.stringMatching(/^No change/) });
      expect((await push("echo more >notes.md", {}, { ref })).summary).toMatch(/^No change/);
    },
  );

  test("takes an outage for no loss, and leaves no stale comment", async () => {
    const { push, api, world, remote } = await withProject();
    await push(GAIN);
    world.interfere = (seen) => errorReply(seen, 403, "Denied");
    const noVerdict = { code: 2, annotations: ["Could not judge"], outputs: { "exit-code": "2" } };
    expect(await push(LOSS)).toMatchObject({ ...noVerdict, summary: expect.stringMatching(/no change in cov[^]*403/) });
    expect(api.comments).toMatchObject([{ body: expect.stringContaining("could not be judged") }]);
    world.interfere = undefined;
    remote.allows = "nothing";
    expect(await push(LOSS)).toMatchObject({ ...noVerdict, summary: expect.stringContaining("503") });
  });

  test("cuts a long comment to GitHub's limit, and writes none under comment: false", async () => {
    const { push, api, cloud, write } = await withProject();
    const added = Array.from({ length: 1000 }, (_, index) => `AWS::Flood${index}::${"Long".repeat(20)}`);
    cloud({ added });
    write("author/types.txt", added.join("\n"));
    await push("", { comment: "false" });
    expect(api.comments).toEqual([]);
    expect((await push("")).summary.match(/AWS::Flood/g)).toHaveLength(1000);
    expect(api.comments).toMatchObject([{ body: expect.stringMatching(/AWS::SQS::Queue[^]*Left out to fit/) }]);
  });

  test("still checks for drift under pull-request: false, as the action of 0.2 did", async () => {
    const { push, api, cloud } = await withProject();
    cloud({ removed: [QUEUE] });
    expect(await push(GAIN, { "pull-request": "false" })).toMatchObject({ code: 1, annotations: ["Cloud drift"] });
    expect(api).toMatchObject({ pulls: [], comments: [] });
  });
});
