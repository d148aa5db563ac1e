// The single executable's first script. The files of `dist` are its assets.
import { sep } from "node:path";
import { getRawAsset } from "node:sea";
import { chunkLoader, MAIN_CHUNK } from "./loader.js";

function read(name: string): Buffer | undefined {
  try {
    return Buffer.from(getRawAsset(name.replaceAll(sep, "/")) as ArrayBuffer);
  } catch {
    return undefined;
  }
}

chunkLoader({ root: process.execPath, read, require, loaded: {} })(MAIN_CHUNK);
