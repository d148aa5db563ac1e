import type { Dirent } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { glob } from "tinyglobby";
import type { FileSystemAdapter } from "tinyglobby";
import type { Notify } from "../../errors.js";
import { disk } from "../tree.js";
import type { FileTree } from "../tree.js";
import { GitError, SAVE_A_REPORT } from "./command.js";
import { openCommit } from "./commit.js";
import type { CommitNode } from "./commit.js";
import type { Revision } from "./revision.js";

type FolderEntry = Pick<Dirent, "name" | "isFile" | "isDirectory" | "isSymbolicLink">;

const LFS_POINTER = "version https://git-lfs.github.com/spec/";

export const NOT_IN_GIT = `To compare a list that git does not hold, ${SAVE_A_REPORT}`;

export interface GitTree extends FileTree {
  /** Whether the path leads out of the repository. Such a file is read from the disk. */
  isOutside(path: string): boolean;
  /** Ends the git processes. */
  close(): void;
}

/** A project's files as a commit has them. Nothing is checked out. */
export function gitTree(revision: Revision, notify: Notify): GitTree {
  const commit = openCommit(revision, notify);

  function isOutside(path: string): boolean {
    const item = commit.find(resolve(path));
    return item !== undefined && !item.stored;
  }

  function noteIfOutside(path: string): void {
    if (isOutside(path)) notify(`${relative(".", path)} is outside the repository, so a change to it cannot be seen`);
  }

  /** A link back to a folder on the way here would make a glob go round for ever. */
  function isOnTheWay(item: CommitNode, folder: string): boolean {
    return commit.find(folder)?.path === item.path || (dirname(folder) !== folder && isOnTheWay(item, dirname(folder)));
  }

  async function entriesIn(path: string): Promise<FolderEntry[]> {
    const folder = commit.find(path);
    if (folder?.kind !== "folder") return [];
    return (await commit.namesIn(folder)).flatMap((name) => {
      const item = commit.find(join(path, name));
      const isFile = item?.kind === "file";
      if (!item || (!isFile && isOnTheWay(item, path))) return [];
      return { name, isFile: () => isFile, isDirectory: () => !isFile, isSymbolicLink: () => false };
    });
  }

  return {
    isOutside,
    kindOf: (path) => commit.find(resolve(path))?.kind,
    async read(path) {
      noteIfOutside(path);
      const item = commit.find(resolve(path));
      if (item?.kind !== "file") throw new GitError(`cannot read ${path}: the commit has no such file`, NOT_IN_GIT);
      const bytes = await (item.stored?.objects.read(item.stored.hash) ?? disk.read(item.path));
      if (bytes.toString("latin1", 0, LFS_POINTER.length) !== LFS_POINTER) return bytes;
      throw new GitError(`cannot read ${path}: it is kept in Git LFS`, NOT_IN_GIT);
    },
    // The library that walks the disk walks the commit too, so that a glob means the same on both sides.
    async glob(pattern, from, except) {
      // The library would skip a folder that it cannot read, and the files in it would look new.
      const failures: unknown[] = [];
      function readdir(folder: string, _: unknown, done: (error: null, entries: FolderEntry[]) => void): void {
        void entriesIn(resolve(folder))
          .catch((error: unknown) => (failures.push(error), []))
          .then((entries) => done(null, entries));
      }
      const fs = { readdir } as unknown as FileSystemAdapter;
      const paths = await glob(pattern, { cwd: resolve(from), ignore: except, absolute: true, fs });
      if (failures.length > 0) throw failures[0];
      for (const path of paths) noteIfOutside(dirname(path));
      return paths.sort().map((path) => relative(".", path));
    },
    close: () => commit.close(),
  };
}
