import { spawnSync } from "node:child_process";
import { codeOf, DiscoError, firstLineOf } from "../../errors.js";

/** A hook is given GIT_DIR alone. With it, git would take whichever folder it runs in for the top of the repository. */
export function gitEnvironment(): NodeJS.ProcessEnv {
  return process.env.GIT_WORK_TREE ? process.env : { ...process.env, GIT_DIR: undefined };
}

export function gitFailure(cause: unknown): DiscoError {
  return new DiscoError(
    codeOf(cause) === "ENOENT" ? "git is not installed" : `git: ${firstLineOf(cause).replace(/^fatal: /, "")}`,
    "Compare in a git repository, or with a report that `disco coverage -o json` saved.",
  );
}

/** What git prints, or undefined if it exits 1, which is its way of answering no. */
export function git(folder: string, args: readonly string[], input?: string): string | undefined {
  const options = { cwd: folder, env: gitEnvironment(), input, encoding: "utf8" } as const;
  const { status, stdout, stderr, error } = spawnSync("git", args, options);
  if (status === 0) return stdout.trimEnd();
  if (status === 1) return undefined;
  throw gitFailure(error ?? stderr);
}
