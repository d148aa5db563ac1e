import { statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { readBytes } from "./read.js";

/** Where a project's config and lists are read from: the disk, or a git revision. Paths start at the working folder. */
export interface FileTree {
  /** Undefined if nothing is there. */
  kindOf(path: string): "file" | "folder" | undefined;
  read(path: string): Promise<Buffer>;
  /** The files that a glob finds from a folder, less those that one of `except` finds. Sorted. */
  glob(pattern: string, from: string, except: readonly string[]): Promise<string[]>;
}

export const disk: FileTree = {
  kindOf(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? "folder" : "file");
    } catch {
      // A glob is no valid path on Windows. Any other cause is reported when the file is read.
      return undefined;
    }
  },
  read: readBytes,
  async glob(pattern, from, except) {
    const { glob } = await import("tinyglobby");
    const paths = await glob(pattern, { cwd: resolve(from), ignore: except, absolute: true });
    return paths.sort().map((path) => relative(".", path));
  },
};
