import type { Dirent } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { glob } from "tinyglobby";
import type { FileSystemAdapter } from "tinyglobby";
import { DiscoError } from "../../errors.js";
import type { Notify } from "../../errors.js";
import { disk } from "../tree.js";
import type { FileTree } from "../tree.js";
import { openCommit } from "./commit.js";
import type { Revision } from "./revision.js";

type FolderEntry = Pick<Dirent, "name" | "isFile" | "isDirectory" | "isSymbolicLink">;

const LFS_POINTER = "version https://git-lfs.github.com/spec/";

export const NOT_IN_GIT =
  "To compare a list that git does not hold, save `disco coverage -o json` before the change, and name that file as the base.";

export function isInRepository({ root }: Revision, path: string): boolean {
  const [first = ""] = relative(root, path).split(sep);
  return first !== ".." && !isAbsolute(relative(root, path));
}

/** A project's files as a commit has them. Nothing is checked out. Close it, to end the git process behind it. */
export function gitTree(revision: Revision, notify: Notify): FileTree & { close(): void } {
  const files = openCommit(revision);

  function isOutside(path: string): boolean {
    const outside = !isInRepository(revision, path);
    if (outside && disk.kindOf(path)) notify(`${path} is outside the repository, so a change to it cannot be seen`);
    return outside;
  }

  async function entriesIn(folder: string): Promise<FolderEntry[]> {
    if (isOutside(folder)) return (await import("node:fs/promises")).readdir(folder, { withFileTypes: true });
    return (await files.list(folder)).map(({ name, kind }) => ({
      name,
      isFile: () => kind === "file",
      isDirectory: () => kind === "folder",
      isSymbolicLink: () => false,
    }));
  }

  return {
    kindOf: (path) => (isOutside(path) ? disk.kindOf(path) : files.kindOf(resolve(path))),
    async read(path) {
      const bytes = isOutside(path) ? await disk.read(path) : await files.read(resolve(path));
      if (!bytes) throw new DiscoError(`cannot read ${path}: the commit has no such file`, NOT_IN_GIT);
      if (bytes.toString("latin1", 0, LFS_POINTER.length) !== LFS_POINTER) return bytes;
      throw new DiscoError(`cannot read ${path}: it is kept in Git LFS`, NOT_IN_GIT);
    },
    // The library that walks the disk walks the commit too, so that a glob means the same on both sides.
    async glob(pattern, from, except) {
      // The library passes over a folder that it cannot read, whose files would then look new.
      const failures: unknown[] = [];
      function readdir(folder: string, _: unknown, done: (error: null, entries: FolderEntry[]) => void): void {
        void entriesIn(resolve(folder))
          .catch((error: unknown) => (failures.push(error), []))
          .then((entries) => done(null, entries));
      }
      const fs = { readdir } as unknown as FileSystemAdapter;
      const paths = await glob(pattern, { cwd: resolve(from), ignore: except, absolute: true, fs });
      if (failures.length > 0) throw failures[0];
      return paths.sort().map((path) => relative(".", path));
    },
    close: () => files.close(),
  };
}
