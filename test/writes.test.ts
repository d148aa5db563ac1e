import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, linkSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { changeFiles } from "../src/files/change.js";
import { retryOnWindows } from "../src/files/write.js";
import { readSnapshot, snapshotChange } from "../src/snapshot/file.js";
import { DISCO, expectRefusal, sandbox } from "./support/sandbox.js";
import { SMALL_MATRIX, SMALL_RUN } from "./support/small-matrix.js";

const PAGE = "<!-- disco:start -->\n<!-- disco:end -->\nMy own words.\n";
const onPosix = describe.skipIf(process.platform === "win32");

onPosix("a write that is cut short", () => {
  /** A limit on a file's size gives the same short write as a full disk, and needs no root. */
  const limited = ({ run }, line) => run("sh", ["-c", `ulimit -f 8; "$0" "$1" ${line}`, process.execPath, DISCO]);

  test("leaves the old file, and nothing beside it", async () => {
    const box = sandbox({ "README.md": PAGE });
    expectRefusal(await limited(box, "coverage --offline --write README.md"), /cannot write README.md: EFBIG/);
    expect([box.read("README.md"), readdirSync(box.cwd)]).toEqual([PAGE, ["README.md"]]);
  });

  test("is exit 2 on stdout too", async () => {
    expectRefusal(await limited(sandbox(), "coverage --offline -o json > out.json"), /cannot write the output/);
  });

  test("stores no baseline if only the printing failed", async () => {
    const box = sandbox({
      "a.txt": "AWS::S3::Bucket",
      "b.txt": "AWS::S3::Bucket\nAWS::New::Thing",
      full: "x".repeat(9000),
    });
    await box.disco("snapshot --provider aws --upstream a.txt --out base.json");
    const before = box.read("base.json");
    const result = await limited(box, "drift --baseline base.json --upstream b.txt --update >> full");
    expectRefusal(result, /cannot write the output/);
    expect([box.read("base.json"), readdirSync(box.cwd).length]).toEqual([before, 4]);
  });
});

describe("two runs on one snapshot", () => {
  const list = (key) => ({ source: "file", origin: "a test", changed: "2026-01-01", services: { s: [key] } });
  const store = (path, name, key) => changeFiles([snapshotChange(path, new Map(), new Map([[name, list(key)]]))]);

  test("keep both results", async () => {
    const path = join(sandbox().cwd, "base.json");
    await Promise.all(["a", "b", "c"].map((name) => store(path, name, "key")));
    expect([...(await readSnapshot(path)).keys()]).toEqual(["a", "b", "c"]);
  });

  test("give way if they differ on one provider", async () => {
    const path = join(sandbox().cwd, "base.json");
    await store(path, "a", "first");
    await expect(store(path, "a", "second")).rejects.toThrow(/another run changed its a list/);
    expect((await readSnapshot(path)).get("a").services).toEqual({ s: ["first"] });
  });

  test("go on after one was killed while it held the lock", async () => {
    const keys = (count) => Array.from({ length: count }, (_, n) => `AWS::Service${n}::Type`).join("\n");
    const { disco, cwd, env } = sandbox({ "a.txt": keys(1), "b.txt": keys(9000) });
    await disco("snapshot --provider aws --upstream a.txt --out base.json");
    const update = "drift --baseline base.json --upstream b.txt --update -o json";
    // Its report is more than a pipe holds, and nobody reads it.
    const stuck = spawn(process.execPath, [DISCO, ...`${update} -o table`.split(" ")], { cwd, env });
    await once(stuck.stdout, "readable");
    stuck.kill("SIGKILL");
    await once(stuck, "exit");
    expect(existsSync(join(cwd, "base.json.disco-lock"))).toBe(true);

    expect((await disco(update)).stderr).toContain("updated base.json");
    expect(readdirSync(cwd).sort()).toEqual(["a.txt", "b.txt", "base.json"]);
  });
});

test("an edit that someone saves while the report is printed stays", async () => {
  const { cwd, write, read } = sandbox({ a: "old" });
  const change = { path: join(cwd, "a"), edit: () => Buffer.from("ours") };
  await expect(changeFiles([change], async () => write("a", "theirs"))).rejects.toThrow(/another run is changing it/);
  expect(read("a")).toBe("theirs");
});

