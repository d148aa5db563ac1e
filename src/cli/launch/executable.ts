// The single executable's first script. The files of `dist` are its assets.
import { getRawAsset } from "node:sea";
import { chunkLoader, MAIN_CHUNK } from "./loader.js";

function read(path: string): Buffer | undefined {
  try {
    return Buffer.from(getRawAsset(path) as ArrayBuffer);
  } catch {
    return undefined;
  }
}

chunkLoader({ root: process.execPath, read, require, loaded: {} })(MAIN_CHUNK);
