import { spawnSync } from "node:child_process";
import { codeOf, DiscoError, firstLineOf } from "../../errors.js";

/** Git cannot give a file, as opposed to a file that has a mistake in it. */
export class GitError extends DiscoError {}

export const SAVE_A_REPORT = "save `disco coverage -o json` before the change, and name that file as the base.";

/** Git gives a hook GIT_DIR without GIT_WORK_TREE, and would then take a subfolder for the top of the repository. */
export function gitEnvironment(): NodeJS.ProcessEnv {
  return process.env.GIT_WORK_TREE ? process.env : { ...process.env, GIT_DIR: undefined };
}

export function gitFailure(cause: unknown): GitError {
  return new GitError(
    codeOf(cause) === "ENOENT" ? "git is not installed" : `git: ${firstLineOf(cause).replace(/^fatal: /, "")}`,
    `To compare without git, ${SAVE_A_REPORT}`,
  );
}

/** What git prints, or undefined if its answer is no: it exits 1, or fails without a word under `--quiet`. */
export function gitBytes(args: readonly string[]): Buffer | undefined {
  const { status, stdout, stderr, error } = spawnSync("git", args, { env: gitEnvironment(), maxBuffer: Infinity });
  if (status === 0) return stdout;
  if (status === 1 || (status === 128 && stderr.length === 0)) return undefined;
  throw gitFailure(error ?? stderr);
}

export function git(...args: string[]): string | undefined {
  return gitBytes(args)?.toString().trimEnd();
}
