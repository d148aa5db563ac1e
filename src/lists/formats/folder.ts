import { join, relative, resolve } from "node:path";
import { isDynamicPattern } from "tinyglobby";
import type { FileTree } from "../../files/tree.js";
import { entry } from "../outline.js";
import type { Entry } from "../outline.js";

const INSTALLED = "**/node_modules/**";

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

export async function listGlob(pattern: string, from: string, tree: FileTree, except: string[] = []): Promise<Listed> {
  const steps = pattern.split("/");
  const firstOpen = steps.findIndex((step) => step !== "" && isDynamicPattern(step));
  const fixed = steps.slice(0, firstOpen).join("/");
  return listed(relative(".", resolve(from, fixed)) || ".", await tree.glob(pattern, from, [INSTALLED, ...except]));
}

/** What a `--types` argument lists, or undefined if it is neither a folder nor a glob. */
export async function listPath(path: string, tree: FileTree): Promise<Listed | undefined> {
  const kind = tree.kindOf(path);
  if (kind) return kind === "folder" ? listed(join(path), await tree.glob("**", path, [INSTALLED])) : undefined;
  const pattern = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
  return isDynamicPattern(pattern) ? listGlob(pattern, ".", tree) : undefined;
}
