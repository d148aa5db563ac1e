import { expect, test } from "vitest";
import { readFile } from "./support/reading.js";

test.each([
  ["a conflict", "a.txt", "aws_a\n<<<<<<< ours\naws_b\n=======\n>>>>>>> theirs\n", /a.txt:2: .*conflict markers/],
  ["deep JSON", "a.json", "[".repeat(201) + "]".repeat(201), /more than 200 levels/],
  ["deep YAML", "a.yaml", "[".repeat(20_000) + "]".repeat(20_000), /more than 200 levels/],
  ["deep quotes", "a.md", `${">".repeat(20_000)} aws_a`, /more than 200 levels/],
  ["deep HTML", "a.html", "<ul><li>".repeat(20_000), /more than 200 levels/],
  ["too many lines", "a.txt", "a\n".repeat(500_001), /limit of 500,000 lines/],
  ["too many rows", "a.csv", "aws_a,yes\n".repeat(250_010), /limit of 250,000 rows/],
  ["too many names", "a.json", { types: Array(250_001).fill("a") }, /limit of 250,000/],
])("refuses %s", async (_, file, content, cause) => {
  await expect(readFile(file, content)).rejects.toThrow(cause);
});

test("a large table gives the names and the marks of its last rows too", async () => {
  const row = (at) => [`aws_thing_${at}`, ...Array(60).fill("filler text"), at === 1999 ? "no" : "yes"];
  const header = ["Type", ...Array.from({ length: 60 }, (_, at) => `Field ${at}`), "Supported"];
  const rows = [header, ...Array.from({ length: 2000 }, (_, at) => row(at))];
  const { names, notices } = await readFile("a.csv", rows.join("\n"));
  expect([names.length, names.at(-1)]).toEqual([1999, "aws_thing_1998"]);
  expect(notices).toEqual(['a.csv: 1,999 names from column "Type"; left out: 1 marked as not supported']);
});
