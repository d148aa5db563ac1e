import { readdirSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { printable } from "../src/text/printable.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { HOSTILE_NAMES, SMALL_MATRIX, SMALL_RUN } from "./support/small-matrix.js";

describe("formats", () => {
  const report = async (flags) => (await sandbox(SMALL_MATRIX).disco(`${SMALL_RUN} ${flags}`)).stdout;

  test.each([
    ["-o md", "report.md"],
    ["-o json", "report.json"],
    ["-o csv", "report.csv"],
    ["--summary", "summary.txt"],
  ])("%s", async (flags, file) => {
    await expect(await report(flags)).toMatchFileSnapshot(`../fixtures/formats/${file}`);
  });

  test("a badge gives the share, and does not hide drift", async () => {
    expect(await report("-o badge")).toMatch(/^<svg .*aria-label="aws coverage: 40.0% \| 1 upstream-missing"/);
  });
});

describe("hostile names come out as text", () => {
  const types = HOSTILE_NAMES.map((name) => ({ disco_type: name, service: name, synthetic: true, reason: name }));
  const { disco, json } = sandbox({
    "synthetic.json": { provider: "aws", types },
    "missing.json": { provider: "aws", types: HOSTILE_NAMES },
    "keys.txt": "AWS::S3::Bucket",
  });
  const COVERAGE = "coverage --upstream keys.txt --types synthetic.json";

  test.each([
    ...["table", "markdown", "json", "csv", "html", "badge"].map((format) => [`${COVERAGE} -o ${format}`]),
    ["suggest --upstream keys.txt --types missing.json"],
    [`explain ${HOSTILE_NAMES[2]} --upstream keys.txt --types missing.json`],
  ])("with nothing for a terminal to obey: %j", async (command) => {
    const { code, stdout, stderr } = await disco(command);
    expect([code, (stdout + stderr).match(/(?!\n)[\p{Cc}\u202e]/gu)]).toEqual([0, null]);
  });

  test("in JSON, whole", async () => {
    const [{ rows }] = await json(`${COVERAGE} --filter synthetic`);
    expect(rows.map((row) => row.disco_type).sort()).toEqual(HOSTILE_NAMES.toSorted());
  });

  test("in markdown, each in a cell of its own", async () => {
    const html = marked.parse((await disco(`${COVERAGE} -o markdown`)).stdout);
    const entities = { "&lt;": "<", "&gt;": ">", "&#39;": "'" };
    const cells = [...html.matchAll(/<td>([^<]*)</g)].map(([, cell]) => cell.replace(/&[#\w]+;/g, (e) => entities[e]));
    expect(cells).toEqual(expect.arrayContaining(HOSTILE_NAMES.map(printable)));
    expect(html).not.toMatch(/<(img|\/script|a|em)\b/);
  });

  test("in CSV, with no formula", async () => {
    const cells = parse((await disco(`${COVERAGE} -o csv`)).stdout).flat();
    expect(cells).toContain(`'${HOSTILE_NAMES[3]}`);
    expect(cells.filter((cell) => /^[=+@-]/.test(cell))).toEqual([]);
  });
});

describe("--write and --check", () => {
  const [START, END] = ["<!-- disco:start -->", "<!-- disco:end -->"];

  test("make a file with markers, and tell when it is out of date", async () => {
    const { disco, read, write, cwd } = sandbox(SMALL_MATRIX);
    const check = () => disco(`${SMALL_RUN} --check docs/a.md`);
    expect((await check()).code).toBe(1);
    expect(readdirSync(cwd)).not.toContain("docs");

    expect(await disco(`${SMALL_RUN} --write docs/a.md`)).toMatchObject({ code: 0, stdout: "" });
    const written = read("docs/a.md");
    expect(written).toBe(`${START}\n\n${(await disco(`${SMALL_RUN} -o md`)).stdout}\n${END}\n`);
    expect((await check()).code).toBe(0);

    write("keys.txt", `${SMALL_MATRIX["keys.txt"]}\nAWS::SQS::Novelty`);
    expect(await check()).toMatchObject({ code: 1, stdout: expect.stringMatching(/^-.*40.0%.*\n\+.*33.3%/m) });
    expect(read("docs/a.md")).toBe(written);
  });

  test("keep every byte outside the markers, and take the file's line ends", async () => {
    const [head, tail] = [`Caf\xe9, and \`${END}\` in code\r\n${START}`, `${END}\r\nno last line end`];
    const { disco, read } = sandbox({ ...SMALL_MATRIX, "a.md": Buffer.from(`${head}\r\nold\r\n${tail}`, "latin1") });
    await disco(`${SMALL_RUN} --write a.md`);
    const report = (await disco(`${SMALL_RUN} -o md`)).stdout;
    expect(read("a.md", "latin1")).toBe(head + `\n\n${report}\n`.replaceAll("\n", "\r\n") + tail);
  });

  test.each(["prose", START, `${END}\n${START}`, `${START}\n${END}\n${START}\n${END}`])("refuse %j", async (text) => {
    const { disco, read } = sandbox({ ...SMALL_MATRIX, "a.md": text });
    for (const flag of ["--write", "--check"]) expectRefusal(await disco(`${SMALL_RUN} ${flag} a.md`), /markers/);
    expect(read("a.md")).toBe(text);
  });

  test("take any other format for the whole file", async () => {
    const { disco, read } = sandbox({
      ...SMALL_MATRIX,
      "a.csv": "provider,covered,uncovered,synthetic,upstream_missing\n",
    });
    await disco(`${SMALL_RUN} -o csv --write a.csv`);
    expect(read("a.csv")).toBe((await disco(`${SMALL_RUN} -o csv`)).stdout);
  });

  test("never store a fallback", async () => {
    const { disco, cwd } = sandbox();
    expectRefusal(await disco("coverage --provider aws --write a.md"), /cannot reach/);
    expect(readdirSync(cwd)).toEqual([]);
  });
});
