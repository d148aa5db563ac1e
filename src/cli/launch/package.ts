#!/usr/bin/env node
// The package's `disco`. Compiling is a quarter of a short run, so this starts the command from bytecode where it can.
import { existsSync, readFileSync } from "node:fs";
import Module from "node:module";
import { join } from "node:path";
import { BYTECODE_FOLDER, chunkLoader, MAIN_CHUNK } from "./loader.js";

const root = __dirname;

function read(path: string): Buffer | undefined {
  return existsSync(`${root}/${path}`) ? readFileSync(`${root}/${path}`) : undefined;
}

/** Node has a cache of its own from 22.1. By default it is in the shared temporary folder, where others can write. */
async function enableNodeCache(): Promise<void> {
  if (!("enableCompileCache" in Module)) return;
  const { cacheFolder } = await import("../../upstream/cache-folder.js");
  (Module.enableCompileCache as (folder: string) => unknown)(join(cacheFolder(), "bytecode"));
}

if (existsSync(join(root, BYTECODE_FOLDER))) {
  chunkLoader({ root, read, require, loaded: require.cache })(MAIN_CHUNK);
} else {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  void enableNodeCache().finally(() => void require(join(root, "chunks", MAIN_CHUNK)));
}
