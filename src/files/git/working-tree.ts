import { realpathSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { disk } from "../tree.js";
import { git } from "./command.js";
import type { Revision } from "./revision.js";

export function isIgnored(path: string): boolean {
  try {
    return git("check-ignore", "--quiet", "--", path) !== undefined;
  } catch {
    // Git refuses the question for a path that leads through a link or into a submodule.
    return false;
  }
}

/** Where a file or a folder was at the revision, if it has been moved or renamed since. */
export function movedFrom({ root, commit }: Revision, path: string): string | undefined {
  if (!disk.kindOf(path)) return undefined;
  const now = realpathSync(path);
  // "D\0PATH\0" for a deleted file, and "R95\0FROM\0TO\0" for a renamed one that is 95% the same.
  const output = git("diff-index", "--find-renames", "--diff-filter=DR", "--name-status", "-z", commit, "--") ?? "";
  const deleted: string[] = [];
  for (const [, gone, from = "", to = ""] of output.matchAll(/D\0([^\0]+)\0|R\d+\0([^\0]+)\0([^\0]+)\0/g)) {
    if (gone) deleted.push(join(root, gone));
    const [before, after] = [join(root, from), join(root, to)];
    if (gone || !(after + sep).startsWith(now + sep)) continue;
    // If old/a.md is now new/a.md, and old is gone, then the folder new was old.
    const below = after.slice(now.length);
    const earlier = before.slice(0, before.length - below.length);
    if (before.endsWith(below) && !disk.kindOf(earlier)) return relative(".", earlier);
  }
  // Git sees no rename until the new file is staged, nor if most of the file has changed.
  const [namesake, ...others] = deleted.filter((file) => basename(file) === basename(now));
  return namesake && others.length === 0 ? relative(".", namesake) : undefined;
}

/** The first of these files that git keeps off the disk, as a sparse checkout does. */
export function firstHidden({ root }: Revision, paths: readonly string[]): string | undefined {
  const absent = [...new Set(paths)].filter((path) => !disk.kindOf(path));
  if (absent.length === 0 || git("config", "--bool", "core.sparseCheckout") !== "true") return undefined;
  const tagged = new Set(git("ls-files", "-t", "-z", "--", root)?.split("\0"));
  return absent.find((path) => tagged.has(`S ${relative(".", path).replaceAll(sep, "/")}`));
}
