import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { DiscoError } from "../../errors.js";
import { shellWord } from "../../text/shell.js";
import { git } from "./command.js";

/** A commit, and the top folder of the working tree. */
export interface Revision {
  root: string;
  commit: string;
}

/** Undefined if the repository around the working folder has no such commit. */
export function findRevision(name: string): Revision | undefined {
  const commit = git("rev-parse", "--quiet", "--verify", "--end-of-options", `${name}^{commit}`);
  if (commit === undefined) return undefined;
  return { root: realpathSync(resolve(git("rev-parse", "--show-cdup") ?? "")), commit };
}

export function absentRevision(name: string): DiscoError {
  const cause = `${name || '""'} is neither a revision of this repository nor a file`;
  const [from, to] = name.split(/\.{2,3}(?![/\\])/);
  if (from && to !== undefined) {
    const command = `disco diff "$(git merge-base ${shellWord(from)} ${shellWord(to || "HEAD")})"`;
    return new DiscoError(cause, `Name one revision. To compare with where the two parted, run \`${command}\`.`);
  }
  const args = fetchArguments(name)?.map((word) => shellWord(word));
  return new DiscoError(cause, args ? `Fetch it with \`git fetch ${args.join(" ")}\`.` : "Check its spelling.");
}

/** The arguments of the `git fetch` that would bring a revision. Undefined if none would. */
function fetchArguments(name: string): string[] | undefined {
  const ref = name.replace(/[~^].*/, "");
  const remotes = git("remote")?.split("\n").filter(Boolean) ?? [];
  const namedRemote = remotes.find((remote) => ref.startsWith(`${remote}/`));
  const remote = namedRemote ?? (remotes.includes("origin") ? "origin" : remotes[0]);
  if (remote === undefined || !/^\w/.test(ref)) return undefined;

  const isShallow = git("rev-parse", "--is-shallow-repository") === "true";
  // A server hands out a commit only by its whole hash, so a short one needs the history, as HEAD~1 does.
  const isShortHash = /^[\da-f]{7,39}$/.test(ref);
  const depth = isShallow ? [ref !== name || isShortHash ? "--unshallow" : "--depth=1"] : [];
  // A shallow clone follows one branch only, so the others need a refspec.
  if (namedRemote) return [...depth, remote, `${ref.slice(remote.length + 1)}:refs/remotes/${ref}`];
  if (ref !== name && findRevision(ref)) return isShallow ? [...depth, remote] : undefined;
  if (isShortHash) return [...depth, remote];
  if (/^[\da-f]{40,}$/.test(ref)) return [...depth, remote, ref];
  const isVersion = /^v?\d+\./.test(ref);
  return [...depth, remote, ...(isVersion ? ["tag", ref] : [`${ref}:${ref}`])];
}
