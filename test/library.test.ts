import { mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { build as bundle } from "rolldown";
import { expect, onTestFinished, test, vi } from "vitest";
import { build, coverage, register, renderMarkdown, renderTable, summarize } from "../src/index.js";
import { sandbox } from "./support/sandbox.js";
import { SMALL_MATRIX, SMALL_RUN } from "./support/small-matrix.js";

/** A project that has the built package installed. */
function project(files) {
  const box = sandbox({ ...SMALL_MATRIX, ...files });
  mkdirSync(join(box.cwd, "node_modules"));
  symlinkSync(resolve("."), join(box.cwd, "node_modules/disco-coverage"), "junction");
  return { ...box, node: (...args) => box.run(process.execPath, args) };
}

test("the package exports these names, and no more", async () => {
  const { node } = project({ "main.mjs": 'console.log(Object.keys(await import("disco-coverage")).join(" "))' });
  expect((await node("main.mjs")).stdout.trim()).toBe(
    "Bucket algorithmicUpstreamKey all build coverage get names pascalToKebab register renderJSON renderMarkdown renderTable summarize",
  );
});

test.each([
  ["renderTable", "table"],
  ["renderMarkdown", "markdown"],
  ["renderJSON", "json"],
])("coverage and %s give the command's bytes, and print nothing themselves", async (render, format) => {
  const { node, disco } = project({
    "main.mjs": `import { coverage, ${render} } from "disco-coverage";
      process.stdout.write(${render}(await coverage({ types: "aws.yaml", upstream: "keys.txt" })));`,
  });
  const { stdout } = await disco(`${SMALL_RUN} -o ${format}`);
  expect(await node("main.mjs")).toEqual({ code: 0, stdout, stderr: "" });
});

test("its types hold a program to the interface", async () => {
  const { node } = project({
    "main.mts": `import { build, summarize, type Matrix } from "disco-coverage";
      const matrix: Matrix = build("aws", [], {}, undefined, []);
      const percent: string = summarize(matrix).percent;`,
  });
  const flags = ["--noEmit", "--strict", "--module", "nodenext"];
  const { stdout } = await node(resolve("node_modules/typescript/bin/tsc"), ...flags, "main.mts");
  expect(stdout.trim()).toMatch(/^main.mts\(3,\d+\): error TS2322: Type 'number' .*$/);
});

test("the registry has the three clouds, sorts a fourth among them, and refuses a namesake", async () => {
  // A registry of its own, so that no other test meets the fourth cloud.
  vi.resetModules();
  onTestFinished(() => void vi.resetModules());
  const { all, coverage, get, names, register } = await import("../src/index.js");
  expect([names(), get("constructor")]).toEqual([["aws", "azure", "gcp"], undefined]);
  const provider = {
    name: "b-cloud",
    emits: () => [{ service: "s", discoType: "Thing" }],
    aliases: () => ({}),
    algorithmicKey: (name) => name,
    fetch: async () => [{ key: "thing", service: "s" }],
  };
  register(provider);
  expect(all()[2]).toBe(provider);
  expect(() => register({ ...provider })).toThrow(/already registered/);
  expect(await coverage({ provider: "b-cloud" })).toMatchObject([{ rows: [{ bucket: "covered" }] }]);
});

test("coverage tells of a fallback, and as a gate rejects instead", async () => {
  const notices = [];
  const matrices = await coverage({ provider: "aws", onNotice: (notice) => notices.push(notice) });
  expect([matrices[0].source, notices]).toEqual(["bundled", [expect.stringContaining("no network")]]);
  await expect(coverage({ provider: "aws", gate: true })).rejects.toThrow(/cannot reach/);
});

test.each([{}, { offline: true }])("coverage rejects with its signal's reason: %j", async (options) => {
  const signal = AbortSignal.abort(new Error("stop"));
  await expect(coverage({ provider: "aws", signal, ...options })).rejects.toThrow("stop");
});

test.each([
  ["register(): name: expected a name", () => register({})],
  ["register(): expected a Provider", () => register()],
  ["register(): fetch: expected a function", () => register({ name: "new" })],
  ["coverage(): provider: expected a string, or an array of strings", () => coverage({ provider: 7 })],
  ["coverage(): offline: expected true or false", () => coverage({ offline: "false" })],
  ["coverage(): signal.aborted", () => coverage({ signal: new AbortController() })],
  ["coverage(): expected object, received string", () => coverage("aws")],
  ["build(): emits[0]: expected object, received string", () => build("aws", ["a"], {}, undefined, [])],
  ["build(): upstream[0].key", () => build("aws", [], null, null, [{ service: "s3" }])],
  ["summarize(): matrix: expected object, received array", () => summarize([])],
  ["renderTable(): matrices: expected array", () => renderTable({ provider: "aws", rows: [] })],
  ["renderMarkdown(): view.filter[0]", () => renderMarkdown([], { filter: ["missing"] })],
])("a wrong argument is named: %s", async (message, call) => {
  await expect(async () => call()).rejects.toThrow(message);
});

test("an option of null is one that is not set", async () => {
  const [{ source }] = await coverage({ provider: "aws", offline: true, upstream: null, timeout: null });
  expect(source).toBe("bundled");
});

test.each([
  ["esm", "mjs"],
  ["cjs", "cjs"],
])("a program that bundles the package as %s runs without it", async (format, extension) => {
  const { cwd } = project({
    "main.mjs": `import { coverage, summarize } from "disco-coverage";
      coverage({ offline: true, types: "list.txt" }).then(([aws]) => console.log(summarize(aws).covered));`,
  });
  const elsewhere = sandbox({ "list.txt": "aws_instance\naws_s3_bucket" });
  const output = { format, file: join(elsewhere.cwd, `main.${extension}`), codeSplitting: false };
  await bundle({ input: join(cwd, "main.mjs"), platform: "node", logLevel: "silent", output });
  expect(await elsewhere.run(process.execPath, [output.file])).toEqual({ code: 0, stdout: "2\n", stderr: "" });
});
