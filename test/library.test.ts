import { mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { all, coverage, get, names, register } from "../src/index.js";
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

test("coverage rejects with its signal's reason", async () => {
  await expect(coverage({ provider: "aws", signal: AbortSignal.abort(new Error("stop")) })).rejects.toThrow("stop");
});
