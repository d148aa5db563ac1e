import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Notify } from "../../errors.js";
import { shellWord } from "../../text/shell.js";
import { isInside } from "../paths.js";
import { disk } from "../tree.js";
import { git, GitError, SAVE_A_REPORT } from "./command.js";
import { openObjects, parseTree } from "./objects.js";
import type { Objects, TreeEntry } from "./objects.js";
import type { Revision } from "./revision.js";

/** A file or a folder, as it would be if the commit were checked out. */
export interface CommitNode {
  /** Absolute, with every link followed. */
  path: string;
  kind: "file" | "folder";
  /** Where git keeps it. Absent for what is outside the repository, and so is only on the disk. */
  stored?: { objects: Objects; hash: string };
  /** Its hash is then that of a commit in another repository. */
  isSubmodule?: boolean;
}

interface Folder {
  /** Where the entries are kept. */
  objects: Objects;
  entries: Map<string, TreeEntry>;
}

export interface Commit {
  /** Takes an absolute path. */
  find(path: string): CommitNode | undefined;
  namesIn(folder: CommitNode): Promise<string[]>;
  close(): void;
}

/** Follows links and submodules as a checkout would, and reads only the folders on the way to what is asked for. */
export function openCommit(revision: Revision, notify: Notify): Commit {
  const topObjects = openObjects([]);
  const opened = [topObjects];
  const items = new Map<string, CommitNode | undefined>([
    [revision.root, { path: revision.root, kind: "folder", stored: { objects: topObjects, hash: revision.commit } }],
  ]);
  const folders = new Map<CommitNode, Folder>();

  function find(path: string): CommitNode | undefined {
    if (!items.has(path)) {
      // This ends the search if a link leads to itself.
      items.set(path, undefined);
      items.set(path, dirname(path) === path ? { path, kind: "folder" } : findIn(find(dirname(path)), basename(path)));
    }
    return items.get(path);
  }

  function findIn(parent: CommitNode | undefined, name: string): CommitNode | undefined {
    if (parent?.kind !== "folder") return undefined;
    const path = join(parent.path, name);
    if (!parent.stored) return findOnDisk(path);
    const { objects, entries } = folders.get(parent) ?? readFolderSync(parent, parent.stored);
    const entry = entries.get(name);
    if (!entry) return undefined;
    const { kind, hash } = entry;
    if (kind === "link") return find(resolve(parent.path, objects.readSync("blob", hash).toString()));
    const isSubmodule = kind === "submodule";
    return { path, kind: isSubmodule ? "folder" : kind, stored: { objects, hash }, isSubmodule };
  }

  /** A link out there may lead back into the repository, as a path through /tmp does on macOS. */
  function findOnDisk(path: string): CommitNode | undefined {
    const kind = disk.kindOf(path);
    if (!kind) return undefined;
    const real = realpathSync(path);
    return isInside(revision.root, real) ? find(real) : { path: real, kind };
  }

  function readFolderSync(folder: CommitNode, { objects: outer, hash }: NonNullable<CommitNode["stored"]>): Folder {
    if (!folder.isSubmodule) return remember(folder, outer, outer.readSync("tree", hash));
    const objects = openSubmodule(relative(".", folder.path), hash, notify);
    if (objects) opened.push(objects);
    return remember(folder, objects ?? outer, objects?.readSync("tree", hash) ?? Buffer.alloc(0));
  }

  function remember(folder: CommitNode, objects: Objects, tree: Buffer): Folder {
    const read = { objects, entries: parseTree(tree, revision.commit.length / 2) };
    folders.set(folder, read);
    return read;
  }

  return {
    find,
    async namesIn(folder) {
      const { stored, isSubmodule } = folder;
      if (!stored) return readdirSync(folder.path);
      // A glob may list thousands of folders, so these go through the git process that stays open.
      if (!isSubmodule && !folders.has(folder)) {
        remember(folder, stored.objects, await stored.objects.read(`${stored.hash}^{tree}`));
      }
      return [...(folders.get(folder) ?? readFolderSync(folder, stored)).entries.keys()];
    },
    close() {
      for (const objects of opened) objects.close();
    },
  };
}

/** Undefined if the submodule is not checked out. The working tree then has none of its files either. */
function openSubmodule(folder: string, commit: string, notify: Notify): Objects | undefined {
  if (disk.kindOf(folder) === "folder" && readdirSync(folder).length === 0) {
    notify(`the submodule ${folder} is not checked out, so a change to it cannot be seen`);
    return undefined;
  }
  const gitFolder = join(folder, ".git");
  if (!existsSync(gitFolder)) {
    throw new GitError(`cannot read the submodule ${folder}, which is gone now`, `To compare, ${SAVE_A_REPORT}`);
  }
  const option = `--git-dir=${gitFolder}`;
  if (git(option, "cat-file", "-e", commit) !== undefined) return openObjects([option]);
  throw new GitError(
    `the submodule ${folder} lacks its commit ${commit}`,
    `Fetch it with \`git -C ${shellWord(folder)} fetch origin ${commit}\`.`,
  );
}
