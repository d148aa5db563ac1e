import { join, posix, relative, resolve, sep } from "node:path";
import { escapePath, isDynamicPattern } from "tinyglobby";
import type { FileTree } from "../../files/tree.js";

const INSTALLED = "**/node_modules/**";

export interface Listed {
  /** The folder that the glob starts from. */
  folder: string;
  /** From the working folder. */
  glob: string;
  paths: string[];
}

export const globOf = (path: string): string => escapePath(path.replaceAll(sep, "/"));

export async function listGlob(pattern: string, from: string, tree: FileTree, except: string[] = []): Promise<Listed> {
  const steps = pattern.split("/");
  const firstOpen = steps.findIndex((step) => step !== "" && isDynamicPattern(step));
  const fixed = steps.slice(0, firstOpen).join("/");
  const folder = relative(".", resolve(from, fixed)) || ".";
  const glob = posix.join(globOf(folder), ...steps.slice(firstOpen));
  return { folder, glob, paths: await tree.glob(pattern, from, [INSTALLED, ...except]) };
}

/** What a `--types` argument lists, or undefined if it is neither a folder nor a glob. */
export async function listPath(path: string, tree: FileTree): Promise<Listed | undefined> {
  const kind = tree.kindOf(path);
  if (kind === "file") return undefined;
  if (kind)
    return {
      folder: join(path),
      glob: posix.join(globOf(path), "**"),
      paths: await tree.glob("**", path, [INSTALLED]),
    };
  const pattern = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
  return isDynamicPattern(pattern) ? listGlob(pattern, ".", tree) : undefined;
}
