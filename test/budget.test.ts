import fc from "fast-check";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { BUCKETS } from "../src/matrix/types.js";
import { fitToBudget } from "../src/render/budget.js";
import { coverageSections, renderMarkdown } from "../src/render/markdown.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";

const text = fc.oneof(
  fc.stringMatching(/^[a-z]{1,12}$/),
  fc.string({ unit: "grapheme", minLength: 1, size: "medium" }),
);
const rows = fc.array(fc.record({ service: text, name: text, bucket: fc.constantFrom(...BUCKETS) }), {
  maxLength: 60,
  size: "max",
});

/** Each row's name says its bucket and is its own, so that a report shows which rows it kept. */
const matrices = fc
  .array(fc.record({ provider: text, origin: text, rows }), { minLength: 1, maxLength: 4 })
  .map((all) =>
    all.map(({ provider, origin, rows }, m) => ({
      ...{ provider: `${m}${provider}`, origin, source: "live" },
      rows: rows.map(({ service, name, bucket }, r) => ({
        ...{ provider, service, bucket },
        discoType: `ROW/${bucket}/${m}/${r}/${name}`,
      })),
    })),
  );
const idsIn = (report) => report.match(/ROW\/[a-z-]+\/\d+\/\d+/g) ?? [];
const isMissing = (id) => id.includes("upstream-missing");
const fit = (all, bytes) => fitToBudget(coverageSections(all, {}), { bytes, rest: () => "Ask again." });

describe("a report cut to a budget", () => {
  const budgets = fc.integer({ min: 1000, max: 20_000 });

  test("fits, and keeps no lesser row while an upstream-missing one is cut", () => {
    fc.assert(
      fc.property(matrices, budgets, (all, bytes) => {
        const report = fit(all, bytes);
        expect(Buffer.byteLength(report)).toBeLessThanOrEqual(bytes);
        const kept = idsIn(report);
        if (kept.filter(isMissing).length === idsIn(renderMarkdown(all)).filter(isMissing).length) return;
        expect(kept.filter((id) => !isMissing(id))).toEqual([]);
        expect(report).not.toMatch(/^### (By service|What to build next)/m);
      }),
      { numRuns: 150 },
    );
  });

  test("is the whole report if that fits, and otherwise whole lines of it, in tables, and a last word", () => {
    fc.assert(
      fc.property(matrices, budgets, (all, bytes) => {
        const [whole, report] = [renderMarkdown(all), fit(all, bytes)];
        if (Buffer.byteLength(whole) <= bytes) return void expect(report).toBe(whole);
        const lines = report.trimEnd().split("\n");
        expect(lines.pop()).toMatch(/^\*\*Left out to fit:\*\* \d.*\. Ask again\.$/);
        expect(whole.split("\n")).toEqual(expect.arrayContaining(lines));
        const tables = marked.lexer(report).filter(({ type }) => type === "table");
        expect(tables.flatMap(({ raw }) => idsIn(raw))).toEqual(idsIn(report));
      }),
    );
  });

  test("goes on where the page before it ended", () => {
    fc.assert(
      fc.property(matrices, (all) => {
        const seen = [];
        for (let from = 0; !Number.isNaN(from);) {
          const page = fitToBudget(coverageSections(all, {}), { bytes: 5000, from, rest: (shown) => `NEXT=${shown}` });
          seen.push(...idsIn(page));
          from = Number(/NEXT=(\d+)\n$/.exec(page)?.[1]);
        }
        expect(seen.sort()).toEqual(idsIn(renderMarkdown(all)).sort());
      }),
      { numRuns: 20 },
    );
  });
});

describe("coverage --max-bytes", () => {
  const { disco, read } = sandbox({ "list.txt": "aws_s3_bucket\naws_zebra_crossing" });
  const RUN = "coverage --offline --types list.txt";

  test("keeps the counts and the upstream-missing row, and the gate's verdict", async () => {
    const { code, stdout } = await disco(`${RUN} --check-strict --max-bytes 1000`);
    expect({ code, fits: Buffer.byteLength(stdout) <= 1000 }).toEqual({ code: 1, fits: true });
    expect(stdout).toMatch(
      /covered: 1 of [^]*aws_zebra_crossing[^]*Left out to fit.* uncovered rows, 1 covered row\. Run/,
    );
  });

  test("cuts what --write stores", async () => {
    await disco(`${RUN} --max-bytes 3000 --write a.md`);
    expect(read("a.md")).toContain((await disco(`${RUN} --max-bytes 3000 -o md`)).stdout);
  });

  test.each([
    ["--max-bytes 999", /1000 or more/],
    ["--max-bytes 64k", /whole number/],
    ["--max-bytes 5000 -o json", /cuts only markdown/],
    ["--max-bytes 5000 --write a.html", /the format is html/],
  ])("refuses %s", async (flags, cause) => {
    expectRefusal(await disco(`${RUN} ${flags}`), cause);
  });
});

test("drift --max-bytes keeps the broken type, and cuts the additions", async () => {
  const added = Array.from({ length: 300 }, (_, n) => `AWS::Service${n}::Thing`);
  const { disco } = sandbox({
    "list.txt": "aws_sqs_queue",
    "a.txt": "AWS::S3::Bucket\nAWS::SQS::Queue",
    "b.txt": ["AWS::S3::Bucket", ...added].join("\n"),
  });
  await disco("snapshot --types list.txt --upstream a.txt --out base.json");
  const { code, stdout } = await disco("drift --types list.txt --upstream b.txt --baseline base.json --max-bytes 1000");
  expect({ code, fits: Buffer.byteLength(stdout) <= 1000 }).toEqual({ code: 1, fits: true });
  expect(stdout).toMatch(/aws_sqs_queue[^]*Left out to fit:\*\* 2\d\d added rows\. .*without `--max-bytes`/);
});
