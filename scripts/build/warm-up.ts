// Runs the built command with this script's arguments, and stores the bytecode of all that the run compiled.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BYTECODE_FOLDER, chunkLoader, compileChunk, MAIN_CHUNK } from "../../src/cli/launch/loader.js";

// No warm-up may fetch, so the chunks that do are only loaded.
const FETCHING_CHUNK = /^(remote|settings|live|public)-/;

const root = fileURLToPath(new URL("../../dist", import.meta.url));
const files = {
  root,
  read: (path: string) => (existsSync(join(root, path)) ? readFileSync(join(root, path)) : undefined),
  require: createRequire(import.meta.url),
  loaded: {},
};
mkdirSync(join(root, BYTECODE_FOLDER), { recursive: true });

const load = chunkLoader(files, (_, name, source) => {
  // `import()` does not work in a script that was read from bytecode.
  if (/\bimport\(/.test(source.toString())) return undefined;
  const stored = join(BYTECODE_FOLDER, name);
  // Starting from an earlier run's bytecode adds to it.
  const script = compileChunk(source, name, files.read(stored)?.subarray(source.length));
  process.on("exit", () => writeFileSync(join(root, stored), Buffer.concat([source, script.createCachedData()])));
  return script;
});

if (process.argv.length > 2) load(MAIN_CHUNK);
else for (const name of readdirSync(join(root, "chunks"))) if (FETCHING_CHUNK.test(name)) load(name);
