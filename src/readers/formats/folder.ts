import { stat } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import { glob, isDynamicPattern } from "tinyglobby";
import { entry } from "../outline.js";
import type { Entry } from "../outline.js";

/** The files that a glob finds from a folder, as paths from the working folder. */
async function filesMatching(pattern: string, folder: string): Promise<string[]> {
  const paths = await glob(pattern, { cwd: resolve(folder), ignore: ["**/node_modules/**"], absolute: true });
  return paths.sort().map((path) => relative(".", path));
}

export interface Listed {
  /** Where the entries' paths start. */
  folder: string;
  paths: string[];
  outline: Entry[];
}

function listed(folder: string, paths: string[]): Listed {
  const outline = paths.map((path) => entry("file", relative(folder, path).replaceAll("\\", "/"), undefined));
  return { folder, paths, outline };
}

export async function listGlob(pattern: string, from: string): Promise<Listed> {
  const steps = pattern.split("/");
  const firstOpen = steps.findIndex((step) => step !== "" && isDynamicPattern(step));
  const fixed = steps.slice(0, firstOpen).join("/");
  return listed(relative(".", resolve(from, fixed)) || ".", await filesMatching(pattern, from));
}

/** What a `--types` argument lists, or undefined if it is neither a folder nor a glob. */
export async function listPath(path: string): Promise<Listed | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (found) return found.isDirectory() ? listed(join(path), await filesMatching("**", path)) : undefined;
  const pattern = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
  return isDynamicPattern(pattern) ? listGlob(pattern, ".") : undefined;
}
