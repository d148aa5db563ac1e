import { resolve } from "node:path";
import { DiscoError } from "../../errors.js";
import { shellWord } from "../../text/shell.js";
import { git } from "./command.js";

/** A commit, and the top folder of its repository's working tree. */
export interface Revision {
  root: string;
  commit: string;
}

/** Undefined if the repository around the working folder has no such commit. */
export function findRevision(name: string): Revision | undefined {
  const root = resolve(git(".", ["rev-parse", "--show-cdup"]) ?? "");
  const commit = git(root, ["rev-parse", "--quiet", "--verify", "--end-of-options", `${name}^{commit}`]);
  return commit === undefined ? undefined : { root, commit };
}

export function isIgnored(path: string): boolean {
  try {
    return git(".", ["check-ignore", "--quiet", "--", path]) !== undefined;
  } catch {
    // Git refuses the question for a path that leads through a link or into a submodule.
    return false;
  }
}

export function absentRevision(name: string): DiscoError {
  const cause = `${name} is neither a revision of this repository nor a file`;
  const [from, to] = name.split(/\.{2,3}(?![/\\])/);
  if (from && to !== undefined) {
    const command = `disco diff "$(git merge-base ${shellWord(from)} ${shellWord(to || "HEAD")})"`;
    return new DiscoError(cause, `Name one revision. To compare with where the two parted, run \`${command}\`.`);
  }
  const remotes = git(".", ["remote"])?.split("\n").filter(Boolean) ?? [];
  const isShallow = git(".", ["rev-parse", "--is-shallow-repository"]) === "true";
  const args = fetchArguments(name, remotes, isShallow)?.map((word) => shellWord(word));
  return new DiscoError(cause, args ? `Fetch it with \`git fetch ${args.join(" ")}\`.` : "Check its spelling.");
}

/** What makes the name resolve. A shallow clone fetches one branch only, so the others need a refspec. */
function fetchArguments(name: string, remotes: readonly string[], isShallow: boolean): string[] | undefined {
  const ref = name.replace(/[~^].*/, "");
  const named = remotes.find((remote) => ref.startsWith(`${remote}/`));
  const remote = named ?? (remotes.includes("origin") ? "origin" : remotes[0]);
  if (remote === undefined) return undefined;

  // HEAD~1 needs history, and so does a short hash, since a server hands out a commit only by its whole hash.
  const isShortHash = /^[\da-f]{7,39}$/.test(ref);
  const depth = isShallow ? [ref !== name || isShortHash ? "--unshallow" : "--depth=1"] : [];
  if (named) return [...depth, remote, `${ref.slice(remote.length + 1)}:refs/remotes/${ref}`];
  if (isShortHash || (ref !== name && findRevision(ref))) return [...depth, remote];
  if (/^[\da-f]{40,}$/.test(ref)) return [...depth, remote, ref];
  return [...depth, remote, ...(/^v?\d+\./.test(ref) ? ["tag", ref] : [`${ref}:${ref}`])];
}
