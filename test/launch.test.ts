import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BYTECODE_FOLDER, compileChunk, MAIN_CHUNK } from "../src/cli/launch/loader.js";
import { sandbox } from "./support/sandbox.js";

const SUMMARY = "coverage --offline --summary";

/** A copy of the build that a test may damage. */
function copyOfBuild() {
  const box = sandbox();
  const dist = join(box.cwd, "dist");
  cpSync("dist", dist, { recursive: true });
  return { ...box, dist, copy: (args) => box.run(process.execPath, [join(dist, "disco.cjs"), ...args.split(" ")]) };
}

test("V8 accepts the stored bytecode", () => {
  const source = readFileSync(join("dist/chunks", MAIN_CHUNK));
  const stored = readFileSync(join("dist", BYTECODE_FOLDER, MAIN_CHUNK));
  expect(compileChunk(source, MAIN_CHUNK, stored.subarray(source.length)).cachedDataRejected).toBe(false);
});

test("a patched chunk runs as patched, though its length is the same", async () => {
  const { dist, copy } = copyOfBuild();
  const main = join(dist, "chunks", MAIN_CHUNK);
  writeFileSync(main, readFileSync(main, "utf8").replace("Exit codes:", "EXIT CODES:"));
  expect((await copy("--help")).stdout).toContain("EXIT CODES:");
});

test.each([
  ["absent", (folder) => rmSync(folder, { recursive: true })],
  [
    "cut short",
    (folder) => {
      for (const name of readdirSync(folder)) {
        const path = join(folder, name);
        truncateSync(path, readFileSync(path).length - 100);
      }
    },
  ],
])("a run is the same when the bytecode is %s", async (_, damage) => {
  const { dist, copy, disco } = copyOfBuild();
  damage(join(dist, BYTECODE_FOLDER));
  expect(await copy(SUMMARY)).toEqual({ ...(await disco(SUMMARY)), code: 0 });
});

test("an offline run loads none of Node's slower modules", async () => {
  const { disco, read } = sandbox({
    "probe.cjs": 'process.on("exit", () => require("fs").writeFileSync("loaded", process.moduleLoadList.join("\\n")));',
  });
  await disco("coverage --offline -o json", { env: { NODE_OPTIONS: "--require ./probe.cjs" } });
  // On Windows, output to a pipe needs a stream.
  const slow = ["crypto", "http", "child_process", "worker_threads", ...(process.platform === "win32" ? [] : ["net"])];
  expect(slow.filter((name) => read("loaded").split("\n").includes(`NativeModule ${name}`))).toEqual([]);
});

test("a plugin that imports the library shares the command's registry", async () => {
  const { disco } = sandbox({
    "disco.config.yaml": "plugins: [./plugin.mjs]",
    "plugin.mjs": `import { names } from ${JSON.stringify(pathToFileURL(resolve("dist/index.js")))};
      export default {
        name: "extra", emits: () => [], aliases: () => ({}), algorithmicKey: (name) => name,
        fetch: async () => [{ key: names().join("+"), service: "s" }],
      };`,
  });
  expect((await disco("coverage --provider extra")).stdout).toContain("aws+azure+extra+gcp");
});
