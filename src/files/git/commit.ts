import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { DiscoError } from "../../errors.js";
import { shellWord } from "../../text/shell.js";
import { git } from "./command.js";
import { entriesOf, openObjects, typeOfObject } from "./objects.js";
import type { ObjectReader } from "./objects.js";
import type { Revision } from "./revision.js";

type Kind = "file" | "folder";

/** The files of a commit, by the absolute paths that they would have if it were checked out. */
export interface CommitFiles {
  kindOf(path: string): Kind | undefined;
  read(path: string): Promise<Buffer | undefined>;
  list(folder: string): Promise<{ name: string; kind: Kind }[]>;
  close(): void;
}

function kindFor(type: string | undefined): Kind | undefined {
  if (type === "blob") return "file";
  return type === "tree" ? "folder" : undefined;
}

/** Follows links and submodules as a checkout would, and reads only what it is asked for. */
export function openCommit(top: Revision): CommitFiles {
  const readers = new Map<string, ObjectReader>();
  const revisions = new Map([[top.root, top]]);
  // By hash, git finds a file without walking through its folders again.
  const listed = new Map<string, { hash: string; kind: Kind }>();

  /** The top revision, or that of the submodule which holds the path. */
  function revisionOf(path: string): Revision {
    const known = revisions.get(path);
    if (known) return known;
    const outer = revisionOf(dirname(path));
    const revision = (!listed.has(path) && submoduleAt(path, outer)) || outer;
    revisions.set(path, revision);
    return revision;
  }

  async function readObject(path: string): ReturnType<ObjectReader["read"]> {
    const revision = revisionOf(path);
    const reader = readers.get(revision.root) ?? openObjects(revision.root);
    readers.set(revision.root, reader);
    return reader.read(listed.get(path)?.hash ?? objectName(revision, path));
  }

  /** Whether a link leads back to a folder above it. Following such a link would never end. */
  async function repeatsAbove(path: string, tree: Buffer): Promise<boolean> {
    if (path === top.root) return false;
    return (await readObject(dirname(path)))?.bytes.equals(tree) === true || repeatsAbove(dirname(path), tree);
  }

  async function kindOfTarget(path: string): Promise<Kind | undefined> {
    const target = await readObject(path);
    return target?.type === "tree" && (await repeatsAbove(path, target.bytes)) ? undefined : kindFor(target?.type);
  }

  return {
    kindOf(path) {
      const revision = revisionOf(path);
      return listed.get(path)?.kind ?? kindFor(typeOfObject(revision.root, objectName(revision, path)));
    },
    async read(path) {
      const object = await readObject(path);
      return object?.type === "blob" ? object.bytes : undefined;
    },
    async list(folder) {
      const object = await readObject(folder);
      const entries = object?.type === "tree" ? entriesOf(object.bytes, top.commit.length / 2) : [];
      const found: { name: string; kind: Kind }[] = [];
      for (const { name, hash, kind } of entries) {
        const path = join(folder, name);
        if (kind === "file" || kind === "folder") listed.set(path, { hash, kind });
        const followed = kind === "link" ? await kindOfTarget(path) : kind;
        if (followed) found.push({ name, kind: followed === "submodule" ? "folder" : followed });
      }
      return found;
    },
    close() {
      for (const reader of readers.values()) reader.close();
    },
  };
}

function objectName({ root, commit }: Revision, path: string): string {
  return `${commit}:${relative(root, path).replaceAll(sep, "/")}`;
}

/** The commit that `outer` records for a submodule, if one is checked out at that path. */
function submoduleAt(root: string, outer: Revision): Revision | undefined {
  if (!existsSync(join(root, ".git"))) return undefined;
  const entry = git(outer.root, ["--literal-pathspecs", "ls-tree", outer.commit, "--", relative(outer.root, root)]);
  const commit = /^160000 commit (\w+)/.exec(entry ?? "")?.[1];
  if (commit === undefined) return undefined;
  if (typeOfObject(root, commit)) return { root, commit };
  const folder = relative(".", root);
  throw new DiscoError(
    `the submodule ${folder} lacks its commit ${commit}`,
    `Fetch it with \`git -C ${shellWord(folder)} fetch origin ${commit}\`.`,
  );
}
