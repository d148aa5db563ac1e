import { describe, expect, test } from "vitest";
import { DISCO, expectRefusal } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const [BASELINE, LIST, KEYS] = ["it's my $base.json", "my types.txt", "today's keys.txt"];
const manyKeys = (count) => Array.from({ length: count }, (_, index) => `AWS::S3::Type${index}`).join("\n");

/** Runs a drift that is refused, pastes the command of its hint into a shell, and runs the same drift again. */
async function followHint({ disco, run }, flags, cause) {
  const drift = () => disco(["drift", "--baseline", BASELINE, "--types", LIST, ...flags]);
  const refusal = await drift();
  expectRefusal(refusal, cause);
  const [, command] = /`(disco snapshot .*)`/.exec(refusal.stderr);
  const pasted = await run("sh", ["-c", `disco() { "${process.execPath}" "${DISCO}" "$@"; }; ${command}`]);
  expect(pasted.code, pasted.stderr).toBe(0);
  expect(await drift()).toMatchObject({ code: 0, stdout: "No change.\n" });
}

describe.skipIf(process.platform === "win32")("the command in a hint of drift can be pasted", () => {
  test("to make a baseline, add a provider to it, and change its region", async () => {
    const box = await withClouds({ files: { [LIST]: "aws:s3:bucket\ngcp:storage:bucket\n" } });
    await followHint(box, ["--provider", "aws", "--source", "public"], /there is no baseline/);
    await followHint(box, [], /has no list for gcp/);
    await followHint(box, ["--region", "us-west-2"], /regions are us-east-1/);
    expect(JSON.parse(box.read(BASELINE)).providers).toMatchObject({
      aws: { source: "public", regions: ["us-west-2"] },
      gcp: { services: { storage: expect.anything() } },
    });
  });

  test("to accept a large loss in a saved list", async () => {
    const box = await withClouds({ files: { [LIST]: "AWS::S3::Type0", [KEYS]: manyKeys(200) } });
    await followHint(box, ["--upstream", KEYS], /there is no baseline/);
    box.write(KEYS, manyKeys(100));
    await followHint(box, ["--upstream", KEYS], /more than a fifth/);
  });
});