describe("a report", () => {
  test.each(["aws.yaml", "keys.txt", "./same.csv"])("never replaces the input %s", async (path) => {
    const { disco, read, cwd } = sandbox(SMALL_MATRIX);
    linkSync(join(cwd, "keys.txt"), join(cwd, "same.csv"));
    const before = read(path);
    expectRefusal(await disco(`${SMALL_RUN} -o csv --write ${path}`), /is an input of this run/);
    expect(read(path)).toBe(before);
  });

  test.each([
    ["package.json", '{ "name": "mine" }', ""],
    ["list.json", '[{ "provider": "aws", "summary": "mine" }]', ""],
    ["index.html", "<!doctype html><title>Cloud coverage</title>", ""],
    ["types.csv", "provider,service,notes\n", ""],
    ["tests.svg", '<svg role="img" aria-label="test coverage: 90%"></svg>', ""],
    ["notes.txt", "mine", " -o table"],
    ["page.html", PAGE, " -o html"],
    ["base.json", '{ "version": 2, "providers": {} }', " -o json"],
  ])("leaves %s, which is no report", async (path, content, flags) => {
    const { disco, read } = sandbox({ ...SMALL_MATRIX, [path]: content });
    expectRefusal(await disco(`${SMALL_RUN} --write ${path}${flags}`), /is not a disco report/);
    expect(read(path)).toBe(content);
  });

  test("takes no config's name, and replaces no report of another format", async () => {
    const { disco } = sandbox(SMALL_MATRIX);
    expectRefusal(await disco(`${SMALL_RUN} --write disco.config.json`), /name of disco's config/);
    await disco(`${SMALL_RUN} --write a.json`);
    expectRefusal(await disco(`${SMALL_RUN} -o csv --write a.json`), /not a disco report in the format csv/);
  });

  test.each(["table", "json", "csv", "html", "badge"])(
    "replaces an earlier one in %s, or an empty file",
    async (format) => {
      const { disco } = sandbox({ ...SMALL_MATRIX, out: "" });
      for (const flags of ["", " --summary --only stable", " --services s3", " --services acm"]) {
        expect((await disco(`${SMALL_RUN} -o ${format} --write out${flags}`)).stderr).toContain("wrote out");
      }
    },
  );

  test.each(["page.html", "notes.csv"])("goes between the markers of %s as markdown", async (path) => {
    const { disco, read } = sandbox({ ...SMALL_MATRIX, [path]: PAGE });
    await disco(`${SMALL_RUN} --write ${path}`);
    expect(read(path)).toMatch(/^<!-- disco:start -->\n\n## aws[^]*My own words/);
    expect((await disco(`${SMALL_RUN} --check ${path}`)).code).toBe(0);
  });

  test.each([
    ["a.html", /^<!doctype html>/],
    ["a.JSON", /^\[/],
    ["a.csv", /^provider,/],
    ["a.svg", /^<svg/],
  ])("takes its format from the name %s", async (path, start) => {
    const { disco, read } = sandbox(SMALL_MATRIX);
    await disco(`${SMALL_RUN} --write ${path}`);
    expect(read(path)).toMatch(start);
    expect((await disco(`${SMALL_RUN} --check ${path}`)).code).toBe(0);
  });
});

test.each([
  ["win32", "EBUSY", "renamed"],
  ["win32", "EPERM", "renamed"],
  ["win32", "EACCES", "renamed"],
  ["win32", "ENOENT", "ENOENT"],
  ["linux", "EACCES", "EACCES"],
])("on %s, a rename that fails twice with %s ends as %s", async (platform, code, outcome) => {
  let failures = 2;
  const rename = async () => {
    if (failures-- > 0) throw Object.assign(new Error(code), { code });
  };
  expect(
    await retryOnWindows(rename, platform).then(
      () => "renamed",
      (error) => error.code,
    ),
  ).toBe(outcome);
});

onPosix("the target", () => {
  test("is refused if it is read-only, or a link to nothing", async () => {
    const { disco, read, cwd } = sandbox({ ...SMALL_MATRIX, "a.md": PAGE });
    chmodSync(join(cwd, "a.md"), 0o444);
    symlinkSync("absent.json", join(cwd, "link.json"));
    expectRefusal(await disco(`${SMALL_RUN} --write a.md`), /read-only/);
    expectRefusal(await disco("snapshot --offline --provider aws --out link.json"), /link to nothing/);
    expect([read("a.md"), lstatSync(join(cwd, "link.json")).isSymbolicLink()]).toEqual([PAGE, true]);
  });

  test("keeps its mode, and a link stays a link", async () => {
    const { disco, read, cwd } = sandbox({ ...SMALL_MATRIX, "docs/a.md": PAGE });
    chmodSync(join(cwd, "docs/a.md"), 0o660);
    symlinkSync("docs/a.md", join(cwd, "link.md"));
    await disco(`${SMALL_RUN} --write link.md`);
    expect(read("docs/a.md")).toContain("40.0%");
    expect([statSync(join(cwd, "docs/a.md")).mode & 0o777, lstatSync(join(cwd, "link.md")).isSymbolicLink()]).toEqual([
      0o660,
      true,
    ]);
  });
});

test("--out - is stdout, and makes no file", async () => {
  const { disco, read, cwd } = sandbox({ "a.txt": "AWS::S3::Bucket" });
  const snapshot = (out) => disco(`snapshot --provider aws --upstream a.txt --out ${out}`);
  const { stdout } = await snapshot("-");
  expect(readdirSync(cwd)).toEqual(["a.txt"]);
  await snapshot("base.json");
  expect(stdout).toBe(read("base.json"));
});

describe("users' text", () => {
  test("mentions nobody in markdown", async () => {
    const types = [{ disco_type: "ours", synthetic: true, reason: "ask @team/leads, or me@example.com" }];
    const { stdout } = await sandbox({ "m.json": { provider: "aws", types } }).disco(
      "coverage --offline --types m.json -o md",
    );
    expect(stdout).toContain("ask `@team/leads`, or me@example.com");
  });

  test.each(["::warning::a", "##[error]a"])("such as %s is no command to a CI runner", async (name) => {
    const { disco } = sandbox({ "m.json": { provider: "aws", types: [name] } });
    const { stdout } = await disco(["explain", name, "--offline", "--types", "m.json"]);
    expect(stdout).toContain("upstream-missing");
    expect(stdout).not.toMatch(/^\s*::|##\[/m);
  });
});
