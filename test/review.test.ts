import { chmodSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { inTerminal } from "./support/terminal.js";

const REVIEW = "suggest --offline --types list.txt --review";
const KEYS = ["AWS::Zoo::RedKite", "AWS::Zoo::BlackKite", "AWS::Farm::Barn", "AWS::Farm::Silo"];
const YAKS = ["aws_yak_hum", "aws_zebra_crossing"];
const [ESCAPE, DOWN, CTRL_C, CTRL_D] = ["\x1b", "\x1b[B", "\x03", "\x04"];

function start(names, args = REVIEW, files = {}) {
  const box = sandbox({ "list.txt": names.join("\n"), "keys.txt": KEYS.join("\n"), ...files });
  return { ...box, ...inTerminal(box, args), saved: () => parse(box.read("disco.config.yaml")).providers.aws };
}
const patternsOf = ({ synthetic }) => synthetic.map(({ pattern }) => pattern);

test("one key takes a key, searches, marks as synthetic, skips, goes back and quits", async () => {
  const names = ["aws_zoo_kite", "aws_zz_annex", "aws_zz_gadget", "aws_zz_hum", "aws_zz_last"];
  const { when, ended, saved, output, json } = start(names, "suggest --upstream keys.txt --types list.txt --review");
  await when("q save and quit");
  const second = /\[2\] (\S+)/.exec(output())[1];
  await when("", "2");
  await when("aws_zz_annex", "/");
  await when("Search:", ESCAPE);
  await when("/ search", "/farm");
  await when("2 keys", `${DOWN}\r`);
  await when("aws_zz_gadget", "s");
  await when("aws_zz_hum", "s");
  await when("aws_zz_last", "bn");
  await when("aws_zz_hum: skipped", "q");

  expect(await ended).toBe(0);
  expect(second).toMatch(/Kite$/);
  expect(saved().aliases).toEqual({ aws_zoo_kite: second, aws_zz_annex: "AWS::Farm::Silo" });
  expect(patternsOf(saved())).toEqual(["aws_zz_gadget"]);
  const [{ summary }] = await json("coverage --upstream keys.txt");
  expect(summary).toMatchObject({ covered: 2, synthetic: 1, upstream_missing: 2 });
});

test("offers a shared pattern first, and then does not ask about its names", async () => {
  const metrics = ["yak", "gnu", "elk", "emu", "asp"].map((own) => `aws_${own}_metric_${own}`);
  const { when, ended, saved } = start([...metrics, "aws_zebra", "aws_ebs_volumes"], `${REVIEW} --write --pending`);
  await when("*_metric_*", "s");
  await when("aws_zebra", "n");
  expect(await ended).toBe(0);
  expect(patternsOf(saved())).toEqual(["*_metric_*"]);
  expect(saved()).toMatchObject({ aliases: { aws_ebs_volumes: "AWS::EC2::Volume" }, pending: ["aws_zebra"] });
});

test.for([CTRL_C, CTRL_D, `/x${CTRL_C}`])("saves what was decided on %j", async (keys) => {
  const { when, ended, saved } = start(YAKS);
  await when("aws_yak_hum", `s${keys}`);
  expect(await ended).toBe(0);
  expect(patternsOf(saved())).toEqual(["aws_yak_hum"]);
});

test.skipIf(process.platform === "win32")("saves what was decided when its terminal is closed", async () => {
  const { when, ended, saved, close } = start(YAKS);
  await when("aws_yak_hum", "s");
  await when("aws_zebra_crossing");
  close();
  await ended;
  expect(patternsOf(saved())).toEqual(["aws_yak_hum"]);
});

test("makes no file if nothing was decided", async () => {
  const { when, ended, cwd } = start(YAKS);
  await when("aws_yak_hum", "q");
  expect([await ended, readdirSync(cwd).sort()]).toEqual([0, ["keys.txt", "list.txt"]]);
});

test("shows the answers that it cannot save, and does not ask for more", async () => {
  const first = start(YAKS, REVIEW, { "disco.config.yaml": "providers: { aws: {} }" });
  await first.when("aws_yak_hum");
  chmodSync(join(first.cwd, "disco.config.yaml"), 0o444);
  await first.when("", "sq");
  await first.when("- pattern: aws_yak_hum");
  expect(await first.ended).toBe(2);

  const second = inTerminal(first, REVIEW);
  await second.when("it is read-only");
  expect([await second.ended, second.output()]).toEqual([2, expect.not.stringContaining("to review")]);
});

test("with no terminal it is refused", async () => {
  expectRefusal(await sandbox().disco(REVIEW), /--review needs a terminal/);
});
