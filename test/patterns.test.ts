import fc from "fast-check";
import { expect, test } from "vitest";
import "../providers/index.js";
import { ignoreMatcher } from "../src/matrix/ignore.js";
import { get } from "../src/matrix/registry.js";
import { SUGGESTION_FORMATS } from "../src/render/suggestions.js";
import { rulesOf, sharedPatterns } from "../src/suggest/patterns.js";
import { sandbox } from "./support/sandbox.js";

const METRICS = ["yak_metric_hum", "gnu_metric_din", "elk_metric_roar", "emu_metric_buzz", "asp_metric_hiss"].map(
  (name) => `aws_${name}`,
);

function patternsIn(open, { matched = [], sure = [] } = {}) {
  const types = [...open, ...matched, ...sure].map((discoType) => ({ discoType }));
  const suggest = (confidence) => (discoType) => ({ provider: "aws", discoType, confidence });
  const suggestions = [...open.map(suggest("none")), ...sure.map(suggest("high"))];
  return sharedPatterns({ provider: get("aws"), aliases: {}, types }, suggestions);
}

test.each([
  ["a word in the middle", METRICS, ["*_metric_*"]],
  ["four names are too few", METRICS.slice(1), []],
  ["the last word", [..."abcde"].map((own) => `${own}${own}-report`), ["*-report"]],
  ["a service", [..."abcde"].map((own) => `aws_cost_${own}${own}`), ["aws_cost_*"]],
  ["camel case", ["Yak", "Gnu", "Elk", "Emu", "Asp"].map((own) => `${own}Metric${own}`), ["*Metric*"]],
  ["the cloud's mark is no pattern", [..."abcde"].map((own) => `aws_${own}${own}`), []],
])("%s", (_, names, patterns) => {
  expect(patternsIn(names).map(({ pattern }) => pattern)).toEqual(patterns);
});

test("one matched name among many is taken back, and among few it rules the pattern out", () => {
  const many = Array.from({ length: 15 }, (_, index) => `aws_s${index}_metric_m${index}`);
  const matched = ["aws_logs_metric_filter"];
  expect(patternsIn(many, { matched })).toMatchObject([{ pattern: "*_metric_*", except: matched }]);
  expect(patternsIn(METRICS, { matched })).toEqual([]);
});

test("a rule fits the names that it lists, and none that is matched or sure", () => {
  const name = fc.array(fc.constantFrom("log", "metric", "db", "dblog"), { minLength: 1, maxLength: 4 });
  const names = fc.uniqueArray(
    name.map((words) => `aws_${words.join("_")}`),
    { minLength: 20, maxLength: 40 },
  );
  let rules = 0;
  fc.assert(
    fc.property(names, ([matched, sure, ...open]) => {
      for (const { names: settled, ...rule } of patternsIn(open, { matched: [matched], sure: [sure] })) {
        const fits = ignoreMatcher(rulesOf(rule, "why"));
        expect([matched, sure, ...settled].filter(fits)).toEqual(settled);
        expect(settled.length).toBeGreaterThanOrEqual(5);
        rules += 1;
      }
    }),
  );
  expect(rules).toBeGreaterThan(50);
});

test("suggest shows the rule, and the rule settles its names", async () => {
  const { disco, json, write } = sandbox({ "list.txt": ["aws_s3_bucket", ...METRICS].join("\n") });
  const flags = "--offline --types list.txt";
  expect((await disco(`suggest ${flags}`)).stderr).toContain("would settle 5 names: *_metric_*");
  expect((await json(`suggest ${flags}`)).map(({ pattern }) => pattern)).toEqual(METRICS.map(() => "*_metric_*"));

  write("disco.config.json", {
    providers: { aws: { synthetic: [{ pattern: "*_metric_*", reason: "a time series" }] } },
  });
  expect((await json(`coverage ${flags}`))[0].summary).toMatchObject({ covered: 1, synthetic: 5, upstream_missing: 0 });
});

test("a real thing with no key is shown as unlisted", () => {
  const suggestion = { provider: "aws", discoType: "ami", confidence: "high", unlisted: "IAM has it", reason: "real" };
  const advice = { suggestions: [{ ...suggestion, alternatives: [] }], patterns: [] };
  expect(SUGGESTION_FORMATS.table(advice)).toMatch(/ami +high +unlisted +real/);
  expect(SUGGESTION_FORMATS.table(advice, { columns: 80, hasColour: false })).toContain("high  ami → unlisted");
  expect(JSON.parse(SUGGESTION_FORMATS.json(advice))).toEqual([
    {
      provider: "aws",
      disco_type: "ami",
      confidence: "high",
      unlisted: "IAM has it",
      reason: "real",
      alternatives: [],
    },
  ]);
});
