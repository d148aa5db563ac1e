// Runs the built command with this script's arguments, and stores the bytecode of all that the run compiled.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { BYTECODE_FOLDER, chunkLoader, compileChunk, MAIN_CHUNK } from "../../src/cli/launch/loader.js";

const root = fileURLToPath(new URL("../../dist", import.meta.url));
const files = {
  root,
  read: (name: string) => (existsSync(join(root, name)) ? readFileSync(join(root, name)) : undefined),
  require: createRequire(import.meta.url),
  loaded: {},
};

chunkLoader(files, (_, name, source) => {
  // `import()` does not work in a script that was read from bytecode.
  if (/\bimport\(/.test(source.toString())) return undefined;
  const stored = join(BYTECODE_FOLDER, name);
  // Starting from an earlier run's bytecode adds to it.
  const script = compileChunk(source, name, files.read(stored)?.subarray(source.length));
  process.on("exit", () => {
    mkdirSync(dirname(join(root, stored)), { recursive: true });
    writeFileSync(join(root, stored), Buffer.concat([source, script.createCachedData()]));
  });
  return script;
})(MAIN_CHUNK);
